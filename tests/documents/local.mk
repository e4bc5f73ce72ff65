# API documents, and the lenient reading.

if HAVE_GTEST
check_PROGRAMS += tests/documents/test_documents
TESTS += tests/documents/test_documents
endif
tests_documents_test_documents_LDFLAGS = $(TEST_LINK_FLAGS)
tests_documents_test_documents_LDADD = $(TEST_LIBS)
tests_documents_test_documents_SOURCES = \
	tests/documents/documents.cpp \
	tests/documents/files.hpp \
	tests/documents/readings.cpp
EXTRA_DIST += tests/documents/data
