Owner: {type: object, properties: {next: {$ref: "#/Owner"}}}
Reply: {description: d, content: {application/json: {schema: {$ref: "#/Owner"}}}}
