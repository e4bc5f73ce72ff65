/* pm_key_hash for padded keys, inline for the reader. It takes sixteen bytes at a time and masks
 * the last of them, so most keys cost one multiplication and no branch on their length. */
#ifndef PM_JSON_KEY_HASH_H
#define PM_JSON_KEY_HASH_H

#include <string.h>

#include "libcore/support/hash.h"

enum { KEY_BLOCK = 16 };

/* A block of ones, then one of zeros. */
extern const unsigned char KEY_MASKS[2 * KEY_BLOCK];

static inline uint64_t key_hash_block(uint64_t state, const char *block, size_t size) {
    uint64_t words[2];
    uint64_t masks[2];
    memcpy(words, block, sizeof words);
    memcpy(masks, KEY_MASKS + KEY_BLOCK - size, sizeof masks);
    return hash_mix((words[0] & masks[0]) ^ 0xC2B2AE3D27D4EB4FU ^ state,
                    (words[1] & masks[1]) ^ 0x9E3779B97F4A7C15U);
}

static inline uint32_t key_hash_finish(uint64_t state) { return (uint32_t)(state ^ state >> 32); }

static inline uint32_t key_hash_padded(const char *key, size_t size) {
    uint64_t state = (uint64_t)size << 56;
    for (; size > KEY_BLOCK; key += KEY_BLOCK, size -= KEY_BLOCK) {
        state = key_hash_block(state, key, KEY_BLOCK);
    }
    return key_hash_finish(key_hash_block(state, key, size));
}

#endif
