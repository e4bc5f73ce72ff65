# API documents, and the lenient reading.
