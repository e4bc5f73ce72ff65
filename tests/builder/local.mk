if HAVE_GTEST
check_PROGRAMS += tests/builder/test_builder
TESTS += tests/builder/test_builder
endif
tests_builder_test_builder_LDFLAGS = $(TEST_LINK_FLAGS)
tests_builder_test_builder_LDADD = $(TEST_LIBS)
tests_builder_test_builder_SOURCES = \
	tests/builder/builder.cpp \
	tests/builder/built.hpp \
	tests/builder/codec.cpp \
	tests/builder/plan.cpp \
	tests/builder/properties.cpp \
	tests/builder/registry.cpp \
	tests/builder/types.hpp

TESTS += tests/builder/headers.sh
EXTRA_DIST += tests/builder/headers.sh
