# The search, and the analyses on it.
