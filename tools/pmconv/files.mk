# Finding and converting many files.
