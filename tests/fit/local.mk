# The consumers.

if HAVE_GTEST
check_PROGRAMS += tests/fit/test_fit
TESTS += tests/fit/test_fit
endif
tests_fit_test_fit_SOURCES = \
	tests/fit/fit.hpp \
	tests/fit/hostile_test.cpp \
	tests/fit/limits_test.cpp \
	tests/fit/reshape_test.cpp \
	tests/fit/schemas_test.cpp \
	tests/support/numbered.hpp \
	tests/support/random_cases.cpp
tests_fit_test_fit_LDFLAGS = $(TEST_LINK_FLAGS)
tests_fit_test_fit_LDADD = $(TEST_LIBS)

TESTS += tests/fit/stores.py
EXTRA_DIST += tests/fit/crd/go.mod tests/fit/crd/main.go tests/fit/stores.json tests/fit/stores.py
