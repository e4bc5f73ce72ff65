noinst_LTLIBRARIES += plugins/passes/common/libspots.la
plugins_passes_common_libspots_la_SOURCES = plugins/passes/common/spots.c plugins/passes/common/spots.h
