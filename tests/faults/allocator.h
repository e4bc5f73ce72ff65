/* The program's allocator, which the libraries use too, and which fails on request. */
#ifndef PM_TESTS_ALLOCATOR_H
#define PM_TESTS_ALLOCATOR_H

#include <stdbool.h>

/* False without glibc, and under ThreadSanitizer. */
bool allocator_is_replaced(void);
bool allocator_is_sanitized(void);
/* The nth allocation from now fails; with `for_good`, so does each one after it. */
void allocator_fail_at(long nth, bool for_good);
/* Ends that, and tells whether one failed. */
bool allocator_recover(void);
/* While spared, allocations neither fail nor count. */
void allocator_spare(bool is_spared);
/* Grows with what is allocated, and falls back when it is freed. */
long allocator_in_use(void);

#endif
