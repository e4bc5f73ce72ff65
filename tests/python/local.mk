# The Pydantic target.
