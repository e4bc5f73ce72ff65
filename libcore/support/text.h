/* Short-hands for counted text. */
#ifndef PM_SUPPORT_TEXT_H
#define PM_SUPPORT_TEXT_H

#include <pmconv/support.h>
#include <pmconv/value.h>
#include <string.h>

static inline pm_text text_of(const char *string) { return (pm_text){string, strlen(string)}; }

static inline pm_text text_of_json(const json_t *string) {
    return (pm_text){json_string_value(string), json_string_length(string)};
}

static inline pm_text text_of_value(const pm_value *string) {
    return (pm_text){string->as.text, string->size};
}

static inline pm_text text_of_key(const pm_member *member) {
    return (pm_text){member->key, member->key_size};
}

static inline pm_text text_of_buffer(const pm_buffer *buffer) {
    return (pm_text){pm_buffer_text(buffer), buffer->size};
}

static inline bool text_equal(pm_text a, pm_text b) {
    return a.size == b.size && (!a.size || !memcmp(a.bytes, b.bytes, a.size));
}

static inline bool text_starts_with(pm_text text, const char *prefix) {
    return text.size >= strlen(prefix) && !memcmp(text.bytes, prefix, strlen(prefix));
}

static inline pm_text text_copy(pm_arena *arena, pm_text text) {
    const char *bytes = pm_arena_copy(arena, text.bytes, text.size);
    return (pm_text){bytes, bytes ? text.size : 0};
}

enum { MOST_DIGITS = 20 };

/* The text lies at the end of `digits`. */
static inline pm_text text_of_number(char digits[MOST_DIGITS], uint64_t number) {
    size_t start = MOST_DIGITS;
    do {
        digits[--start] = (char)('0' + number % 10);
    } while (number /= 10);
    return (pm_text){digits + start, MOST_DIGITS - start};
}

/* An array index as a pointer's token. */
static inline pm_text text_of_index(pm_arena *arena, size_t index) {
    char digits[MOST_DIGITS];
    return text_copy(arena, text_of_number(digits, index));
}

/* Moves a buffer's text into the arena. A failed buffer fails the arena, and gives NULL. */
static inline char *text_take(pm_arena *arena, pm_buffer *buffer) {
    char *copy = buffer->failed ? (char *)pm_arena_keep(arena, NULL)
                                : pm_arena_copy(arena, buffer->bytes, buffer->size);
    pm_buffer_release(buffer);
    return copy;
}

/* The arguments for "%.*s". */
#define TEXT_ARGS(text) (int)((text).size > 200 ? 200 : (text).size), (text).bytes

#endif
