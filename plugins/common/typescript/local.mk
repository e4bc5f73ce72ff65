# The plan of a module and its types, which the Zod and TypeScript targets share.

noinst_LTLIBRARIES += plugins/common/typescript/libtypescript.la
plugins_common_typescript_libtypescript_la_SOURCES = \
	plugins/common/typescript/doc.c \
	plugins/common/typescript/doc.h \
	plugins/common/typescript/form.c \
	plugins/common/typescript/form.h \
	plugins/common/typescript/literal.c \
	plugins/common/typescript/literal.h \
	plugins/common/typescript/module.c \
	plugins/common/typescript/names.c \
	plugins/common/typescript/object_types.c \
	plugins/common/typescript/order.c \
	plugins/common/typescript/query.c \
	plugins/common/typescript/refine.c \
	plugins/common/typescript/template.c \
	plugins/common/typescript/template.h \
	plugins/common/typescript/types.c \
	plugins/common/typescript/types.h
plugins_common_typescript_libtypescript_la_LIBADD = plugins/common/pattern/libpattern.la $(KIT_LIBS)
