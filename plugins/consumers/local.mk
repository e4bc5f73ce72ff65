# The consumers that take a subset of JSON Schema.
