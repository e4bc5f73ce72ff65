noinst_LTLIBRARIES += plugins/common/rewrite/librewrite.la
# It needs libpattern.la, which its users link once, by themselves or through libshape.la.
plugins_common_rewrite_librewrite_la_SOURCES = \
	plugins/common/rewrite/compose.c \
	plugins/common/rewrite/compose.h \
	plugins/common/rewrite/evaluation.c \
	plugins/common/rewrite/evaluation.h \
	plugins/common/rewrite/gaps.c \
	plugins/common/rewrite/gaps.h \
	plugins/common/rewrite/rewrite.h \
	plugins/common/rewrite/unevaluated.c \
	plugins/common/rewrite/widen.c
