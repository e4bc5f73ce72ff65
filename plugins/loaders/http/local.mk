if HAVE_CURL
loaderplugin_LTLIBRARIES += plugins/loaders/http/http.la
endif
# libcurl and its TLS library keep global state, and are not safe to unload.
plugins_loaders_http_http_la_LDFLAGS = $(PLUGIN_LDFLAGS) $(LINK_NODELETE)
plugins_loaders_http_http_la_LIBADD = $(PLUGIN_LIBS) $(CURL_LIBS)
plugins_loaders_http_http_la_SOURCES = \
	plugins/loaders/http/cache.c \
	plugins/loaders/http/http.h \
	plugins/loaders/http/plugin.c \
	plugins/loaders/http/transfer.c
