# The python target.
