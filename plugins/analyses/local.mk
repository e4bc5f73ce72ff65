# What answers questions about schemas.

analysisplugin_LTLIBRARIES += plugins/analyses/search.la
plugins_analyses_search_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_analyses_search_la_LIBADD = $(KIT_LIBS) $(PLUGIN_LIBS)
plugins_analyses_search_la_SOURCES = \
	plugins/analyses/analyses.h \
	plugins/analyses/diff.c \
	plugins/analyses/diff_documents.c \
	plugins/analyses/diff_selected.c \
	plugins/analyses/diff_uses.c \
	plugins/analyses/example.c \
	plugins/analyses/losses.c \
	plugins/analyses/plugin.c
