if HAVE_GTEST
check_PROGRAMS += tests/conformance/test_conformance
TESTS += tests/conformance/test_conformance
endif
tests_conformance_test_conformance_LDFLAGS = $(TEST_LINK_FLAGS)
tests_conformance_test_conformance_LDADD = $(TEST_LIBS)
tests_conformance_test_conformance_SOURCES = tests/conformance/suite.cpp
