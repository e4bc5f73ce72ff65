/* Looking through text many bytes at a time. Each scan has a portable form that the vector forms
 * are tested against. */
#ifndef PM_JSON_SCAN_H
#define PM_JSON_SCAN_H

#include <pmconv/value.h>

#ifdef __SSE2__
#include <emmintrin.h>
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

/* The closing quote of a string that is ASCII without escapes. In any other, some other byte. */
static inline const char *scan_plain_string(const char *at) {
#ifdef __SSE2__
    for (;; at += sizeof(__m128i)) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)at);
        __m128i stops = _mm_or_si128(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('"')),
                                     _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\')));
        /* As signed bytes, those past ASCII are below a space too. */
        stops = _mm_or_si128(stops, _mm_cmplt_epi8(bytes, _mm_set1_epi8(' ')));
        unsigned found = (unsigned)_mm_movemask_epi8(stops);
        if (found) return at + __builtin_ctz(found);
    }
#else
    bool is_ascii = true;
    const char *stop = scan_string_portable(at, &is_ascii);
    while (!is_ascii && !(*at & 0x80)) at++;
    return is_ascii ? stop : at;
#endif
}

PM_END_DECLS

#endif
