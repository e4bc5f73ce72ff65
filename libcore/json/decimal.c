/* The C library converts here, but never sees or supplies a decimal point, so the locale cannot
 * matter. */
#include "libcore/json/decimal.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* More digits than can decide how a double is rounded. */
enum { DECIDING_DIGITS = 780 };

const double POWERS_OF_TEN[LARGEST_EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static int64_t read_exponent(const char *at, const char *end) {
    bool negative = at < end && *at == '-';
    int64_t exponent = 0;
    for (; at < end; at++) {
        if (*at >= '0' && *at <= '9') exponent = exponent * 10 + (*at - '0');
    }
    return negative ? -exponent : exponent;
}

void decimal_of_spelling(decimal *out, const char *spelling, size_t size) {
    const char *limit = spelling + size;
    const char *dot = NULL;
    out->negative = *spelling == '-';
    const char *first = spelling + out->negative;
    const char *end = first;
    for (; end < limit && (*end | 0x20) != 'e'; end++) {
        if (*end == '.') dot = end;
    }
    int64_t exponent = end < limit ? read_exponent(end + 1, limit) : 0;
    if (!dot) dot = end;
    while (first < end && (*first == '0' || *first == '.')) first++;
    while (end > first && (end[-1] == '0' || end[-1] == '.')) end--;
    out->digits = first;
    out->end = end;
    out->count = (size_t)(end - first) - (first < dot && dot < end);
    out->point = out->count ? exponent + (dot - first) + (first > dot) : 0;
    out->negative &= out->count != 0;
}

static void of_units(decimal *out, bool negative, uint64_t units, int64_t exponent) {
    char *end = out->own + sizeof out->own;
    char *at = end;
    do {
        *--at = (char)('0' + units % 10);
    } while (units /= 10);
    if (negative) *--at = '-';
    decimal_of_spelling(out, at, (size_t)(end - at));
    if (out->count) out->point += exponent;
}

/* Two decimals of up to 15 digits never share a double, so the first one found is the only one. */
static bool of_short_double(decimal *out, double real) {
    double size = fabs(real);
    for (int places = 0; places <= LARGEST_EXACT_POWER; places++) {
        double scaled = size * POWERS_OF_TEN[places];
        if (scaled >= POWERS_OF_TEN[DOUBLE_SAFE_DIGITS]) return false;
        uint64_t units = (uint64_t)scaled;
        units += scaled - (double)units >= 0.5;
        if ((double)units / POWERS_OF_TEN[places] != size) continue;
        of_units(out, real < 0, units, -places);
        return true;
    }
    return false;
}

void decimal_of_double(decimal *out, double real) {
    if (of_short_double(out, real)) return;
    for (int count = fabs(real) < DBL_MIN ? 1 : DOUBLE_SAFE_DIGITS;; count++) {
        char printed[48];
        int size = snprintf(printed, sizeof printed, "%.*e", count - 1, real);
        const char *at = printed;
        uint64_t units = 0;
        for (; *at && *at != 'e'; at++) {
            if (*at >= '0' && *at <= '9') units = units * 10 + (uint64_t)(*at - '0');
        }
        of_units(out, real < 0, units, read_exponent(at + 1, printed + size) - (count - 1));
        if (count == DOUBLE_MOST_DIGITS || decimal_to_double(out) == real) return;
    }
}

void decimal_of_number(decimal *out, const pm_value *number) {
    if (number->storage == PM_STORED_TEXT) {
        decimal_of_spelling(out, number->as.text, number->size);
    } else if (number->storage == PM_STORED_DOUBLE) {
        decimal_of_double(out, number->as.real);
    } else {
        uint64_t bits = (uint64_t)number->as.integer;
        of_units(out, number->as.integer < 0, number->as.integer < 0 ? -bits : bits, 0);
    }
}

double decimal_to_double(const decimal *number) {
    if (!number->count) return 0;
    char text[DECIDING_DIGITS + 32];
    size_t count = number->count < DECIDING_DIGITS ? number->count : DECIDING_DIGITS;
    const char *at = number->digits;
    for (size_t i = 0; i < count; i++) text[i] = decimal_next(&at);
    /* The digits left out are not all zero, and that is all that rounding needs of them. */
    if (count < number->count) text[count++] = '1';
    (void)snprintf(text + count, sizeof text - count, "e%" PRId64, number->point - (int64_t)count);
    double size = strtod(text, NULL);
    return number->negative ? -size : size;
}

static int compare_sizes(const decimal *a, const decimal *b) {
    if (!a->count || !b->count) return (a->count != 0) - (b->count != 0);
    if (a->point != b->point) return a->point < b->point ? -1 : 1;
    const char *in_a = a->digits;
    const char *in_b = b->digits;
    while (in_a < a->end && in_b < b->end) {
        int difference = decimal_next(&in_a) - decimal_next(&in_b);
        if (difference) return difference < 0 ? -1 : 1;
    }
    return (in_a < a->end) - (in_b < b->end);
}

int decimal_compare(const decimal *a, const decimal *b) {
    if (a->negative != b->negative) return a->negative ? -1 : 1;
    return a->negative ? compare_sizes(b, a) : compare_sizes(a, b);
}
