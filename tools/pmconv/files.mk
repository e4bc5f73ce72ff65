# Finding and converting many files.
tools_pmconv_pmconv_SOURCES += \
	tools/pmconv/annotations.c \
	tools/pmconv/annotations.h \
	tools/pmconv/catalog.c \
	tools/pmconv/catalog.h \
	tools/pmconv/choose.c \
	tools/pmconv/convert.h \
	tools/pmconv/folder.c \
	tools/pmconv/glob.c \
	tools/pmconv/glob.h \
	tools/pmconv/ignore.c \
	tools/pmconv/ignore.h \
	tools/pmconv/links.c \
	tools/pmconv/links.h \
	tools/pmconv/location.c \
	tools/pmconv/location.h \
	tools/pmconv/naming.c \
	tools/pmconv/naming.h \
	tools/pmconv/references.c \
	tools/pmconv/references.h
