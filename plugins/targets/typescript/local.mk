targetplugin_LTLIBRARIES += plugins/targets/typescript/typescript.la
plugins_targets_typescript_typescript_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_targets_typescript_typescript_la_SOURCES = \
	plugins/targets/typescript/jsdoc.c \
	plugins/targets/typescript/typescript.c \
	plugins/targets/typescript/unsaid.c \
	plugins/targets/typescript/unsaid.h
plugins_targets_typescript_typescript_la_LIBADD = $(KIT_LIBS) \
	$(PLUGIN_LIBS)
