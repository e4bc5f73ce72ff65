/* Asking for many pages in one call, which costs far less than a fault on each. */
#ifndef PM_SUPPORT_PAGES_H
#define PM_SUPPORT_PAGES_H

#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

enum { SMALLEST_PAGE = 4096, FEWEST_PAGES_TO_PREPARE = 8 };

/* Only a hint, for memory that is about to be written. */
static inline void pages_prepare(void *memory, size_t size) {
#ifdef MADV_POPULATE_WRITE
    if (size < FEWEST_PAGES_TO_PREPARE * SMALLEST_PAGE) return;
    size_t skipped = -(uintptr_t)memory % SMALLEST_PAGE;
    (void)madvise((char *)memory + skipped, (size - skipped) & ~(size_t)(SMALLEST_PAGE - 1),
                  MADV_POPULATE_WRITE);
#else
    (void)memory;
    (void)size;
#endif
}

#endif
