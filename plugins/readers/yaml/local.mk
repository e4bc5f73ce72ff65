readerplugin_LTLIBRARIES += plugins/readers/yaml/yaml.la
plugins_readers_yaml_yaml_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_readers_yaml_yaml_la_LIBADD = plugins/readers/common/libreading.la $(PLUGIN_LIBS)
plugins_readers_yaml_yaml_la_SOURCES = \
	plugins/readers/yaml/block.c \
	plugins/readers/yaml/compose.c \
	plugins/readers/yaml/document.h \
	plugins/readers/yaml/emit.c \
	plugins/readers/yaml/flow.c \
	plugins/readers/yaml/gitlab.c \
	plugins/readers/yaml/literal.c \
	plugins/readers/yaml/merge.c \
	plugins/readers/yaml/parser.h \
	plugins/readers/yaml/plugin.c \
	plugins/readers/yaml/properties.c \
	plugins/readers/yaml/quote.c \
	plugins/readers/yaml/scalar.c \
	plugins/readers/yaml/scalar.h \
	plugins/readers/yaml/splitter.c \
	plugins/readers/yaml/splitter.h \
	plugins/readers/yaml/strings.c \
	plugins/readers/yaml/tags.c \
	plugins/readers/yaml/write.c \
	plugins/readers/yaml/write.h
