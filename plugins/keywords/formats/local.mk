plugin_LTLIBRARIES += plugins/keywords/formats/formats.la
plugins_keywords_formats_formats_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_formats_formats_la_LIBADD = $(PLUGIN_LIBS)
plugins_keywords_formats_formats_la_SOURCES = \
	plugins/keywords/formats/content.c \
	plugins/keywords/formats/format.c \
	plugins/keywords/formats/formats.h \
	plugins/keywords/formats/plugin.c

formatplugin_LTLIBRARIES += plugins/keywords/formats/checks/format-checks.la
plugins_keywords_formats_checks_format_checks_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_formats_checks_format_checks_la_LIBADD = plugins/common/pattern/libpattern.la \
	$(PLUGIN_LIBS) $(IDN2_LIBS)
plugins_keywords_formats_checks_format_checks_la_SOURCES = \
	plugins/keywords/formats/checks/checks.h \
	plugins/keywords/formats/checks/hostname.c \
	plugins/keywords/formats/checks/plugin.c \
	plugins/keywords/formats/checks/time.c

dist_plugin_DATA += \
	plugins/keywords/formats/openapi.formats.json \
	plugins/keywords/formats/standard.formats.json
