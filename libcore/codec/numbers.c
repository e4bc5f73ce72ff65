/* Integers, floating-point numbers and exact decimals. */
#include <pmconv/json.h>

#include <float.h>
#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "libcore/builder/spec.h"
#include "libcore/codec/scalar.h"
#include "libcore/json/number.h"
#include "libcore/support/text.h"

typedef union integer {
    uint8_t of_1;
    uint16_t of_2;
    uint32_t of_4;
    uint64_t of_8;
} integer;

uint64_t load_integer(const void *from, size_t size) {
    integer held = {.of_8 = 0};
    memcpy(&held, from, size);
    return size == 1 ? held.of_1 : size == 2 ? held.of_2 : size == 4 ? held.of_4 : held.of_8;
}

void store_integer(void *to, size_t size, uint64_t bits) {
    switch (size) {
    case 1: memcpy(to, &(uint8_t){(uint8_t)bits}, 1); break;
    case 2: memcpy(to, &(uint16_t){(uint16_t)bits}, 2); break;
    case 4: memcpy(to, &(uint32_t){(uint32_t)bits}, 4); break;
    default: memcpy(to, &bits, 8); break;
    }
}

/* Not pm_minimum and pm_maximum, since a long double is not everywhere wider than a double. */
static const pm_spec *integer_spec(pm_builder *builder, int64_t minimum, uint64_t maximum) {
    const pm_spec *spec = spec_set(pm_integer(builder), "minimum", json_integer(minimum));
    return spec_set(spec, "maximum", unsigned_number(maximum));
}

static const pm_spec *signed_spec(pm_builder *builder, size_t size) {
    return integer_spec(builder, signed_minimum(size), (uint64_t)signed_maximum(size));
}

static const char *read_signed(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)arena;
    int64_t number = 0;
    if (!pm_number_to_int64(value, &number)) return MISFIT;
    if (number < signed_minimum(size) || number > signed_maximum(size)) return MISFIT;
    store_integer(to, size, (uint64_t)number);
    return NULL;
}

static const char *write_signed(pm_buffer *out, const void *from, size_t size) {
    uint64_t bits = load_integer(from, size);
    bool is_negative = bits > (uint64_t)signed_maximum(size);
    pm_buffer_printf(out, "%s%" PRIu64, is_negative ? "-" : "",
                     is_negative ? unsigned_maximum(size) - bits + 1 : bits);
    return NULL;
}

const scalar SIGNED_SCALAR = {PM_MASK_INTEGERS, signed_spec, read_signed, write_signed};

static const pm_spec *unsigned_spec(pm_builder *builder, size_t size) {
    return integer_spec(builder, 0, unsigned_maximum(size));
}

static const char *read_unsigned(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)arena;
    uint64_t number = 0;
    if (!number_to_uint64(value, &number) || number > unsigned_maximum(size)) return MISFIT;
    store_integer(to, size, number);
    return NULL;
}

static const char *write_unsigned(pm_buffer *out, const void *from, size_t size) {
    pm_buffer_printf(out, "%" PRIu64, load_integer(from, size));
    return NULL;
}

const scalar UNSIGNED_SCALAR = {PM_MASK_INTEGERS, unsigned_spec, read_unsigned, write_unsigned};

static const pm_spec *number_spec(pm_builder *builder, size_t size) {
    (void)size;
    return pm_number(builder);
}

/* NULL when the arena has failed. */
static const char *spelling_of(const pm_value *number, pm_arena *arena) {
    pm_buffer text = {0};
    number_write(&text, number);
    return text_take(arena, &text);
}

/* Rounding twice goes wrong where the double lies halfway between two floats. */
static float nearest_float(const pm_value *value, pm_arena *arena) {
    double near = pm_number_to_double(value);
    if ((float)(near * (1 - DBL_EPSILON)) == (float)(near * (1 + DBL_EPSILON))) return (float)near;
    const char *spelling = spelling_of(value, arena);
    locale_t plain = spelling ? newlocale(LC_ALL_MASK, "C", (locale_t)0) : (locale_t)0;
    if (!plain) {
        pm_arena_keep(arena, NULL);
        return 0;
    }
    float nearest = strtof_l(spelling, NULL, plain);
    freelocale(plain);
    return nearest;
}

static const char *read_float(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)size;
    *(float *)to = nearest_float(value, arena);
    return isfinite(*(float *)to) ? NULL : "the number is too large for a float";
}

static const char *write_finite(pm_buffer *out, double number) {
    if (!isfinite(number)) return "the number is not finite";
    number_write_double(out, number);
    return NULL;
}

/* The fewest digits that give the float back. They are printed and read in one locale. */
static const char *write_float(pm_buffer *out, const void *from, size_t size) {
    (void)size;
    float number = *(const float *)from;
    char text[48];
    for (int digits = 1; digits <= FLT_DECIMAL_DIG; digits++) {
        snprintf(text, sizeof text, "%.*e", digits - 1, (double)number);
        if (strtof(text, NULL) == number) break;
    }
    return write_finite(out, strtod(text, NULL));
}

const scalar FLOAT_SCALAR = {PM_MASK_NUMBERS, number_spec, read_float, write_float};

static const char *read_double(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)size, (void)arena;
    *(double *)to = pm_number_to_double(value);
    return isfinite(*(double *)to) ? NULL : "the number is too large for a double";
}

static const char *write_double(pm_buffer *out, const void *from, size_t size) {
    (void)size;
    return write_finite(out, *(const double *)from);
}

const scalar DOUBLE_SCALAR = {PM_MASK_NUMBERS, number_spec, read_double, write_double};

static const char *read_decimal(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)size;
    ((pm_decimal *)to)->text = spelling_of(value, arena);
    return NULL;
}

static bool skip_one_of(const char **at, const char *letters) {
    bool found = **at && strchr(letters, **at);
    *at += found;
    return found;
}

static bool skip_digits(const char **at) {
    size_t count = strspn(*at, "0123456789");
    *at += count;
    return count;
}

static bool is_json_number(const char *at) {
    skip_one_of(&at, "-");
    if (!skip_one_of(&at, "0") && !skip_digits(&at)) return false;
    if (skip_one_of(&at, ".") && !skip_digits(&at)) return false;
    if (!skip_one_of(&at, "eE")) return !*at;
    skip_one_of(&at, "+-");
    return skip_digits(&at) && !*at;
}

static const char *write_decimal(pm_buffer *out, const void *from, size_t size) {
    (void)size;
    const char *text = ((const pm_decimal *)from)->text;
    if (!text) return "the decimal's text is NULL";
    if (!is_json_number(text)) return "the decimal's text is no JSON number";
    pm_buffer_puts(out, text);
    return NULL;
}

const scalar DECIMAL_SCALAR = {PM_MASK_NUMBERS, number_spec, read_decimal, write_decimal};
