/* Looking through text many bytes at a time. Each scan has a portable form that the vector forms
 * are tested against. */
#ifndef PM_JSON_SCAN_H
#define PM_JSON_SCAN_H

#include <pmconv/value.h>

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#include <arm_neon.h>
#define SCAN_WITH_NEON
#endif

PM_BEGIN_DECLS

/* Text that is scanned ends in a control character, and this many bytes after it are readable. */
enum { SCAN_PADDING = 2 * PM_TEXT_PADDING };

/* The first quote, backslash or control character. Sets `*is_ascii` to false on passing others. */
const char *scan_string(const char *at, bool *is_ascii);
const char *scan_string_portable(const char *at, bool *is_ascii);
/* How many of the bytes are whole, well-formed UTF-8. Needs no padding. */
size_t utf8_valid_size(const char *bytes, size_t size);
size_t utf8_valid_size_portable(const char *bytes, size_t size);
/* True for what a string may hold: UTF-8, with lone surrogates allowed. */
bool utf8_is_text(const char *bytes, size_t size);

static inline bool utf8_is_surrogate(const char *bytes, size_t size) {
    return size >= 3 && bytes[0] == '\xED' && (bytes[1] & 0xE0) == 0xA0 &&
           (bytes[2] & 0xC0) == 0x80;
}

/* SCAN_BITS bits for each of 16 bytes, set for a quote, a backslash, a control character and a byte
 * past ASCII, which as a signed one is below a space too. */
#if defined(__SSE2__)
#define SCAN_BITS 1

static inline uint64_t scan_stops(const char *at) {
    __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)at);
    __m128i stops = _mm_or_si128(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('"')),
                                 _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\')));
    stops = _mm_or_si128(stops, _mm_cmplt_epi8(bytes, _mm_set1_epi8(' ')));
    return (unsigned)_mm_movemask_epi8(stops);
}
#elif defined(SCAN_WITH_NEON)
#define SCAN_BITS 4

/* NEON cannot gather one bit of each byte, but a narrowing shift keeps half of each. */
static inline uint64_t scan_gather(uint8x16_t marks) {
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(marks), 4)), 0);
}

static inline uint64_t scan_stops(const char *at) {
    uint8x16_t bytes = vld1q_u8((const uint8_t *)at);
    uint8x16_t stops =
        vorrq_u8(vceqq_u8(bytes, vdupq_n_u8('"')), vceqq_u8(bytes, vdupq_n_u8('\\')));
    return scan_gather(vorrq_u8(stops, vcltq_s8(vreinterpretq_s8_u8(bytes), vdupq_n_s8(' '))));
}
#endif

/* The closing quote of a string that is ASCII without escapes. In any other, some other byte. */
static inline const char *scan_plain_string(const char *at) {
#ifdef SCAN_BITS
    for (;; at += 16) {
        uint64_t found = scan_stops(at);
        if (found) return at + (unsigned)__builtin_ctzll(found) / SCAN_BITS;
    }
#else
    bool is_ascii = true;
    const char *stop = scan_string_portable(at, &is_ascii);
    while (!is_ascii && !(*at & 0x80)) at++;
    return is_ascii ? stop : at;
#endif
}

/* The same in longer steps, for values, whose lengths are harder to foresee than those of keys. */
static inline const char *scan_long_plain_string(const char *at) {
#ifdef __SSE2__
    for (;; at += 32) {
        uint64_t found = scan_stops(at) | scan_stops(at + 16) << 16;
        if (found) return at + (unsigned)__builtin_ctzll(found);
    }
#else
    return scan_plain_string(at);
#endif
}

PM_END_DECLS

#endif
