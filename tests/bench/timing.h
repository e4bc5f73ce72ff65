/* Timing for the benchmarks: processor time, and the best of several rounds, since other programs
 * on the machine only ever add to it. */
#ifndef PM_TESTS_BENCH_TIMING_H
#define PM_TESTS_BENCH_TIMING_H

#include <stdbool.h>
#include <time.h>

static inline double processor_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The seconds that one call of `work` takes, or a negative number once it returns false. */
static inline double best_seconds(bool (*work)(void *), void *data) {
    enum { LEAST_ROUNDS = 3 };
    const double LEAST_SECONDS = 0.2;
    double best = 0;
    double spent = 0;
    for (int round = 0; round < LEAST_ROUNDS || spent < LEAST_SECONDS; round++) {
        double start = processor_seconds();
        if (!work(data)) return -1;
        double taken = processor_seconds() - start;
        if (!round || taken < best) best = taken;
        spent += taken;
    }
    return best;
}

#endif
