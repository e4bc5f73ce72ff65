# An archive of its own, so that the tests can reach what the kit does not export.
noinst_LTLIBRARIES += plugins/kit/shape/libshape.la
plugins_kit_shape_libshape_la_LIBADD = plugins/common/pattern/libpattern.la
plugins_kit_shape_libshape_la_SOURCES = \
	plugins/kit/shape/accepts.c \
	plugins/kit/shape/flatten.c \
	plugins/kit/shape/fold.c \
	plugins/kit/shape/fold_array.c \
	plugins/kit/shape/fold_negation.c \
	plugins/kit/shape/fold_object.c \
	plugins/kit/shape/internal.h \
	plugins/kit/shape/naming.c \
	plugins/kit/shape/number.c \
	plugins/kit/shape/overlap.c \
	plugins/kit/shape/set.c \
	plugins/kit/shape/shapes.h \
	plugins/kit/shape/strings.c \
	plugins/kit/shape/subsumes.c \
	plugins/kit/shape/tag.c \
	plugins/kit/shape/term.c \
	plugins/kit/shape/union.c \
	plugins/kit/shape/union.h \
	plugins/kit/shape/view.c
