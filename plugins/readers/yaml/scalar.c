#include "plugins/readers/yaml/scalar.h"

#include <string.h>

#include "plugins/readers/common/numbers.h"
#include "plugins/readers/common/unicode.h"

enum { LONGEST_WORD = 5 };

static const char *skip_sign(const char *at) { return at + (*at == '+' || *at == '-'); }

static const char *skip_digits(const char *at) {
    while (is_digit(*at)) at++;
    return at;
}

/* Whether the text is this word in lower case, capitalised or in capitals. */
static bool is_word(const char *text, const char *word) {
    if ((*text | 0x20) != *word) return false;
    int other_case = *text != *word && word[1] && text[1] != word[1] ? 0x20 : 0;
    size_t i = 1;
    while (word[i] && text[i] == (word[i] ^ other_case)) i++;
    return !word[i] && !text[i];
}

static bool is_legacy_boolean(const char *text) {
    return is_word(text, "yes") || is_word(text, "no") || is_word(text, "on") ||
           is_word(text, "off") || is_word(text, "y") || is_word(text, "n");
}

bool scalar_is_true(pm_text text) {
    int first = *text.bytes | 0x20;
    return first == 't' || first == 'y' || is_word(text.bytes, "on");
}

static node_type word_type(const char *text) {
    if (is_letter(*text)) {
        if (is_word(text, "true") || is_word(text, "false")) return TYPE_BOOLEAN;
        return is_word(text, "null") ? TYPE_NULL : TYPE_STRING;
    }
    if (!*text || !strcmp(text, "~")) return TYPE_NULL;
    if (!strcmp(text, "<<")) return TYPE_MERGE;
    if (!strcmp(text, ".nan") || !strcmp(text, ".NaN") || !strcmp(text, ".NAN")) {
        return TYPE_NOT_FINITE;
    }
    text = skip_sign(text);
    return *text == '.' && is_word(text + 1, "inf") ? TYPE_NOT_FINITE : TYPE_STRING;
}

static node_type decimal_type(const char *text) {
    const char *start = skip_sign(text);
    const char *at = skip_digits(start);
    if (at > start && !*at) return TYPE_INTEGER;
    bool has_point = *at == '.';
    if (has_point) at = skip_digits(at + 1);
    if (at == start + has_point) return TYPE_STRING;
    if (*at == 'e' || *at == 'E') {
        const char *exponent = skip_sign(at + 1);
        at = skip_digits(exponent);
        if (at == exponent) return TYPE_STRING;
    }
    return *at ? TYPE_STRING : TYPE_FLOAT;
}

bool scalar_has_radix(pm_text text) {
    if (text.size < 3 || text.bytes[0] != '0') return false;
    if (text.bytes[1] != 'x' && text.bytes[1] != 'o') return false;
    const char *digits = text.bytes[1] == 'x' ? "0123456789abcdefABCDEF" : "01234567";
    return strspn(text.bytes + 2, digits) == text.size - 2;
}

static const char *skip_legacy_digits(const char *at, unsigned radix) {
    while (*at == '_' || digit_value(*at) < radix) at++;
    return at;
}

/* For what follows the sign. Moves it past a prefix. */
static unsigned legacy_radix(const char **digits) {
    const char *at = *digits;
    if (at[0] != '0' || !at[1]) return 10;
    if (at[1] != 'b' && at[1] != 'x') return strchr(at, '.') ? 10 : 8;
    *digits += 2;
    return at[1] == 'b' ? 2 : 16;
}

/* 0b1, 0644, 0x1F, 1_000 and 190:20:30, and floats that have a point: 1.5e+3 and 1:30.5. */
static node_type legacy_number_type(const char *text) {
    const char *start = skip_sign(text);
    if (!is_digit(start[*start == '.'])) return TYPE_STRING;
    unsigned radix = legacy_radix(&start);
    const char *at = skip_legacy_digits(start, radix);
    if (radix != 10) return at > start && !*at ? TYPE_INTEGER : TYPE_STRING;
    bool has_groups = *at == ':';
    while (*at == ':' && is_digit(at[1])) at += at[1] < '6' && is_digit(at[2]) ? 3 : 2;
    if (*at != '.') return *at ? TYPE_STRING : TYPE_INTEGER;
    at = skip_legacy_digits(at + 1, 10);
    if (!has_groups && (*at | 0x20) == 'e' && skip_sign(at + 1) == at + 2 && is_digit(at[2])) {
        at = skip_digits(at + 2);
    }
    return *at ? TYPE_STRING : TYPE_FLOAT;
}

node_type scalar_type(pm_text text, bool is_legacy) {
    if (text.size > LONGEST_WORD && is_letter(*text.bytes)) return TYPE_STRING;
    if (memchr(text.bytes, 0, text.size)) return TYPE_STRING;
    if (is_legacy ? is_legacy_boolean(text.bytes) : scalar_has_radix(text)) {
        return is_legacy ? TYPE_BOOLEAN : TYPE_INTEGER;
    }
    node_type type = is_legacy ? legacy_number_type(text.bytes) : decimal_type(text.bytes);
    return type == TYPE_STRING ? word_type(text.bytes) : type;
}

static void write_legacy_number(pm_buffer *out, pm_text text, node_type type) {
    const char *digits = skip_sign(text.bytes);
    unsigned radix = legacy_radix(&digits);
    if (radix == 10 && !strchr(digits, ':')) {
        write_decimal(out, text, type == TYPE_FLOAT);
        return;
    }
    if (*text.bytes == '-') pm_buffer_puts(out, "-");
    const char *point = digits + strcspn(digits, ".");
    write_from_radix(out, (pm_text){digits, (size_t)(point - digits)}, radix);
    if (type != TYPE_FLOAT) return;
    pm_buffer_puts(out, ".");
    size_t size = out->size;
    for (; *point; point++) pm_buffer_append(out, point, is_digit(*point));
    if (out->size == size) pm_buffer_puts(out, "0");
}

void scalar_write_number(pm_buffer *out, pm_text text, node_type type, bool is_legacy) {
    if (is_legacy) {
        write_legacy_number(out, text, type);
    } else if (scalar_has_radix(text)) {
        write_from_radix(out, (pm_text){text.bytes + 2, text.size - 2},
                         text.bytes[1] == 'x' ? 16 : 8);
    } else {
        write_decimal(out, text, type == TYPE_FLOAT);
    }
}

#define USE_LEGACY "; if the file is written for 1.1, use --input yaml-1.1"

const char *scalar_advice(pm_text text, node_type type) {
    if (type == TYPE_INTEGER) {
        const char *digits = skip_sign(text.bytes);
        bool is_octal = legacy_radix(&digits) == 8 && scalar_type(text, true) == TYPE_INTEGER;
        return is_octal
                   ? "a number that starts with 0 is octal in YAML 1.1, but not in 1.2" USE_LEGACY
                   : NULL;
    }
    if (type != TYPE_STRING) return NULL;
    switch (scalar_type(text, true)) {
    case TYPE_STRING: return NULL;
    case TYPE_BOOLEAN:
        return "yes, no, on and off are booleans in YAML 1.1, but strings in 1.2" USE_LEGACY;
    default: return "this is a number in YAML 1.1, but a string in 1.2" USE_LEGACY;
    }
}
