/* Escaping for strings, regular expressions and comments, with Prettier's choice of quotes. */
#include <pmconv/kit/typescript.h>

#include <pmconv/kit/term.h>
#include <string.h>

#include "plugins/common/pattern/pattern.h"

#define SAFE_INTEGER 9007199254740991LL

/* JavaScript takes the spaces of other widths anywhere, and all that needs over 16 bits. */
static bool is_shown(uint32_t c) {
    return pm_code_is_printable(c) || (c >= 0x2000 && c <= 0x200A) || c == 0x3000 || c > 0xFFFF;
}

/* Appends the character at `at`, escaped if it is unprintable, and returns its size. */
static size_t write_character(pm_buffer *out, pm_text text, size_t at) {
    size_t end = at;
    uint32_t c = pm_code_next_character(text, &end);
    if (is_shown(c)) {
        pm_buffer_append(out, text.bytes + at, end - at);
    } else if (c >= '\t' && c <= '\r') {
        pm_buffer_printf(out, "\\%c", "tnvfr"[c - '\t']);
    } else {
        pm_buffer_printf(out, "\\u%04X", (unsigned)c);
    }
    return end - at;
}

bool pm_js_is_word(pm_text text) {
    for (size_t i = 0; i < text.size; i++) {
        char c = text.bytes[i];
        bool is_letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
        if (!is_letter && (!i || c < '0' || c > '9')) return false;
    }
    return text.size;
}

void pm_js_write_string(pm_buffer *out, pm_text text) {
    ptrdiff_t doubles = 0;
    for (size_t i = 0; i < text.size; i++) {
        doubles += (text.bytes[i] == '"') - (text.bytes[i] == '\'');
    }
    const char *quote = doubles > 0 ? "'" : "\"";
    pm_buffer_puts(out, quote);
    for (size_t i = 0; i < text.size; i += write_character(out, text, i)) {
        if (text.bytes[i] == *quote || text.bytes[i] == '\\') pm_buffer_puts(out, "\\");
    }
    pm_buffer_puts(out, quote);
}

void pm_js_write_key(pm_buffer *out, pm_text name) {
    if (pm_js_is_word(name)) {
        pm_buffer_append(out, name.bytes, name.size);
    } else {
        pm_js_write_string(out, name);
    }
}

void pm_js_write_regex(pm_buffer *out, pm_text pattern) {
    pm_buffer strict = {0};
    /* Import has checked the pattern, so only memory can fail. */
    if (pattern_write_strict(&strict, pattern) != PM_OK || strict.failed) out->failed = true;
    pm_text source = {strict.bytes, strict.size};
    bool escaped = false;
    pm_buffer_puts(out, source.size ? "/" : "/(?:)");
    for (size_t i = 0; i < source.size; i += write_character(out, source, i)) {
        if (source.bytes[i] == '/' && !escaped) pm_buffer_puts(out, "\\");
        escaped = source.bytes[i] == '\\' && !escaped;
    }
    pm_buffer_puts(out, "/u");
    pm_buffer_release(&strict);
}

/* Prettier writes 1e21 for 1E+21, and 1 for 1.0. */
static void write_number(pm_buffer *out, const json_t *number) {
    pm_buffer spelled = {0};
    pm_json_write(&spelled, number, PM_LAYOUT_COMPACT);
    const char *text = pm_buffer_text(&spelled);
    size_t mantissa = strcspn(text, "eE");
    size_t kept = mantissa;
    while (memchr(text, '.', kept) && strchr("0.", text[kept - 1])) kept--;
    pm_buffer_append(out, text, kept);
    const char *exponent = text + mantissa;
    if (*exponent) pm_buffer_printf(out, "e%s", exponent + 1 + (exponent[1] == '+'));
    out->failed |= spelled.failed;
    pm_buffer_release(&spelled);
}

void pm_js_write_scalar(pm_buffer *out, const json_t *value) {
    if (pm_json_is_string(value)) {
        pm_js_write_string(out, pm_string_text(value));
    } else if (pm_json_is_number(value)) {
        write_number(out, value);
    } else {
        pm_json_write(out, value, PM_LAYOUT_COMPACT);
    }
}

void pm_js_write_comment(pm_buffer *out, pm_text text) {
    for (size_t i = 0; i < text.size; i += write_character(out, text, i)) {
        if (i && text.bytes[i] == '/' && text.bytes[i - 1] == '*') pm_buffer_puts(out, "\\");
    }
}

bool pm_js_is_inherited(pm_text name) {
    static const char *const names[] = {
        "constructor",      "hasOwnProperty",   "isPrototypeOf",    "propertyIsEnumerable",
        "toLocaleString",   "toString",         "valueOf",          "__proto__",
        "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (pm_same_text(name, (pm_text){names[i], strlen(names[i])})) return true;
    }
    return false;
}

/* A bound such as 1e308 is held, and stands where nobody counts in ones. */
static bool number_is_held(const pm_value *number) {
    if (number->storage != PM_STORED_INT64) return number->storage == PM_STORED_DOUBLE;
    return number->as.integer >= -SAFE_INTEGER && number->as.integer <= SAFE_INTEGER;
}

bool pm_js_holds_exactly(const json_t *value) {
    pm_value number;
    if (pm_json_as_number(value, &number)) return number_is_held(&number);
    json_t *parent = (json_t *)value;
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (!pm_js_holds_exactly(json_array_get(value, i))) return false;
    }
    for (void *at = json_object_iter(parent); at; at = json_object_iter_next(parent, at)) {
        if (!pm_js_holds_exactly(json_object_iter_value(at))) return false;
    }
    return true;
}
