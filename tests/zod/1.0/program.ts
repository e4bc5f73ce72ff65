// Written against what release 1.0 generates from shop.json. Never edit either.
import * as z from "zod";
import type * as types from "./shop.types.js";
import * as shop from "./shop.zod.js";

const size: types.GrE = shop.GrE.options[0] ?? shop.GrE.enum.L;
const line: shop.Line = shop.Line.extend({ note: z.string() }).parse({
  sku: "tea",
  note: "",
});
const speed: types.OrderRequest = shop.OrderRequest.parse(6);
const order: types.Order = { id: "1", lines: [], request: speed, more: 1 };
const address: Record<string, unknown> | undefined = order.to;
const error: shop.ErrorSchema = shop.ErrorSchema.partial().parse({});
const stage: shop.Stage3 = shop.Stage3.pick({ next: true }).parse({ next: {} });
const others: [types.Schema, types.Schema2] = [
  shop.Schema.value,
  shop.Schema2.value,
];

function paid(payment: types.Payment | shop.Payment): string {
  return payment.by === "card" ? payment.number : payment.by;
}

console.log(
  JSON.stringify([
    size,
    line.sku,
    address,
    error,
    stage,
    ...others,
    shop.Order.shape.state.unwrap().options.length,
    shop.Order.omit({ id: true }).safeParse(order).success,
    paid(shop.Payment.options[0].parse({ by: "cash" })),
  ]),
);
