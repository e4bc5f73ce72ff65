/* A hash whose collisions cannot be chosen by whoever wrote the input. */
#ifndef PM_SUPPORT_HASH_H
#define PM_SUPPORT_HASH_H

#include <stddef.h>
#include <stdint.h>

/* Random for each process, and the same on every call. */
uint64_t hash_seed(void);
uint64_t hash_bytes(const void *bytes, size_t size);

/* Folds the two halves of a full multiplication together. */
static inline uint64_t hash_mix(uint64_t a, uint64_t b) {
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static inline uint64_t hash_start(unsigned tag) {
    return hash_mix(hash_seed() + tag, 0x9E3779B97F4A7C15U);
}

/* The order of the two matters. */
static inline uint64_t hash_join(uint64_t first, uint64_t second) {
    return hash_mix(hash_mix(first, 0xC2B2AE3D27D4EB4FU) ^ second, 0x9E3779B97F4A7C15U);
}

#endif
