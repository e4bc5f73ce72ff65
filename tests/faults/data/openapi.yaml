openapi: 3.0.3
info: {title: Pets, version: "1"}
paths: {}
components:
  schemas:
    Pet:
      oneOf: [$ref: "#/components/schemas/Cat"]
      discriminator: {propertyName: kind}
    Cat:
      type: object
      properties:
        kind: {type: string, nullable: true, example: cat}
        age: {type: integer, format: int32}
