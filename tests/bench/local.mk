# `make bench` builds and runs these. They make their own data.
BENCHMARKS = tests/bench/validation tests/bench/codec
EXTRA_PROGRAMS += $(BENCHMARKS) tests/bench/syntaxes
CLEANFILES += $(BENCHMARKS) tests/bench/syntaxes
BENCH_LIBS = libcore/libpmconv.la $(JANSSON_LIBS)

tests_bench_validation_LDFLAGS = $(TEST_LINK_FLAGS)
tests_bench_validation_LDADD = $(BENCH_LIBS)
tests_bench_validation_SOURCES = \
	tests/bench/timing.h \
	tests/bench/validation.c \
	tests/bench/workloads.c \
	tests/bench/workloads.h

tests_bench_codec_LDFLAGS = $(TEST_LINK_FLAGS)
tests_bench_codec_LDADD = $(BENCH_LIBS)
tests_bench_codec_SOURCES = tests/bench/codec.c

tests_bench_syntaxes_SOURCES = tests/bench/syntaxes.c

.PHONY: bench
bench: all
	@$(MAKE) $(AM_MAKEFLAGS) $(BENCHMARKS) tests/bench/syntaxes
	@for program in $(BENCHMARKS); do ./$$program || exit; done
	@LD_LIBRARY_PATH='$(abs_builddir)/libcore/.libs' tests/bench/syntaxes \
		'$(abs_builddir)/tools/pmconv/.libs/pmconv'
