# Test programs are GoogleTest, and load the plugins of the build tree as real shared objects.

AM_TESTS_ENVIRONMENT = export PMCONV_SOURCE_DIR='$(abs_srcdir)' PMCONV_BUILD_DIR='$(abs_builddir)' \
	PMCONV_CFLAGS='$(CFLAGS)';
TEST_LINK_FLAGS = -no-install
TEST_LIBS = libcore/libpmconv.la $(JANSSON_LIBS) $(GTEST_LIBS)
EXTRA_DIST += tests/support/library.hpp tests/support/stack.hpp

include tests/json/local.mk
include tests/host/local.mk
include tests/dialects/local.mk
include tests/validate/local.mk
include tests/formats/local.mk
include tests/shape/local.mk
include tests/rust/local.mk
include tests/zod/local.mk
include tests/builder/local.mk
include tests/program/local.mk
include tests/kit/local.mk
include tests/python/local.mk
include tests/search/local.mk
include tests/fit/local.mk
include tests/documents/local.mk
include tests/examples/local.mk
include tests/compatibility/local.mk
include tests/conformance/local.mk
include tests/faults/local.mk
include tests/fuzz/local.mk
include tests/bench/local.mk
TESTS += tests/layers/layers.sh tests/manual/manual.sh
EXTRA_DIST += tests/layers/layers.sh tests/manual/manual.sh tests/package/try-installed \
	tests/package/try-tarball
