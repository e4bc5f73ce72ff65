if HAVE_GTEST
check_PROGRAMS += tests/dialects/test_dialects
TESTS += tests/dialects/test_dialects
endif
tests_dialects_test_dialects_LDFLAGS = $(TEST_LINK_FLAGS)
tests_dialects_test_dialects_LDADD = $(TEST_LIBS)
tests_dialects_test_dialects_SOURCES = \
	tests/dialects/export.cpp \
	tests/dialects/import.cpp
