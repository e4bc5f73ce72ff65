passplugin_LTLIBRARIES += plugins/passes/dedupe/dedupe.la
plugins_passes_dedupe_dedupe_la_SOURCES = \
	plugins/passes/dedupe/dedupe.c \
	plugins/passes/dedupe/dedupe.h \
	plugins/passes/dedupe/equality.c \
	plugins/passes/dedupe/names.c \
	plugins/passes/dedupe/requested.c
plugins_passes_dedupe_dedupe_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_passes_dedupe_dedupe_la_LIBADD = plugins/passes/common/libspots.la $(KIT_LIBS) $(PLUGIN_LIBS)
