passplugin_LTLIBRARIES += plugins/passes/direction/direction.la
plugins_passes_direction_direction_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_passes_direction_direction_la_LIBADD = $(PLUGIN_LIBS)
plugins_passes_direction_direction_la_SOURCES = \
	plugins/passes/direction/direction.c \
	plugins/passes/direction/members.c \
	plugins/passes/direction/members.h
