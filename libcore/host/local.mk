pkginclude_HEADERS += libcore/include/pmconv/index.h

libcore_libpmconv_la_SOURCES += \
	libcore/host/audit.c \
	libcore/host/audit.h \
	libcore/host/index.c \
	libcore/host/index.h \
	libcore/host/index_write.c \
	libcore/host/load.c \
	libcore/host/load.h \
	libcore/host/rows.c \
	libcore/host/strays.c \
	libcore/host/strays.h

libcore_libpmconv_la_SOURCES += libcore/support/arena.h libcore/support/format.c \
	libcore/support/format.h
