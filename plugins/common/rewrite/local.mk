noinst_LTLIBRARIES += plugins/common/rewrite/librewrite.la
plugins_common_rewrite_librewrite_la_SOURCES =
plugins_common_rewrite_librewrite_la_LIBADD = $(KIT_LIBS)
