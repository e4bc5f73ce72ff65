fuzz_targets = \
	tests/documents/fuzz.c \
	tests/search/fuzz.c \
	tests/fuzz/consumers.c \
	tests/fuzz/documents.c \
	tests/fuzz/exercise.c \
	tests/fuzz/formats.c \
	tests/fuzz/fuzz.c \
	tests/fuzz/fuzz.h \
	tests/fuzz/globs.c \
	tests/fuzz/json.c \
	tests/fuzz/patterns.c \
	tests/fuzz/syntaxes.c \
	tools/pmconv/files/glob.c \
	tools/pmconv/files/ignore.c
fuzz_libs = plugins/common/pattern/libpattern.la libcore/libpmconv.la $(JANSSON_LIBS)

check_PROGRAMS += tests/fuzz/replay
TESTS += tests/fuzz/replay
tests_fuzz_replay_LDFLAGS = $(TEST_LINK_FLAGS)
tests_fuzz_replay_LDADD = $(fuzz_libs)
tests_fuzz_replay_SOURCES = $(fuzz_targets) tests/fuzz/replay.c

# tests/fuzz/run builds this one, with clang.
EXTRA_PROGRAMS += tests/fuzz/fuzzer
CLEANFILES += tests/fuzz/fuzzer
tests_fuzz_fuzzer_LDFLAGS = $(TEST_LINK_FLAGS) -fsanitize=fuzzer
tests_fuzz_fuzzer_LDADD = $(fuzz_libs)
tests_fuzz_fuzzer_SOURCES = $(fuzz_targets) tests/fuzz/libfuzzer.c

EXTRA_DIST += tests/fuzz/inputs tests/fuzz/run tests/fuzz/seed
