# The documents that hold schemas.
