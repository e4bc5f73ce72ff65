/* Exact arithmetic on bounds and multiples. Multiples are worked out on decimals of up to 19
 * digits; anything longer is "unknown". */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "plugins/kit/shape/internal.h"

/* `digits` times ten to the `exponent`, without the sign. The digits do not end in zero. */
typedef struct decimal {
    uint64_t digits;
    long exponent;
} decimal;

enum { LARGEST_EXPONENT = 1000000 };

static bool scale(uint64_t *digits, long places) {
    for (; places > 0 && *digits; places--) {
        if (__builtin_mul_overflow(*digits, 10, digits)) return false;
    }
    return true;
}

static bool parse_decimal(const char *text, decimal *out) {
    *out = (decimal){0};
    long zeros = 0;
    bool in_fraction = false;
    for (text += *text == '-'; *text && *text != 'e' && *text != 'E'; text++) {
        if (*text == '.') {
            in_fraction = true;
            continue;
        }
        out->exponent -= in_fraction;
        zeros++;
        if (*text == '0') continue;
        if (!scale(&out->digits, zeros)) return false;
        if (__builtin_add_overflow(out->digits, *text - '0', &out->digits)) return false;
        zeros = 0;
    }
    long written = *text ? strtol(text + 1, NULL, 10) : 0;
    if (written > LARGEST_EXPONENT || written < -LARGEST_EXPONENT) return false;
    out->exponent += zeros + written;
    return true;
}

static bool to_decimal(pm_shape_set *set, const json_t *number, decimal *out) {
    pm_buffer text = {0};
    pm_json_write(&text, number, PM_LAYOUT_COMPACT);
    if (text.failed) set_fail(set);
    bool fits = !text.failed && parse_decimal(pm_buffer_text(&text), out);
    pm_buffer_release(&text);
    return fits;
}

static uint64_t common_divisor(uint64_t a, uint64_t b) { return b ? common_divisor(b, a % b) : a; }

pm_shape_answer pm_term_is_multiple(pm_shape_set *set, const json_t *number,
                                    const json_t *divisor) {
    decimal value;
    decimal unit;
    if (!to_decimal(set, number, &value) || !to_decimal(set, divisor, &unit) || !unit.digits) {
        return PM_SHAPE_UNKNOWN;
    }
    if (!value.digits) return PM_SHAPE_YES;
    if (value.exponent < unit.exponent) return PM_SHAPE_NO;
    /* What the digits do not cancel must be cancelled by the spare powers of ten. */
    uint64_t left = unit.digits / common_divisor(value.digits, unit.digits);
    for (long spare = value.exponent - unit.exponent; spare > 0; spare--) {
        uint64_t factor = common_divisor(left, 10);
        if (factor == 1) break;
        left /= factor;
    }
    return left == 1 ? PM_SHAPE_YES : PM_SHAPE_NO;
}

json_t *pm_term_common_multiple(pm_shape_set *set, const json_t *a, const json_t *b) {
    if (pm_term_is_multiple(set, a, b) == PM_SHAPE_YES) return json_incref((json_t *)a);
    if (pm_term_is_multiple(set, b, a) == PM_SHAPE_YES) return json_incref((json_t *)b);
    decimal x;
    decimal y;
    if (!to_decimal(set, a, &x) || !to_decimal(set, b, &y) || !x.digits || !y.digits) return NULL;
    long exponent = x.exponent < y.exponent ? x.exponent : y.exponent;
    if (!scale(&x.digits, x.exponent - exponent) || !scale(&y.digits, y.exponent - exponent)) {
        return NULL;
    }
    uint64_t shared = common_divisor(x.digits, y.digits);
    uint64_t digits = 0;
    if (!shared || __builtin_mul_overflow(x.digits / shared, y.digits, &digits)) return NULL;
    for (; exponent < 0 && digits % 10 == 0; exponent++) digits /= 10;
    uint64_t whole = digits;
    char text[64];
    int size = exponent >= 0 && scale(&whole, exponent)
                   ? snprintf(text, sizeof text, "%" PRIu64, whole)
                   : snprintf(text, sizeof text, "%" PRIu64 "e%ld", digits, exponent);
    json_t *common = pm_json_number(text, (size_t)size);
    if (!common) set_fail(set);
    return common;
}

/* Whether the integer is inside a lower bound when `sign` is 1, or an upper one when it is -1. */
static bool is_inside(int64_t integer, const pm_value *limit, bool exclusive, int sign) {
    pm_value value = {.kind = PM_INTEGER, .storage = PM_STORED_INT64, .as.integer = integer};
    int order = pm_number_compare(&value, limit) * sign;
    return exclusive ? order > 0 : order >= 0;
}

/* Bisection needs nothing but the exact comparison, however the bound is stored. */
static bool nearest_integer(pm_shape_bound bound, int sign, int64_t *nearest) {
    pm_value limit;
    if (!bound.value || !pm_json_as_number(bound.value, &limit)) return false;
    if (limit.storage == PM_STORED_INT64) {
        return !__builtin_add_overflow(limit.as.integer, bound.exclusive ? sign : 0, nearest);
    }
    int64_t inside = sign > 0 ? INT64_MAX : INT64_MIN;
    int64_t outside = sign > 0 ? INT64_MIN : INT64_MAX;
    if (!is_inside(inside, &limit, bound.exclusive, sign)) return false;
    if (is_inside(outside, &limit, bound.exclusive, sign)) return false;
    while (inside - sign != outside) {
        int64_t middle = inside / 2 + outside / 2 + (inside % 2 + outside % 2) / 2;
        *(is_inside(middle, &limit, bound.exclusive, sign) ? &inside : &outside) = middle;
    }
    *nearest = inside;
    return true;
}

bool pm_shape_least_integer(const pm_shape_number *number, int64_t *least) {
    return nearest_integer(number->min, 1, least);
}

bool pm_shape_greatest_integer(const pm_shape_number *number, int64_t *greatest) {
    return nearest_integer(number->max, -1, greatest);
}

pm_shape_bound tighter_bound(pm_shape_bound a, pm_shape_bound b, int sign) {
    if (!a.value || !b.value) return a.value ? a : b;
    int order = pm_json_compare(a.value, b.value) * sign;
    return order > 0 || (order == 0 && (a.exclusive || !b.exclusive)) ? a : b;
}

unsigned kinds_within(pm_shape_bound min, pm_shape_bound max, unsigned kinds) {
    kinds &= PM_MASK_NUMBERS;
    if (!min.value || !max.value) return kinds;
    int order = pm_json_compare(min.value, max.value);
    if (order > 0 || (order == 0 && (min.exclusive || max.exclusive))) return 0;
    int64_t least = 0;
    int64_t greatest = 0;
    bool has_no_integer = kinds == PM_MASK_INTEGERS && nearest_integer(min, 1, &least) &&
                          nearest_integer(max, -1, &greatest) && least > greatest;
    return has_no_integer ? 0 : kinds;
}
