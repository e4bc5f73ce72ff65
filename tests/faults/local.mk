check_PROGRAMS += tests/faults/test_faults
TESTS += tests/faults/test_faults
tests_faults_test_faults_LDFLAGS = $(TEST_LINK_FLAGS)
tests_faults_test_faults_LDADD = libcore/libpmconv.la $(JANSSON_LIBS)
tests_faults_test_faults_SOURCES = \
	tests/documents/faults.c \
	tests/search/faults.c \
	tests/faults/allocator.c \
	tests/faults/allocator.h \
	tests/faults/building.c \
	tests/faults/faults.h \
	tests/faults/fitting.c \
	tests/faults/loading.c \
	tests/faults/main.c \
	tests/faults/reading.c \
	tests/faults/schemas.c \
	tools/pmconv/files/glob.c \
	tools/pmconv/files/ignore.c
EXTRA_DIST += tests/faults/data
