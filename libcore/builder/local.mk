pkginclude_HEADERS += libcore/include/pmconv/builder.h

libcore_libpmconv_la_SOURCES += \
	libcore/builder/attach.c \
	libcore/builder/attach.h \
	libcore/builder/build.c \
	libcore/builder/building.c \
	libcore/builder/building.h \
	libcore/builder/conjoin.c \
	libcore/builder/conjoin.h \
	libcore/builder/graft.c \
	libcore/builder/graft.h \
	libcore/builder/keywords.c \
	libcore/builder/registry.c \
	libcore/builder/spec.c \
	libcore/builder/spec.h \
	libcore/builder/spell.c \
	libcore/builder/spell.h
