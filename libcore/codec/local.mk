pkginclude_HEADERS += \
	libcore/include/pmconv/codec.h \
	libcore/include/pmconv/declare.h

libcore_libpmconv_la_SOURCES += \
	libcore/codec/codec.c \
	libcore/codec/decode.c \
	libcore/codec/encode.c \
	libcore/codec/layout.c \
	libcore/codec/layout.h \
	libcore/codec/mistakes.c \
	libcore/codec/numbers.c \
	libcore/codec/scalar.c \
	libcore/codec/scalar.h \
	libcore/codec/specs.c \
	libcore/codec/strings.c \
	libcore/codec/time.c
