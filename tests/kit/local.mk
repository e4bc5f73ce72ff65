# The kit.
