# The shape library, which the code generators and the passes link.

noinst_LTLIBRARIES += plugins/common/shape/libshape.la
plugins_common_shape_libshape_la_SOURCES = \
	plugins/common/shape/accepts.c \
	plugins/common/shape/flatten.c \
	plugins/common/shape/fold.c \
	plugins/common/shape/fold_array.c \
	plugins/common/shape/fold_negation.c \
	plugins/common/shape/fold_object.c \
	plugins/common/shape/internal.h \
	plugins/common/shape/naming.c \
	plugins/common/shape/number.c \
	plugins/common/shape/overlap.c \
	plugins/common/shape/set.c \
	plugins/common/shape/shape.h \
	plugins/common/shape/strings.c \
	plugins/common/shape/subsumes.c \
	plugins/common/shape/tag.c \
	plugins/common/shape/term.c \
	plugins/common/shape/term.h \
	plugins/common/shape/tree.c \
	plugins/common/shape/tree.h \
	plugins/common/shape/union.c \
	plugins/common/shape/union.h \
	plugins/common/shape/view.c \
	plugins/common/shape/view.h
plugins_common_shape_libshape_la_LIBADD = plugins/common/pattern/libpattern.la
