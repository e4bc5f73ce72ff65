noinst_LTLIBRARIES += plugins/common/dialect/libdialect.la
plugins_common_dialect_libdialect_la_SOURCES = \
	plugins/common/dialect/bounds.c \
	plugins/common/dialect/dependencies.c \
	plugins/common/dialect/identifiers.c \
	plugins/common/dialect/integers.c \
	plugins/common/dialect/legacy.c \
	plugins/common/dialect/legacy.h \
	plugins/common/dialect/meta_schema.c \
	plugins/common/dialect/meta_schema.h \
	plugins/common/dialect/rows.h \
	plugins/common/dialect/tuples.c
