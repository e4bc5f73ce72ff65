/* Tests of bounds and divisors. Integers are compared as integers, since an f64 rounds large ones.
 */
#include <inttypes.h>
#include <stdlib.h>

#include "plugins/targets/rust/rust.h"

/* Ten times a remainder has to fit in a u128. */
enum { MOST_DIVISOR_DIGITS = 37, MOST_WIDE_DIGITS = 29 };

#define EXACT_IN_FLOAT 0x1p53

static const char *number_text(rust_writer *writer, const json_t *number) {
    pm_buffer text = {0};
    pm_json_write(&text, number, PM_LAYOUT_COMPACT);
    return keep(writer, &text);
}

/* The digits of a bound that is too large for an f64 to tell from its neighbours, else NULL. */
static const char *wide_literal(rust_writer *writer, const json_t *bound) {
    double value = json_number_value(bound);
    double magnitude = value < 0 ? -value : value;
    if (json_is_number(bound) && magnitude < EXACT_IN_FLOAT) return NULL;
    if (json_is_real(bound)) return magnitude < 1e30 ? say(writer, "%.0f", value) : NULL;
    const char *text = number_text(writer, bound);
    return pm_json_kind(bound) == PM_INTEGER && strlen(text) <= MOST_WIDE_DIGITS ? text : NULL;
}

/* The last integer within the bound. False when 64 bits do not hold it. */
static bool last_integer(pm_shape_bound bound, bool is_max, int64_t *end) {
    return is_max ? pm_shape_greatest_integer(&(pm_shape_number){.max = bound}, end)
                  : pm_shape_least_integer(&(pm_shape_number){.min = bound}, end);
}

static const test *test_bound(rust_writer *writer, pm_shape_bound bound, bool is_max, subject on) {
    const char *sign = is_max ? bound.exclusive ? "<" : "<=" : bound.exclusive ? ">" : ">=";
    bool is_integer = is_kind(on.typed, PM_FORM_INTEGER);
    bool is_machine = on.typed && pm_form_bits(on.typed);
    const char *whole = !on.typed    ? say(writer, USE "wide_of(%s)", on.borrowed)
                        : is_machine ? "i128::from(value)"
                                     : USE "as_wide(&value)";
    int64_t end = 0;
    if (is_integer && last_integer(bound, is_max, &end)) {
        /* A bound at or past the end of the type would not compile, or give a warning. */
        unsigned bits = pm_form_bits(on.typed) - !pm_form_is(on.typed, PM_FORM_UNSIGNED);
        if (is_machine && end > 0 && (uint64_t)end < UINT64_MAX >> (64 - bits)) whole = "value";
        return test_compare(writer->plan, whole,
                            is_max ? "<=" : ">=", say(writer, "%" PRId64, end));
    }
    const char *wide = is_machine && !is_integer ? NULL : wide_literal(writer, bound.value);
    if (wide) return test_compare(writer->plan, whole, sign, wide);
    const char *rounded = !on.typed     ? say(writer, USE "number_of(%s)", on.borrowed)
                          : !is_machine ? USE "as_float(&value)"
                          : is_integer  ? "(value as f64)"
                                        : "value";
    return test_compare(writer->plan, rounded, sign, spell_float(writer, bound.value));
}

/* 0.25 is 25 times ten to the power -2. */
static const test *test_divisor(rust_writer *writer, const pm_guard *guard, subject on) {
    const char *text = number_text(writer, pm_guard_value(guard, 0));
    size_t mantissa = strcspn(text, "eE");
    const char *point = memchr(text, '.', mantissa);
    long long power = text[mantissa] ? strtoll(text + mantissa + 1, NULL, 10) : 0;
    pm_buffer digits = {0};
    for (const char *at = text; at < text + mantissa; at++) {
        if (at != point && (digits.size || *at != '0')) pm_buffer_append(&digits, at, 1);
    }
    bool is_held = power > INT32_MIN && power < INT32_MAX;
    if (is_held && point) power -= text + mantissa - point - 1;
    for (; is_held && digits.size && digits.bytes[digits.size - 1] == '0'; power++) {
        pm_buffer_truncate(&digits, digits.size - 1);
    }
    const char *kept = keep(writer, &digits);
    if (!is_held || strlen(kept) > MOST_DIVISOR_DIGITS) {
        pm_types_loss(writer->plan, pm_guard_shape(guard), "multipleOf", PM_EFFECT_CHANGED,
                      "the divisor is beyond what generated code computes with; left out");
        return &TEST_TRUE;
    }
    return test_atom(writer->plan,
                     say(writer, USE "is_multiple(%s, %s, %lld)", on.borrowed, kept, power));
}

const test *test_number(rust_writer *writer, const pm_guard *guard, subject on) {
    pm_guard_kind kind = pm_guard_kind_of(guard);
    if (kind == PM_GUARD_MULTIPLE) return test_divisor(writer, guard, on);
    pm_shape_bound bound = {pm_guard_value(guard, 0),
                            kind == PM_GUARD_ABOVE || kind == PM_GUARD_BELOW};
    return test_bound(writer, bound, kind == PM_GUARD_AT_MOST || kind == PM_GUARD_BELOW, on);
}
