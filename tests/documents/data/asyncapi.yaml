asyncapi: 2.6.0
info: {title: t, version: "1"}
channels:
  doors: {publish: {operationId: add, message: {name: Knock, payload: {discriminator: t}}}}
