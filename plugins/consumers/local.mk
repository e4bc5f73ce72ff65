# The consumers that take a subset of JSON Schema.

targetplugin_LTLIBRARIES += plugins/consumers/consumers.la
plugins_consumers_consumers_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_consumers_consumers_la_LIBADD = $(KIT_LIBS) $(PLUGIN_LIBS)
plugins_consumers_consumers_la_SOURCES = plugins/consumers/consumers.c

analysisplugin_LTLIBRARIES += plugins/consumers/reshape.la
plugins_consumers_reshape_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_consumers_reshape_la_LIBADD = $(KIT_LIBS) $(PLUGIN_LIBS)
plugins_consumers_reshape_la_SOURCES = plugins/consumers/reshape.c

readerplugin_LTLIBRARIES += plugins/consumers/mongodb-reader.la
plugins_consumers_mongodb_reader_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_consumers_mongodb_reader_la_LIBADD = $(PLUGIN_LIBS)
plugins_consumers_mongodb_reader_la_SOURCES = \
	plugins/consumers/mongodb_reader.c \
	plugins/consumers/mongodb_reader.h \
	plugins/consumers/mongodb_schema.c \
	plugins/consumers/mongodb_types.c

dist_plugin_DATA += \
	plugins/consumers/anthropic.consumer.json \
	plugins/consumers/gemini.consumer.json \
	plugins/consumers/kubernetes.consumer.json \
	plugins/consumers/mcp.consumer.json \
	plugins/consumers/mongodb.consumer.json \
	plugins/consumers/openai.consumer.json

consumersdocdir = $(docdir)
dist_consumersdoc_DATA = docs/consumers.schema.json
profileexamplesdir = $(docdir)/examples/profiles
dist_profileexamples_DATA = \
	docs/examples/profiles/book-table.json \
	docs/examples/profiles/llama-cpp.consumer.json \
	docs/examples/profiles/replies.jsonl
