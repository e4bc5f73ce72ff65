#include "libcore/support/format.h"

#include <stdio.h>
#include <string.h>

#include "libcore/support/text.h"

/* Reads the conversion after a "%". NULL bytes for one that is left to the C library. */
static pm_text convert(const char **format, va_list *arguments, char digits[MOST_DIGITS]) {
    const char *at = *format;
    if (at[0] == 's') {
        *format += 1;
        const char *text = va_arg(*arguments, const char *);
        return text_of(text ? text : "(null)");
    }
    if (at[0] == 'z' && at[1] == 'u') {
        *format += 2;
        return text_of_number(digits, va_arg(*arguments, size_t));
    }
    if (at[0] == '.' && at[1] == '*' && at[2] == 's') {
        *format += 3;
        int most = va_arg(*arguments, int);
        const char *text = va_arg(*arguments, const char *);
        return text ? (pm_text){text, most < 0 ? strlen(text) : strnlen(text, (size_t)most)}
                    : text_of("");
    }
    return (pm_text){0};
}

size_t format_text(char *out, size_t room, const char *format, va_list arguments) {
    va_list rest;
    va_copy(rest, arguments);
    size_t size = 0;
    for (const char *at = format; *at;) {
        if (*at != '%') {
            if (size < room) out[size] = *at;
            size++;
            at++;
            continue;
        }
        char digits[MOST_DIGITS];
        at++;
        pm_text piece = convert(&at, &rest, digits);
        if (!piece.bytes) {
            va_end(rest);
            va_copy(rest, arguments);
            int written = vsnprintf(out, room, format, rest);
            size = written < 0 ? SIZE_MAX : (size_t)written;
            break;
        }
        if (piece.size && size + piece.size < room) memcpy(out + size, piece.bytes, piece.size);
        size += piece.size;
    }
    va_end(rest);
    if (size < room) out[size] = '\0';
    return size;
}
