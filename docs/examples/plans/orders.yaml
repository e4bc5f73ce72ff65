# The plan of a program that reads a shop's export and writes a report on its orders.
#
#     pmconv convert orders.yaml --from plan --to typescript --name Report
version: 1

output:
  object:
    kind: {literal: order-report}
    generated: {extract: datetime, from: $.exportedAt}
    customers:
      from: $.customers
      array:
        object:
          id: number
          email: string
          street: string
          city: string
    orders:
      concat:
        - from: $.webOrders
          array: &order
            object:
              number: string
              customerId: number
              status: {extract: string, default: open}
              total:
                try:
                  - {extract: number, from: $.total}
                  - {map: number, from: $.totalCents, using: centsToUnits}
                  - {panic: an order has no total}
              coupon:
                match:
                  - {when: hasCoupon, extract: string}
                  - {extract: "null"}
        - from: $.phoneOrders
          array: *order

describe:
  /customers: {$defName: Customer}
  /customers/*/email: {format: email, description: Where receipts go}
  /orders/*/status: {enum: [open, paid, shipped]}
  /orders/*/total: {minimum: 0}

transforms:
  - nest: {at: /customers, as: address, fields: [street, city], $defName: Address}
  - lookup: {at: /orders, from: /customers, localKey: customerId, foreignKey: id, as: customer}
  - groupBy: {at: /orders, key: status, $defName: Order}
