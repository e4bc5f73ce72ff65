#include "libcore/support/hash.h"

#include <string.h>
#include <sys/auxv.h>

#define GOLDEN_RATIO 0x9E3779B97F4A7C15U

static uint64_t seed;

/* The kernel hands each process random bytes, so no system call is needed. They are mixed because
 * the C library takes its stack guard from them. */
__attribute__((constructor)) static void choose_seed(void) {
    uint64_t words[2] = {(uintptr_t)&seed, GOLDEN_RATIO};
    const void *random = (const void *)getauxval(AT_RANDOM); // NOLINT(performance-no-int-to-ptr)
    if (random) memcpy(words, random, sizeof words);
    seed = hash_mix(words[0] | 1, words[1] | 1);
}

uint64_t hash_seed(void) { return seed; }

uint64_t hash_bytes(const void *bytes, size_t size) {
    const unsigned char *at = bytes;
    const uint64_t multiplier = hash_mix(seed, GOLDEN_RATIO) | 1;
    uint64_t state = hash_mix(seed ^ size, multiplier);
    uint64_t word = 0;
    for (; size > sizeof word; at += sizeof word, size -= sizeof word) {
        memcpy(&word, at, sizeof word);
        state = hash_mix(state ^ word, multiplier);
    }
    word = 0;
    for (size_t i = 0; i < size; i++) word = word << 8 | at[i];
    return hash_mix(hash_mix(state ^ word, multiplier), GOLDEN_RATIO);
}
