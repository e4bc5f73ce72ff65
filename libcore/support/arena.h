/* The inside of an arena, for the parts of libcore that allocate in their inner loops. */
#ifndef PM_SUPPORT_ARENA_H
#define PM_SUPPORT_ARENA_H

#include <pmconv/support.h>
#include <stdalign.h>

/* AddressSanitizer sees an overflow only where each request has a block of its own. */
#if defined(__SANITIZE_ADDRESS__)
#define SEPARATE_BLOCKS
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SEPARATE_BLOCKS
#endif
#endif

struct pm_arena {
    struct block *blocks;
    char *unused;
    size_t unused_size;
    size_t next_block_size;
    struct deferred *deferred;
    bool failed;
    bool is_brief; /* its blocks come from the heap again and again, so their pages are there */
};

/* An arena that starts in the caller's memory, which is aligned for any type. */
static inline pm_arena arena_start(void *memory, size_t size) {
    return (pm_arena){
        .unused = memory, .unused_size = size, .next_block_size = 2 * size, .is_brief = true};
}

/* Frees all but the arena itself. */
void arena_release(pm_arena *arena);
void *arena_take_slowly(pm_arena *arena, size_t size);

static inline size_t arena_rounded(size_t size) {
    return (size + !size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
}

/* Memory that is not zeroed. NULL on failure. */
static inline void *arena_take(pm_arena *arena, size_t size) {
#ifndef SEPARATE_BLOCKS
    if (__builtin_expect(size < arena->unused_size, 1)) {
        void *taken = arena->unused;
        arena->unused += arena_rounded(size);
        arena->unused_size -= arena_rounded(size);
        return taken;
    }
#endif
    return arena_take_slowly(arena, size);
}

char *arena_vprintf(pm_arena *arena, const char *format, va_list arguments) PM_PRINTF(2, 0);

#endif
