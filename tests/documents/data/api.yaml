openapi: 3.2.0
info: {title: t, version: "1", summary: s}
paths:
  /a:
    parameters: [{name: n, in: query, required: true, description: d, schema: {type: integer}}]
    post:
      operationId: add
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Pay"}}}}
      responses:
        "200": {$ref: "part.yaml#/Reply"}
        "400": {description: d, content: {application/json: {schema: {minLength: low}}}}
webhooks:
  ping: {post: {parameters: [{name: q, in: querystring}]}}
components:
  schemas:
    Owner: {$ref: "part.yaml#/Owner"}
    Pay:
      required: [id]
      properties: {id: {readOnly: true}}
      oneOf: [{$ref: "#/components/schemas/Card"}, {$ref: "#/components/schemas/Cash"}]
      discriminator: {propertyName: t, mapping: {c: Card}}
    Card: {allOf: [{$ref: "#/components/schemas/Pay"}, {required: [id, id]}]}
    Cash: {nullable: true, allOf: [{type: object}], x-see: {$ref: "#/components/schemas/Card"}}
    Old: {nullable: true, enum: [1], properties: {a: {required: true, type: any}}}
