# The search, and the analyses on it.

if HAVE_GTEST
check_PROGRAMS += tests/search/test_search
TESTS += tests/search/test_search
endif
tests_search_test_search_SOURCES = \
	tests/search/cases.cpp \
	tests/search/commands.cpp \
	tests/search/properties.cpp \
	tests/search/searching.hpp \
	tests/support/random_cases.cpp
tests_search_test_search_LDFLAGS = $(TEST_LINK_FLAGS)
tests_search_test_search_LDADD = $(KIT_LIBS) $(TEST_LIBS)
