/* Code points in text that nobody has checked yet. */
#ifndef PM_READERS_UNICODE_H
#define PM_READERS_UNICODE_H

#include <pmconv/support.h>

enum { LAST_CODE_POINT = 0x10FFFF };

static inline bool is_digit(int c) { return c >= '0' && c <= '9'; }
static inline bool is_letter(int c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
static inline bool is_surrogate(uint32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

/* 16 for what is no hexadecimal digit. */
static inline unsigned digit_value(int c) {
    if (is_digit(c)) return (unsigned)c - '0';
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (unsigned)(c | 0x20) - 'a' + 10 : 16;
}

/* The size of the character at `at`, in text that ends in a NUL. Zero when it is not UTF-8. */
size_t utf8_decode(const char *at, uint32_t *code);
/* A surrogate takes three bytes, unless it completes a pair with the one before it. */
void utf8_append(pm_buffer *out, uint32_t code);
/* False unless so many hexadecimal digits stand at `at`. */
bool read_hex(const char *at, size_t digits, uint32_t *code);

#endif
