readerplugin_LTLIBRARIES += plugins/readers/plan/plan.la
plugins_readers_plan_plan_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_readers_plan_plan_la_LIBADD = $(PLUGIN_LIBS)
plugins_readers_plan_plan_la_SOURCES = \
	plugins/readers/plan/describe.c \
	plugins/readers/plan/join.c \
	plugins/readers/plan/outline.c \
	plugins/readers/plan/path.c \
	plugins/readers/plan/plan.c \
	plugins/readers/plan/plan.h \
	plugins/readers/plan/regroup.c \
	plugins/readers/plan/site.c \
	plugins/readers/plan/spec.c \
	plugins/readers/plan/transform.c \
	plugins/readers/plan/transform.h \
	plugins/readers/plan/write.c
