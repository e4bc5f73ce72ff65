tools_pmconv_pmconv_SOURCES += tools/pmconv/diff.c tools/pmconv/example.c
