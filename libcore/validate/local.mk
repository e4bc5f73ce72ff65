pkginclude_HEADERS += \
	libcore/include/pmconv/compile.h \
	libcore/include/pmconv/validate.h
