tools_pmconv_pmconv_SOURCES += tools/pmconv/reshape.c
