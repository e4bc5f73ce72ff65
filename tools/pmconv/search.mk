tools_pmconv_pmconv_SOURCES += \
	tools/pmconv/diff.c \
	tools/pmconv/diff.h \
	tools/pmconv/diff_output.c \
	tools/pmconv/diff_witnesses.c \
	tools/pmconv/example.c
