noinst_LTLIBRARIES += plugins/common/shape/libshape.la
plugins_common_shape_libshape_la_SOURCES =
plugins_common_shape_libshape_la_LIBADD = $(KIT_LIBS) plugins/common/pattern/libpattern.la
