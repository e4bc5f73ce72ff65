AM_CPPFLAGS += $(REPLACEMENTS)
EXTRA_DIST += portable/replacements.h

libcore_libpmconv_la_SOURCES += portable/library.c portable/system.h
