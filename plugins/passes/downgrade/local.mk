passplugin_LTLIBRARIES += plugins/passes/downgrade/downgrade.la
plugins_passes_downgrade_downgrade_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_passes_downgrade_downgrade_la_LIBADD = $(KIT_LIBS) \
	plugins/common/pattern/libpattern.la $(PLUGIN_LIBS)
plugins_passes_downgrade_downgrade_la_SOURCES = \
	plugins/passes/downgrade/annotations.c \
	plugins/passes/downgrade/arrays.c \
	plugins/passes/downgrade/downgrade.c \
	plugins/passes/downgrade/downgrade.h \
	plugins/passes/downgrade/dynamic.c \
	plugins/passes/downgrade/equal.c \
	plugins/passes/downgrade/evaluated.c \
	plugins/passes/downgrade/logic.c \
	plugins/passes/downgrade/names.c \
	plugins/passes/downgrade/objects.c \
	plugins/passes/downgrade/static_references.c

include plugins/passes/direction/local.mk
