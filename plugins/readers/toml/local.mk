readerplugin_LTLIBRARIES += plugins/readers/toml/toml.la
plugins_readers_toml_toml_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_readers_toml_toml_la_LIBADD = plugins/readers/common/libreading.la $(PLUGIN_LIBS)
plugins_readers_toml_toml_la_SOURCES = \
	plugins/readers/toml/plugin.c \
	plugins/readers/toml/scalars.c \
	plugins/readers/toml/strings.c \
	plugins/readers/toml/tables.c \
	plugins/readers/toml/toml.h
