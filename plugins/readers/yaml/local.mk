readerplugin_LTLIBRARIES += plugins/readers/yaml/yaml.la
plugins_readers_yaml_yaml_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_readers_yaml_yaml_la_LIBADD = $(PLUGIN_LIBS) $(YAML_LIBS)
plugins_readers_yaml_yaml_la_SOURCES = \
	plugins/readers/yaml/breaks.c \
	plugins/readers/yaml/breaks.h \
	plugins/readers/yaml/compose.c \
	plugins/readers/yaml/document.h \
	plugins/readers/yaml/emit.c \
	plugins/readers/yaml/events.c \
	plugins/readers/yaml/merge.c \
	plugins/readers/yaml/parsing.h \
	plugins/readers/yaml/plugin.c \
	plugins/readers/yaml/problems.c \
	plugins/readers/yaml/scalar.c \
	plugins/readers/yaml/scalar.h \
	plugins/readers/yaml/splitter.c \
	plugins/readers/yaml/splitter.h
