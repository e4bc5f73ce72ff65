# The consumers.
