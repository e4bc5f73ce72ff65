#include "plugins/readers/yaml/scalar.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char *skip_sign(const char *at) { return at + (*at == '+' || *at == '-'); }

static const char *skip_digits(const char *at) {
    while (*at >= '0' && *at <= '9') at++;
    return at;
}

static node_type word_type(const char *text) {
    static const struct {
        char word[6];
        node_type type;
    } WORDS[] = {
        {"", TYPE_NULL},           {"~", TYPE_NULL},          {"null", TYPE_NULL},
        {"Null", TYPE_NULL},       {"NULL", TYPE_NULL},       {"true", TYPE_BOOLEAN},
        {"True", TYPE_BOOLEAN},    {"TRUE", TYPE_BOOLEAN},    {"false", TYPE_BOOLEAN},
        {"False", TYPE_BOOLEAN},   {"FALSE", TYPE_BOOLEAN},   {".nan", TYPE_NOT_FINITE},
        {".NaN", TYPE_NOT_FINITE}, {".NAN", TYPE_NOT_FINITE}, {"<<", TYPE_MERGE},
    };
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++) {
        if (*text == *WORDS[i].word && !strcmp(text, WORDS[i].word)) return WORDS[i].type;
    }
    text = skip_sign(text);
    bool is_infinite =
        *text == '.' && (!strcmp(text, ".inf") || !strcmp(text, ".Inf") || !strcmp(text, ".INF"));
    return is_infinite ? TYPE_NOT_FINITE : TYPE_STRING;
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

node_type scalar_type(pm_text text) {
    if (memchr(text.bytes, 0, text.size)) return TYPE_STRING;
    if (scalar_has_radix(text)) return TYPE_INTEGER;
    node_type type = decimal_type(text.bytes);
    return type == TYPE_STRING ? word_type(text.bytes) : type;
}

/* Not with GMP, which ends the process when memory runs out. A limb holds nine decimal digits. */
static void write_from_radix(pm_buffer *out, pm_text text) {
    enum { LIMB = 1000000000, DIGITS_AT_ONCE = 7 };
    uint64_t radix = text.bytes[1] == 'x' ? 16 : 8;
    uint32_t *limbs = calloc(text.size / DIGITS_AT_ONCE + 2, sizeof *limbs);
    if (!limbs) {
        out->failed = true;
        return;
    }
    size_t count = 1;
    for (const char *at = text.bytes + 2; *at;) {
        uint64_t carry = 0;
        uint64_t scale = 1;
        for (int i = 0; i < DIGITS_AT_ONCE && *at; i++, at++, scale *= radix) {
            carry = carry * radix + (uint64_t)(*at <= '9' ? *at - '0' : (*at | 0x20) - 'a' + 10);
        }
        for (size_t i = 0; i < count; i++, carry /= LIMB) {
            carry += limbs[i] * scale;
            limbs[i] = (uint32_t)(carry % LIMB);
        }
        if (carry) limbs[count++] = (uint32_t)carry;
    }
    pm_buffer_printf(out, "%" PRIu32, limbs[--count]);
    while (count) pm_buffer_printf(out, "%09" PRIu32, limbs[--count]);
    free(limbs);
}

/* Appends a run of digits, or a zero for an empty one, and returns its end. */
static const char *write_digits(pm_buffer *out, const char *start) {
    const char *end = skip_digits(start);
    pm_buffer_append(out, end > start ? start : "0", end > start ? (size_t)(end - start) : 1);
    return end;
}

void scalar_write_number(pm_buffer *out, pm_text text, node_type type) {
    if (scalar_has_radix(text)) {
        write_from_radix(out, text);
        return;
    }
    if (*text.bytes == '-') pm_buffer_puts(out, "-");
    const char *at = skip_sign(text.bytes);
    at = write_digits(out, at + strspn(at, "0"));
    if (*at == '.' || (type == TYPE_FLOAT && !*at)) {
        pm_buffer_puts(out, ".");
        at = write_digits(out, at + (*at == '.'));
    }
    pm_buffer_puts(out, at);
}
