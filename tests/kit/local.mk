check_LTLIBRARIES += tests/kit/go.la
tests_kit_go_la_SOURCES = docs/examples/plugins/go.c
tests_kit_go_la_LDFLAGS = $(PLUGIN_LDFLAGS) -rpath $(abs_builddir)
tests_kit_go_la_LIBADD = $(KIT_LIBS) $(PLUGIN_LIBS)

TESTS += tests/kit/hostile.sh tests/kit/installed.sh
EXTRA_DIST += \
	tests/kit/hostile.json \
	tests/kit/hostile.py \
	tests/kit/hostile.sh \
	tests/kit/installed.sh \
	tests/kit/keywords.c \
	tests/kit/shop.json \
	tests/kit/shop_test.go
