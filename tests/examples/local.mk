if HAVE_GTEST
check_PROGRAMS += tests/examples/test_examples
TESTS += tests/examples/test_examples
endif
tests_examples_test_examples_LDFLAGS = $(TEST_LINK_FLAGS)
tests_examples_test_examples_LDADD = $(TEST_LIBS)
tests_examples_test_examples_SOURCES = \
	tests/examples/examples.cpp \
	tests/examples/installed.hpp \
	tests/examples/loading.cpp \
	tests/examples/programs.cpp
EXTRA_DIST += tests/examples/specimen.c

# libtool relinks the plugins in place as it installs them, so that must be over before any test.
check_DATA = tests/examples/installed.stamp
tests/examples/installed.stamp: $(LTLIBRARIES) $(bin_PROGRAMS) $(DATA) $(HEADERS)
	$(AM_V_GEN)rm -rf tests/examples/installed && umask 022 && \
	{ $(MAKE) $(AM_MAKEFLAGS) install DESTDIR="$(abs_builddir)/tests/examples/installed" >$@ 2>&1 || \
		{ cat $@; exit 1; }; }
CLEANFILES += tests/examples/installed.stamp

clean-local: clean-installed
.PHONY: clean-installed
clean-installed:
	rm -rf tests/examples/installed
