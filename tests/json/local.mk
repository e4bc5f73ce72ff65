if HAVE_GTEST
check_PROGRAMS += tests/json/json-test
TESTS += tests/json/json-test
tests_json_json_test_LDFLAGS = $(TEST_LINK_FLAGS)
tests_json_json_test_LDADD = $(TEST_LIBS)
# The library hides its scanners, so the test gets its own copy to compare the paths.
tests_json_json_test_CPPFLAGS = $(AM_CPPFLAGS)
tests_json_json_test_SOURCES = \
	libcore/json/scan.c \
	portable/library.c \
	tests/json/inputs.cpp \
	tests/json/readers.cpp \
	tests/json/reading.hpp \
	tests/json/values.cpp
endif
