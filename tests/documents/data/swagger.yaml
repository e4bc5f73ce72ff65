swagger: "2.0"
info: {title: t, version: "1"}
paths:
  /a: {get: {operationId: add, parameters: [{name: f, in: formData, type: file}]}}
definitions:
  A: {type: string, x-nullable: true}
