#include "libcore/json/scan.h"

#include <string.h>

#define EVERY_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

static uint64_t any_byte_below(uint64_t word, unsigned limit) {
    return (word - EVERY_BYTE(limit)) & ~word & EVERY_BYTE(0x80);
}

const char *scan_string_portable(const char *at, bool *is_ascii) {
    uint64_t seen = 0;
    for (uint64_t word;; at += sizeof word) {
        memcpy(&word, at, sizeof word);
        if (any_byte_below(word, ' ') | any_byte_below(word ^ EVERY_BYTE('"'), 1) |
            any_byte_below(word ^ EVERY_BYTE('\\'), 1)) {
            break;
        }
        seen |= word;
    }
    for (; (unsigned char)*at >= ' ' && *at != '"' && *at != '\\'; at++) seen |= (unsigned char)*at;
    if (seen & EVERY_BYTE(0x80)) *is_ascii = false;
    return at;
}

/* The length of the character at the start, or 0 when it is malformed. */
static size_t character_size(const unsigned char *at, size_t left) {
    unsigned lead = at[0];
    if (lead < 0x80) return 1;
    size_t size = 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    if (lead < 0xC2 || lead > 0xF4 || size > left) return 0;
    unsigned lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    unsigned highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (at[1] < lowest || at[1] > highest) return 0;
    for (size_t i = 2; i < size; i++) {
        if ((at[i] & 0xC0) != 0x80) return 0;
    }
    return size;
}

/* Checks whole characters from `at` until `goal` is reached or passed. */
static size_t check_until(const char *bytes, size_t size, size_t at, size_t goal) {
    for (size_t step; at < goal; at += step) {
        step = character_size((const unsigned char *)bytes + at, size - at);
        if (!step) break;
    }
    return at;
}

size_t utf8_valid_size_portable(const char *bytes, size_t size) {
    return check_until(bytes, size, 0, size);
}

#ifdef __x86_64__
#include <immintrin.h>

#include "portable/processor.h"

#define WITH_AVX2 __attribute__((target("avx2")))

enum { LOOK_BACK = 3, BLOCK = sizeof(__m256i) };

WITH_AVX2 static __m256i load(const char *at) {
    return _mm256_loadu_si256((const __m256i *)(const void *)at);
}

WITH_AVX2 static __m256i equals(__m256i bytes, int byte) {
    return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8((char)byte));
}

WITH_AVX2 static __m256i at_least(__m256i bytes, int byte) {
    return _mm256_cmpeq_epi8(_mm256_max_epu8(bytes, _mm256_set1_epi8((char)byte)), bytes);
}

WITH_AVX2 static const char *scan_string_avx2(const char *at, bool *is_ascii) {
    for (;; at += BLOCK) {
        __m256i bytes = load(at);
        __m256i stops = equals(bytes, '"') | equals(bytes, '\\') | ~at_least(bytes, ' ');
        unsigned found = (unsigned)_mm256_movemask_epi8(stops);
        if ((unsigned)_mm256_movemask_epi8(bytes) & (found - 1) & ~found) *is_ascii = false;
        if (found) return at + __builtin_ctz(found);
    }
}

/* Each byte is judged by the three before it. */
WITH_AVX2 static bool block_is_valid(const char *at) {
    __m256i bytes = load(at);
    __m256i before = load(at - 1);
    __m256i must_continue =
        at_least(before, 0xC0) | at_least(load(at - 2), 0xE0) | at_least(load(at - 3), 0xF0);
    __m256i from_90 = at_least(bytes, 0x90);
    __m256i from_a0 = at_least(bytes, 0xA0);
    __m256i wrong = must_continue ^ (at_least(bytes, 0x80) & ~at_least(bytes, 0xC0));
    wrong |= equals(bytes, 0xC0) | equals(bytes, 0xC1) | at_least(bytes, 0xF5);
    wrong |= (equals(before, 0xE0) & ~from_a0) | (equals(before, 0xED) & from_a0);
    wrong |= (equals(before, 0xF0) & ~from_90) | (equals(before, 0xF4) & from_90);
    return !_mm256_movemask_epi8(wrong);
}

WITH_AVX2 static size_t utf8_valid_size_avx2(const char *bytes, size_t size) {
    size_t at = check_until(bytes, size, 0, LOOK_BACK);
    if (at < LOOK_BACK) return at;
    while (at + BLOCK <= size && block_is_valid(bytes + at)) at += BLOCK;
    /* The last character may be cut by the block's end, so start again from its first byte. */
    do {
        at--;
    } while ((bytes[at] & 0xC0) == 0x80);
    return check_until(bytes, size, at, size);
}

static bool avx2_is_active;

__attribute__((constructor)) static void look_for_avx2(void) { avx2_is_active = system_has_avx2(); }
#endif

#ifdef SCAN_WITH_NEON
static const char *scan_string_neon(const char *at, bool *is_ascii) {
    for (;; at += 16) {
        uint64_t high = scan_gather(vcgeq_u8(vld1q_u8((const uint8_t *)at), vdupq_n_u8(0x80)));
        uint64_t found = scan_stops(at) & ~high;
        if (high & (found - 1) & ~found) *is_ascii = false;
        if (found) return at + __builtin_ctzll(found) / SCAN_BITS;
    }
}
#endif

const char *scan_string(const char *at, bool *is_ascii) {
#ifdef __x86_64__
    if (avx2_is_active) return scan_string_avx2(at, is_ascii);
#endif
#ifdef SCAN_WITH_NEON
    return scan_string_neon(at, is_ascii);
#else
    return scan_string_portable(at, is_ascii);
#endif
}

size_t utf8_valid_size(const char *bytes, size_t size) {
#ifdef __x86_64__
    if (size > BLOCK + LOOK_BACK && avx2_is_active) {
        return utf8_valid_size_avx2(bytes, size);
    }
#endif
    return utf8_valid_size_portable(bytes, size);
}

bool utf8_is_text(const char *bytes, size_t size) {
    size_t valid = utf8_valid_size(bytes, size);
    while (valid < size && utf8_is_surrogate(bytes + valid, size - valid)) {
        valid += 3 + utf8_valid_size(bytes + valid + 3, size - valid - 3);
    }
    return valid == size;
}
