check_PROGRAMS += tests/examples/test_examples
TESTS += tests/examples/test_examples
tests_examples_test_examples_LDFLAGS = $(TEST_LINK_FLAGS)
tests_examples_test_examples_LDADD = $(TEST_LIBS)
tests_examples_test_examples_SOURCES = \
	tests/examples/examples.cpp \
	tests/examples/installed.hpp \
	tests/examples/loading.cpp \
	tests/examples/programs.cpp
EXTRA_DIST += tests/examples/specimen.c
