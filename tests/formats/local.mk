if HAVE_GTEST
check_PROGRAMS += tests/formats/test_formats
TESTS += tests/formats/test_formats
endif
tests_formats_test_formats_LDFLAGS = $(TEST_LINK_FLAGS)
tests_formats_test_formats_LDADD = plugins/common/pattern/libpattern.la $(TEST_LIBS) \
	$(URIPARSER_LIBS)
tests_formats_test_formats_SOURCES = \
	tests/formats/formats.cpp \
	tests/formats/mappings.cpp \
	tests/formats/patterns.cpp \
	tests/formats/support.hpp \
	tests/formats/yaml.cpp
