if HAVE_GTEST
check_PROGRAMS += tests/program/test_program
TESTS += tests/program/test_program
endif
tests_program_test_program_LDFLAGS = $(TEST_LINK_FLAGS)
tests_program_test_program_LDADD = $(TEST_LIBS)
tests_program_test_program_SOURCES = \
	tests/program/commands.cpp \
	tests/program/documents.cpp \
	tests/program/files.cpp \
	tests/program/http.cpp \
	tests/program/pattern.cpp \
	tests/program/program.hpp \
	tests/program/progress.cpp \
	tests/program/project.cpp \
	tests/program/rare.cpp \
	tests/program/server.hpp \
	tests/program/streams.cpp \
	tests/program/validate.cpp

TESTS += tests/manual/agreement.sh
EXTRA_DIST += tests/manual/agreement.sh
