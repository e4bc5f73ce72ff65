# A shared object for each dialect.

DIALECT_LIBS = plugins/common/dialect/libdialect.la $(PLUGIN_LIBS)

plugin_LTLIBRARIES += plugins/dialects/draft3.la
plugins_dialects_draft3_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_dialects_draft3_la_LIBADD = $(DIALECT_LIBS)
plugins_dialects_draft3_la_SOURCES = plugins/dialects/draft3.c

plugin_LTLIBRARIES += plugins/dialects/draft4.la
plugins_dialects_draft4_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_dialects_draft4_la_LIBADD = $(DIALECT_LIBS)
plugins_dialects_draft4_la_SOURCES = plugins/dialects/draft4.c

plugin_LTLIBRARIES += plugins/dialects/draft6.la
plugins_dialects_draft6_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_dialects_draft6_la_LIBADD = $(DIALECT_LIBS)
plugins_dialects_draft6_la_SOURCES = plugins/dialects/draft6.c

plugin_LTLIBRARIES += plugins/dialects/draft7.la
plugins_dialects_draft7_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_dialects_draft7_la_LIBADD = $(DIALECT_LIBS)
plugins_dialects_draft7_la_SOURCES = plugins/dialects/draft7.c

plugin_LTLIBRARIES += plugins/dialects/draft2019.la
plugins_dialects_draft2019_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_dialects_draft2019_la_LIBADD = $(DIALECT_LIBS)
plugins_dialects_draft2019_la_SOURCES = plugins/dialects/draft2019.c

plugin_LTLIBRARIES += plugins/dialects/draft2020.la
plugins_dialects_draft2020_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_dialects_draft2020_la_LIBADD = $(DIALECT_LIBS)
plugins_dialects_draft2020_la_SOURCES = plugins/dialects/draft2020.c

plugin_LTLIBRARIES += plugins/dialects/openapi/openapi.la
plugins_dialects_openapi_openapi_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_dialects_openapi_openapi_la_LIBADD = $(DIALECT_LIBS)
plugins_dialects_openapi_openapi_la_SOURCES = \
	plugins/dialects/openapi/discriminator.c \
	plugins/dialects/openapi/document.c \
	plugins/dialects/openapi/keywords.c \
	plugins/dialects/openapi/kubernetes.c \
	plugins/dialects/openapi/nullable.c \
	plugins/dialects/openapi/openapi.c \
	plugins/dialects/openapi/openapi.h \
	plugins/dialects/openapi/relatives.c \
	plugins/dialects/openapi/types.c \
	plugins/dialects/openapi/values.c
