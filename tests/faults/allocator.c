#include "tests/faults/allocator.h"

#include <errno.h>
#include <pmconv/base.h>
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
#ifndef __has_feature
#define __has_feature(name) 0
#endif

#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#define UNDERLYING(name) __interceptor_##name
#define IS_SANITIZED 1
size_t __sanitizer_get_current_allocated_bytes(void);
#else
#define UNDERLYING(name) __libc_##name
#define IS_SANITIZED 0
#endif

#if defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && !__has_feature(thread_sanitizer)
#define IS_REPLACED 1
#else
#define IS_REPLACED 0
#endif

/* The compiler takes calls of malloc to leave our variables alone. */
static volatile long countdown;
static volatile long live_blocks;
static volatile bool has_failed;
static volatile bool keeps_failing;
static volatile bool spared;

#if IS_REPLACED
/* These are called before a sanitizer is ready. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

void *UNDERLYING(malloc)(size_t size);
void *UNDERLYING(calloc)(size_t count, size_t size);
void *UNDERLYING(realloc)(void *block, size_t size);
void UNDERLYING(free)(void *block);

UNCHECKED static bool must_fail(void) {
    if (spared) return false;
    if (!(has_failed && keeps_failing) && !(countdown > 0 && --countdown == 0)) return false;
    has_failed = true;
    errno = ENOMEM;
    return true;
}

UNCHECKED PM_API void *malloc(size_t size) {
    void *block = must_fail() ? NULL : UNDERLYING(malloc)(size);
    live_blocks += block != NULL;
    return block;
}

UNCHECKED PM_API void *calloc(size_t count, size_t size) {
    void *block = must_fail() ? NULL : UNDERLYING(calloc)(count, size);
    live_blocks += block != NULL;
    return block;
}

UNCHECKED PM_API void *realloc(void *block, size_t size) {
    void *moved = must_fail() ? NULL : UNDERLYING(realloc)(block, size ? size : 1);
    live_blocks += moved && !block;
    return moved;
}

UNCHECKED PM_API void free(void *block) {
    live_blocks -= block != NULL;
    UNDERLYING(free)(block);
}
#endif

/* The sanitizer's strdup allocates without calling malloc, so blocks cannot be counted there. */
long allocator_in_use(void) {
#if IS_SANITIZED
    return (long)__sanitizer_get_current_allocated_bytes();
#else
    return live_blocks;
#endif
}
/* NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */

bool allocator_is_replaced(void) { return IS_REPLACED; }

bool allocator_is_sanitized(void) { return IS_SANITIZED; }

void allocator_fail_at(long nth, bool for_good) {
    has_failed = false;
    keeps_failing = for_good;
    countdown = nth;
}

bool allocator_recover(void) {
    countdown = 0;
    keeps_failing = false;
    return has_failed;
}

void allocator_spare(bool is_spared) { spared = is_spared; }
