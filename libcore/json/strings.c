#include "libcore/json/strings.h"

#include <string.h>

#include "libcore/json/scan.h"

enum { UNICODE_ESCAPE_SIZE = 6 };

static char short_escape(char letter) {
    switch (letter) {
    case '"':
    case '\\':
    case '/': return letter;
    case 'b': return '\b';
    case 'f': return '\f';
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    default: return 0;
    }
}

/* The code unit of the \uXXXX at `at`, or -1. */
static long unicode_escape(const char *at) {
    if (at[0] != '\\' || at[1] != 'u') return -1;
    long unit = 0;
    for (size_t i = 2; i < UNICODE_ESCAPE_SIZE; i++) {
        int letter = at[i] | 0x20;
        bool is_digit = at[i] >= '0' && at[i] <= '9';
        if (!is_digit && (letter < 'a' || letter > 'f')) return -1;
        unit = unit * 16 + (is_digit ? at[i] - '0' : letter - 'a' + 10);
    }
    return unit;
}

static char *put_code_point(char *out, long code) {
    static const unsigned char LEADS[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(LEADS[more] | code >> 6 * more);
    while (more--) *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    return out;
}

/* The escapes have been checked. */
static char *unescape(char *out, const char *at, const char *end) {
    for (const char *escape; (escape = memchr(at, '\\', (size_t)(end - at)));) {
        out = mempcpy(out, at, (size_t)(escape - at));
        if (escape[1] != 'u') {
            *out++ = short_escape(escape[1]);
            at = escape + 2;
            continue;
        }
        long code = unicode_escape(escape);
        at = escape + UNICODE_ESCAPE_SIZE;
        long low = code >= 0xD800 && code < 0xDC00 ? unicode_escape(at) : -1;
        if (low >= 0xDC00 && low < 0xE000) {
            code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
            at += UNICODE_ESCAPE_SIZE;
        }
        out = put_code_point(out, code);
    }
    return mempcpy(out, at, (size_t)(end - at));
}

string_fault string_read(const char **at, store *memory, pm_text *out) {
    const char *start = *at;
    bool is_ascii = true;
    bool has_escapes = false;
    const char *end = scan_string(start, &is_ascii);
    while (*end == '\\' && (short_escape(end[1]) || unicode_escape(end) >= 0)) {
        has_escapes = true;
        end = scan_string(end + 2, &is_ascii);
    }
    size_t size = (size_t)(end - start);
    *at = is_ascii ? end : start + utf8_valid_size(start, size);
    if (*at != end) return STRING_NOT_UTF8;
    if (*end != '"') return *end == '\\' ? STRING_BAD_ESCAPE : STRING_CONTROL;
    *out = (pm_text){start, size};
    if (has_escapes) {
        char *copy = store_take(memory, size);
        if (!copy) return STRING_NO_MEMORY;
        *out = (pm_text){copy, (size_t)(unescape(copy, start, end) - copy)};
    }
    *at = end + 1;
    return STRING_FINE;
}
