if HAVE_GTEST
check_PROGRAMS += tests/host/test_host
TESTS += tests/host/test_host
endif
tests_host_test_host_LDFLAGS = $(TEST_LINK_FLAGS)
tests_host_test_host_LDADD = $(TEST_LIBS)
tests_host_test_host_SOURCES = tests/host/host.cpp tests/host/limits.cpp tests/host/plugins.cpp
