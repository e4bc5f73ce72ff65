# A plan as one was written for version 1.0.
version: 1
output:
  object:
    kind: {literal: flights}
    gates: {array: {object: {id: number, name: string}}}
    flights:
      concat:
        - array:
            object:
              gateId: number
              leaves: {extract: datetime, from: $.at}
              state: {extract: string, default: due}
              delay: {try: [{map: number, using: minutes}, {extract: "null"}, {panic: no delay}]}
describe:
  /gates: {$defName: Gate}
  /flights/*/state: {enum: [due, gone]}
transforms:
  - lookup: {at: /flights, from: /gates, localKey: gateId, foreignKey: id, as: gate}
  - groupBy: {at: /flights, key: state}
