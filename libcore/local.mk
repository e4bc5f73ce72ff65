lib_LTLIBRARIES = libcore/libpmconv.la
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = libcore/pmconv.pc
EXTRA_DIST += libcore/libpmconv.map

pkginclude_HEADERS = \
	libcore/include/pmconv/base.h \
	libcore/include/pmconv/context.h \
	libcore/include/pmconv/dialect.h \
	libcore/include/pmconv/document.h \
	libcore/include/pmconv/format.h \
	libcore/include/pmconv/json.h \
	libcore/include/pmconv/keyword.h \
	libcore/include/pmconv/model.h \
	libcore/include/pmconv/plugin.h \
	libcore/include/pmconv/pmconv.h \
	libcore/include/pmconv/reader.h \
	libcore/include/pmconv/report.h \
	libcore/include/pmconv/schema.h \
	libcore/include/pmconv/support.h \
	libcore/include/pmconv/target.h \
	libcore/include/pmconv/value.h

libcore_libpmconv_la_LIBADD = $(JANSSON_LIBS) $(LTDL_LIBS) $(URIPARSER_LIBS) -lm
libcore_libpmconv_la_LDFLAGS = -version-info 1:0:0 $(NO_UNDEFINED) -Wl,--as-needed \
	-Wl,-Bsymbolic-functions -Wl,--version-script=$(srcdir)/libcore/libpmconv.map
libcore_libpmconv_la_SOURCES = \
	libcore/host/context.h \
	libcore/support/arena.c \
	libcore/support/buffer.c \
	libcore/support/hash.c \
	libcore/support/hash.h \
	libcore/support/map.c \
	libcore/support/spelling.c
