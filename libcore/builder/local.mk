pkginclude_HEADERS += libcore/include/pmconv/builder.h

libcore_libpmconv_la_SOURCES += \
	libcore/builder/attach.c \
	libcore/builder/build.c \
	libcore/builder/build.h \
	libcore/builder/conjoin.c \
	libcore/builder/graft.c \
	libcore/builder/keywords.c \
	libcore/builder/registry.c \
	libcore/builder/spec.c \
	libcore/builder/spec.h \
	libcore/builder/spell.c
