tools_pmconv_pmconv_SOURCES += \
	tools/pmconv/reshape.c \
	tools/pmconv/reshape.h \
	tools/pmconv/reshape_results.c
