readerplugin_LTLIBRARIES += plugins/readers/json5/json5.la
plugins_readers_json5_json5_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_readers_json5_json5_la_LIBADD = plugins/readers/common/libreading.la $(PLUGIN_LIBS)
plugins_readers_json5_json5_la_SOURCES = \
	plugins/readers/json5/plugin.c
