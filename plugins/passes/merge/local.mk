passplugin_LTLIBRARIES += plugins/passes/merge/merge.la
plugins_passes_merge_merge_la_SOURCES = \
	plugins/passes/merge/fold.c \
	plugins/passes/merge/merge.c \
	plugins/passes/merge/merge.h \
	plugins/passes/merge/names.c \
	plugins/passes/merge/parts.c \
	plugins/passes/merge/sources.c \
	plugins/passes/merge/unshare.c \
	plugins/passes/merge/values.c
plugins_passes_merge_merge_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_passes_merge_merge_la_LIBADD = plugins/passes/common/libspots.la $(KIT_LIBS) $(PLUGIN_LIBS)
