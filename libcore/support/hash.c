#include "libcore/support/hash.h"

#include <string.h>

#include "portable/system.h"

#define GOLDEN_RATIO 0x9E3779B97F4A7C15U

static uint64_t seed;
static uint64_t multiplier;

/* The bits are mixed because the C library may take its stack guard from them. */
__attribute__((constructor)) static void choose_seed(void) {
    uint64_t words[2];
    system_random(words);
    seed = hash_mix(words[0] | 1, words[1] | 1);
    multiplier = hash_mix(seed, GOLDEN_RATIO) | 1;
}

uint64_t hash_seed(void) { return seed; }

/* One to eight bytes, each of which counts. */
static uint64_t last_word(const unsigned char *at, size_t size) {
    uint32_t halves[2];
    if (size < sizeof *halves) return at[0] | at[size / 2] << 8 | at[size - 1] << 16;
    memcpy(&halves[0], at, sizeof *halves);
    memcpy(&halves[1], at + size - sizeof *halves, sizeof *halves);
    return (uint64_t)halves[1] << 32 | halves[0];
}

uint64_t hash_bytes(const void *bytes, size_t size) {
    const unsigned char *at = bytes;
    uint64_t state = hash_mix(seed ^ size, multiplier);
    for (uint64_t word; size > sizeof word; at += sizeof word, size -= sizeof word) {
        memcpy(&word, at, sizeof word);
        state = hash_mix(state ^ word, multiplier);
    }
    if (size) state = hash_mix(state ^ last_word(at, size), multiplier);
    return hash_mix(state, GOLDEN_RATIO);
}
