#include <sched.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "portable/system.h"

#ifdef HAVE_MALLOPT
#include <malloc.h>
#endif

/* Most runs are short, and would spend much of their time growing and trimming the heap. */
void system_prepare_heap(void) {
#ifdef HAVE_MALLOPT
    enum { STEP = 4 << 20 };
    mallopt(M_TOP_PAD, STEP);
    mallopt(M_MMAP_THRESHOLD, STEP);
    mallopt(M_TRIM_THRESHOLD, 2 * STEP);
#endif
#if defined(HAVE_MALLOPT) && defined(MADV_POPULATE_WRITE)
    /* One call costs less than a fault on each page that every run needs. */
    enum { PAGE = 4096, ALWAYS_NEEDED = 72 * PAGE };
    void *first = NULL;
    if (!posix_memalign(&first, PAGE, ALWAYS_NEEDED))
        madvise(first, ALWAYS_NEEDED, MADV_POPULATE_WRITE);
    free(first);
#endif
}

size_t system_core_count(void) {
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t cores;
    if (!sched_getaffinity(0, sizeof cores, &cores)) return (size_t)CPU_COUNT(&cores);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}
