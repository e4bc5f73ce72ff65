/* Generated schemas, each with a generator of valid instances. */
#ifndef PM_TESTS_BENCH_WORKLOADS_H
#define PM_TESTS_BENCH_WORKLOADS_H

#include <pmconv/support.h>

typedef struct workload {
    const char *name;
    size_t size; /* of whatever the schema has many of */
    void (*write_schema)(pm_buffer *out, size_t size);
    /* Appends one line of JSON. The same seed gives the same instance. */
    void (*write_instance)(pm_buffer *out, size_t size, size_t seed);
} workload;

/* Ends in a row of zeros. */
extern const workload WORKLOADS[];

#endif
