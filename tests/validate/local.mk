if HAVE_GTEST
check_PROGRAMS += tests/validate/test_validate
TESTS += tests/validate/test_validate
endif
tests_validate_test_validate_LDFLAGS = $(TEST_LINK_FLAGS)
tests_validate_test_validate_LDADD = $(TEST_LIBS)
tests_validate_test_validate_SOURCES = \
	tests/validate/checks.cpp \
	tests/validate/errors.cpp \
	tests/validate/keywords.cpp \
	tests/validate/limits.cpp \
	tests/validate/output.cpp \
	tests/validate/validation.hpp
