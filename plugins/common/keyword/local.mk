noinst_LTLIBRARIES += plugins/common/keyword/libkeyword.la
plugins_common_keyword_libkeyword_la_SOURCES = \
	plugins/common/keyword/cause.c \
	plugins/common/keyword/describe.c \
	plugins/common/keyword/keyword.c \
	plugins/common/keyword/keyword.h \
	plugins/common/keyword/names.c \
	plugins/common/keyword/names.h \
	plugins/common/keyword/outline.c \
	plugins/common/keyword/outline.h \
	plugins/common/keyword/wording.c \
	plugins/common/keyword/wording.h
