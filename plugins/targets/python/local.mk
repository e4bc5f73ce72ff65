targetplugin_LTLIBRARIES += plugins/targets/python/python.la
plugins_targets_python_python_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_targets_python_python_la_SOURCES = \
	plugins/targets/python/declare.c \
	plugins/targets/python/docstring.c \
	plugins/targets/python/guard.c \
	plugins/targets/python/imports.c \
	plugins/targets/python/integers.c \
	plugins/targets/python/layout.c \
	plugins/targets/python/literal.c \
	plugins/targets/python/pattern.c \
	plugins/targets/python/python.c \
	plugins/targets/python/python.h \
	plugins/targets/python/rule.c \
	plugins/targets/python/spell.c \
	plugins/targets/python/union.c
plugins_targets_python_python_la_LIBADD = $(KIT_LIBS) $(PLUGIN_LIBS)

EXTRA_DIST += plugins/targets/python/support.py
BUILT_SOURCES += plugins/targets/python/support.py.inc
CLEANFILES += plugins/targets/python/support.py.inc
plugins/targets/python/support.py.inc: plugins/targets/python/support.py
	$(AM_V_GEN)$(embed) $(srcdir)/plugins/targets/python/support.py
