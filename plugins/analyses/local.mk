# What answers questions about schemas.
