if HAVE_GTEST
check_PROGRAMS += tests/builder/test_builder
TESTS += tests/builder/test_builder
endif
tests_builder_test_builder_LDFLAGS = $(TEST_LDFLAGS)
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

check_PROGRAMS += tests/builder/test_faults
TESTS += tests/builder/test_faults
tests_builder_test_faults_LDFLAGS = $(TEST_LDFLAGS)
tests_builder_test_faults_LDADD = libcore/libpmconv.la $(JANSSON_LIBS)
tests_builder_test_faults_SOURCES = tests/builder/faults.c
