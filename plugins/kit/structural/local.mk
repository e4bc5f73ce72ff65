# Adds to plugins_kit_libpmconv_kit_la_SOURCES and kitinclude_HEADERS.
