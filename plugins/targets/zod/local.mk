targetplugin_LTLIBRARIES += plugins/targets/zod/zod.la
plugins_targets_zod_zod_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_targets_zod_zod_la_SOURCES = \
	plugins/targets/zod/checks.c \
	plugins/targets/zod/containers.c \
	plugins/targets/zod/declaration.c \
	plugins/targets/zod/expression.c \
	plugins/targets/zod/expression.h \
	plugins/targets/zod/formats.c \
	plugins/targets/zod/scalars.c \
	plugins/targets/zod/schema.c \
	plugins/targets/zod/versions.c \
	plugins/targets/zod/zod.c \
	plugins/targets/zod/zod.h
plugins_targets_zod_zod_la_LIBADD = $(KIT_LIBS) \
	$(PLUGIN_LIBS)

EXTRA_DIST += plugins/targets/zod/helpers.ts
BUILT_SOURCES += plugins/targets/zod/helpers.ts.inc
CLEANFILES += plugins/targets/zod/helpers.ts.inc
plugins/targets/zod/helpers.ts.inc: plugins/targets/zod/helpers.ts
	$(AM_V_GEN)$(embed) $(srcdir)/plugins/targets/zod/helpers.ts
