noinst_LTLIBRARIES += plugins/readers/common/libreading.la
plugins_readers_common_libreading_la_SOURCES = \
	plugins/readers/common/cursor.c \
	plugins/readers/common/cursor.h \
	plugins/readers/common/numbers.c \
	plugins/readers/common/numbers.h \
	plugins/readers/common/unicode.c \
	plugins/readers/common/unicode.h \
	plugins/readers/common/whole.c \
	plugins/readers/common/whole.h
