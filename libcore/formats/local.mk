libcore_libpmconv_la_SOURCES += \
	libcore/formats/check.c \
	libcore/formats/describe.c \
	libcore/formats/formats.h \
	libcore/formats/mapping.c \
	libcore/formats/mapping.h \
	libcore/formats/merge.c \
	libcore/formats/misspelling.c \
	libcore/formats/reading.h \
	libcore/formats/table.c \
	libcore/formats/table.h
