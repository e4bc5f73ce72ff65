# The documents that hold schemas.

documentplugin_LTLIBRARIES += plugins/documents/api/api.la
plugins_documents_api_api_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_documents_api_api_la_LIBADD = $(PLUGIN_LIBS)
plugins_documents_api_api_la_SOURCES = \
	plugins/documents/api/api.h \
	plugins/documents/api/asyncapi.c \
	plugins/documents/api/bodies.c \
	plugins/documents/api/editing.c \
	plugins/documents/api/editing.h \
	plugins/documents/api/openapi.c \
	plugins/documents/api/parameters.c \
	plugins/documents/api/plugin.c \
	plugins/documents/api/trim.c \
	plugins/documents/api/versions.c \
	plugins/documents/api/walk.c

documentplugin_LTLIBRARIES += plugins/documents/crd.la
plugins_documents_crd_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_documents_crd_la_LIBADD = $(PLUGIN_LIBS)
plugins_documents_crd_la_SOURCES = plugins/documents/crd.c
