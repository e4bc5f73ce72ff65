noinst_LTLIBRARIES += plugins/common/code/libcode.la
plugins_common_code_libcode_la_SOURCES =
plugins_common_code_libcode_la_LIBADD = $(KIT_LIBS)
