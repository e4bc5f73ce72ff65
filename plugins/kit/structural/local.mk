# The planner for structural languages, and what TypeScript's targets share.

kitinclude_HEADERS += \
	plugins/kit/include/pmconv/kit/doc.h \
	plugins/kit/include/pmconv/kit/structural.h \
	plugins/kit/include/pmconv/kit/typescript.h

plugins_kit_libpmconv_kit_la_SOURCES += \
	plugins/kit/code/code.h \
	plugins/kit/structural/examples.c \
	plugins/kit/structural/native.c \
	plugins/kit/structural/order.c \
	plugins/kit/structural/planning.c \
	plugins/kit/structural/query.c \
	plugins/kit/structural/refine.c \
	plugins/kit/structural/structure.h \
	plugins/kit/typescript/doc.c \
	plugins/kit/typescript/enums.c \
	plugins/kit/typescript/literal.c \
	plugins/kit/typescript/module.c \
	plugins/kit/typescript/names.c \
	plugins/kit/typescript/object_types.c \
	plugins/kit/typescript/operators.c \
	plugins/kit/typescript/template.c \
	plugins/kit/typescript/template.h \
	plugins/kit/typescript/types.c \
	plugins/kit/typescript/types.h
