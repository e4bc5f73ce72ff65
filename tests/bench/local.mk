# `make bench` builds and runs these. They make their own data.
BENCHMARKS = tests/bench/validation
EXTRA_PROGRAMS += $(BENCHMARKS)
CLEANFILES += $(BENCHMARKS)
BENCH_LIBS = libcore/libpmconv.la $(JANSSON_LIBS)

tests_bench_validation_LDFLAGS = $(TEST_LDFLAGS)
tests_bench_validation_LDADD = $(BENCH_LIBS)
tests_bench_validation_SOURCES = \
	tests/bench/timing.h \
	tests/bench/validation.c \
	tests/bench/workloads.c \
	tests/bench/workloads.h

.PHONY: bench
bench: all $(BENCHMARKS)
	@for program in $(BENCHMARKS); do ./$$program || exit; done
