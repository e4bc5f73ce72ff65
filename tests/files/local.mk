# Checking and converting a project's files.
