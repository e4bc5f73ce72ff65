pkginclude_HEADERS += \
	libcore/include/pmconv/compile.h \
	libcore/include/pmconv/validate.h

libcore_libpmconv_la_SOURCES += \
	libcore/validate/compile.c \
	libcore/validate/explain.c \
	libcore/validate/explain.h \
	libcore/validate/fault.c \
	libcore/validate/keep.c \
	libcore/validate/kinds.c \
	libcore/validate/link.c \
	libcore/validate/output.c \
	libcore/validate/path.h \
	libcore/validate/plan.c \
	libcore/validate/position.c \
	libcore/validate/reference.c \
	libcore/validate/result.c \
	libcore/validate/run.c \
	libcore/validate/run.h \
	libcore/validate/show.c \
	libcore/validate/sites.c \
	libcore/validate/trail.c \
	libcore/validate/validator.h
