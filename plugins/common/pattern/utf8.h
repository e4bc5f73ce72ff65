/* Code points in UTF-8 that was checked when it was read, and may hold lone surrogates. */
#ifndef PM_PATTERN_UTF8_H
#define PM_PATTERN_UTF8_H

#include <pmconv/base.h>

enum { LAST_CODE_POINT = 0x10FFFF };

static inline bool is_surrogate(uint32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

/* Reads one code point and moves past it. Whatever the bytes are, it stays before `end`. */
static inline uint32_t utf8_take(const char **at, const char *end) {
    uint32_t code = (unsigned char)*(*at)++;
    if (code < 0x80) return code;
    int more = 1 + (code >= 0xE0) + (code >= 0xF0);
    code &= 0x3FU >> more;
    for (; more && *at < end; more--) code = code << 6 | ((unsigned char)*(*at)++ & 0x3FU);
    return code;
}

/* Writes up to four bytes, and returns how many. */
static inline size_t utf8_put(char *bytes, uint32_t code) {
    size_t size = 1 + (size_t)(code >= 0x80) + (size_t)(code >= 0x800) + (size_t)(code >= 0x10000);
    for (size_t i = size - 1; i; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(size == 1 ? code : 0xFF00U >> size | code);
    return size;
}

static inline size_t utf8_length(const char *text, size_t size) {
    size_t length = 0;
    for (size_t i = 0; i < size; i++) length += ((unsigned char)text[i] & 0xC0U) != 0x80;
    return length;
}

#endif
