AM_CPPFLAGS += $(REPLACEMENTS)
EXTRA_DIST += portable/replacements.h tests/portability/run

libcore_libpmconv_la_SOURCES += portable/library.c portable/processor.h portable/system.h
