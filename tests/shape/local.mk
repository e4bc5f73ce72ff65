if HAVE_GTEST
check_PROGRAMS += tests/shape/test_shape
TESTS += tests/shape/test_shape
endif
tests_shape_test_shape_SOURCES = \
	tests/shape/agreement_test.cpp \
	tests/shape/passes_test.cpp \
	tests/shape/property.hpp \
	tests/shape/property_test.cpp \
	tests/shape/shape_test.cpp \
	tests/support/random_cases.cpp \
	tests/support/random_cases.hpp \
	tests/support/random_leaves.hpp \
	tests/support/random_parts.hpp \
	tests/support/random_schema.hpp
tests_shape_test_shape_LDFLAGS = $(TEST_LINK_FLAGS)
tests_shape_test_shape_LDADD = plugins/kit/shape/libshape.la $(TEST_LIBS)
