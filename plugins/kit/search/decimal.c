/* Arithmetic on decimals. */
#include "plugins/kit/search/decimal.h"

#include <stdlib.h>

#include "plugins/kit/search/values.h"

#define HUGE_EXPONENT 1000000000LL

/* The digits, as values and without zeros at either end, times a power of ten. */
typedef struct spelled {
    unsigned char *digits;
    size_t count;
    long long exponent;
    bool is_negative;
} spelled;

static spelled spell(pm_search *self, const pm_value *number) {
    pm_value_write(text_begin(self), number, PM_LAYOUT_COMPACT);
    spend(self, 8 + text_end(self).size);
    const char *at = self->text.bytes;
    spelled made = {(unsigned char *)self->text.bytes, .is_negative = *at == '-'};
    bool in_fraction = false;
    for (at += made.is_negative; *at && *at != 'e' && *at != 'E'; at++) {
        made.exponent -= in_fraction;
        in_fraction |= *at == '.';
        if (*at != '.' && (made.count || *at != '0')) {
            made.digits[made.count++] = (unsigned char)(*at - '0');
        }
    }
    long long written = *at ? strtoll(at + 1, NULL, 10) : 0;
    made.exponent += written > HUGE_EXPONENT    ? HUGE_EXPONENT
                     : written < -HUGE_EXPONENT ? -HUGE_EXPONENT
                                                : written;
    for (; made.count && !made.digits[made.count - 1]; made.count--) made.exponent++;
    return made;
}

size_t decimal_places(pm_search *self, const pm_value *number) {
    return number->kind == PM_FRACTION ? (size_t)-spell(self, number).exponent : 0;
}

static void trim(decimal *number) {
    while (number->size && !number->limbs[number->size - 1]) number->size--;
    number->is_negative &= number->size != 0;
}

static void set_digits(decimal *out, const unsigned char *digits, size_t count, size_t zeros) {
    unsigned char all[DECIMAL_DIGITS] = {0};
    memcpy(all, digits, count);
    out->size = (mp_size_t)mpn_set_str(out->limbs, all, count + zeros, 10);
    trim(out);
}

bool decimal_read(pm_search *self, const pm_value *number, size_t scale, decimal *out) {
    spelled parts = spell(self, number);
    long long zeros = parts.exponent + (long long)scale;
    out->size = 0;
    out->is_negative = parts.is_negative && parts.count;
    if (!parts.count) return true;
    if (zeros < 0 || zeros + (long long)parts.count > DECIMAL_DIGITS) return false;
    set_digits(out, parts.digits, parts.count, (size_t)zeros);
    return true;
}

void decimal_set(decimal *out, unsigned digit, size_t power) {
    out->is_negative = false;
    out->size = 0;
    if (digit) set_digits(out, &(unsigned char){(unsigned char)digit}, 1, power);
}

const pm_value *decimal_write(pm_search *self, const decimal *number, size_t scale) {
    if (!number->size) return value_of_number(self, text_of("0"));
    unsigned char all[DECIMAL_LIMBS * GMP_NUMB_BITS / 3 + 2];
    decimal copy = *number;
    size_t count = mpn_get_str(all, 10, copy.limbs, copy.size);
    const unsigned char *digits = all;
    for (; count > 1 && !*digits; count--) digits++;
    for (; scale && count > 1 && !digits[count - 1]; count--) scale--;
    pm_buffer *out = text_begin(self);
    if (number->is_negative) pm_buffer_puts(out, "-");
    for (size_t place = count > scale ? count : scale + 1; place; place--) {
        if (place == scale) pm_buffer_puts(out, ".");
        pm_buffer_append(out, &"0123456789"[place > count ? 0 : digits[count - place]], 1);
    }
    return value_of_number(self, text_end(self));
}

static int compare_sizes(const decimal *a, const decimal *b) {
    if (a->size != b->size) return a->size < b->size ? -1 : 1;
    return a->size ? mpn_cmp(a->limbs, b->limbs, a->size) : 0;
}

int decimal_compare(const decimal *a, const decimal *b) {
    if (a->is_negative != b->is_negative) return a->is_negative ? -1 : 1;
    return a->is_negative ? compare_sizes(b, a) : compare_sizes(a, b);
}

void decimal_negate(decimal *number) { number->is_negative = number->size && !number->is_negative; }

void decimal_add(decimal *sum, const decimal *more) {
    if (!more->size) return;
    if (!sum->size) {
        *sum = *more;
        return;
    }
    bool is_larger = compare_sizes(sum, more) >= 0;
    const decimal *large = is_larger ? sum : more;
    const decimal *small = is_larger ? more : sum;
    mp_size_t size = large->size;
    if (sum->is_negative == more->is_negative) {
        sum->limbs[size] = mpn_add(sum->limbs, large->limbs, size, small->limbs, small->size);
        size++;
    } else {
        mpn_sub(sum->limbs, large->limbs, size, small->limbs, small->size);
    }
    sum->is_negative = large->is_negative;
    sum->size = size;
    trim(sum);
}

/* Without regard to signs. */
static void divide(const decimal *number, const decimal *by, decimal *quotient, decimal *rest) {
    quotient->is_negative = rest->is_negative = false;
    if (number->size < by->size) {
        quotient->size = 0;
        rest->size = number->size;
        memcpy(rest->limbs, number->limbs, (size_t)number->size * sizeof(mp_limb_t));
        return;
    }
    mpn_tdiv_qr(quotient->limbs, rest->limbs, 0, number->limbs, number->size, by->limbs, by->size);
    quotient->size = number->size - by->size + 1;
    rest->size = by->size;
    trim(quotient);
    trim(rest);
}

bool decimal_divides(const decimal *divisor, const decimal *number) {
    decimal quotient;
    decimal rest;
    divide(number, divisor, &quotient, &rest);
    return !rest.size;
}

void decimal_round_up(decimal *number, const decimal *step) {
    decimal quotient;
    decimal rest;
    divide(number, step, &quotient, &rest);
    if (!rest.size) return;
    decimal_negate(&rest);
    decimal_add(number, &rest);
    decimal_add(number, step);
}

bool decimal_join(decimal *step, const decimal *other) {
    decimal common = *step;
    decimal quotient;
    decimal rest;
    for (decimal next = *other; next.size; next = rest) {
        divide(&common, &next, &quotient, &rest);
        common = next;
    }
    divide(step, &common, &quotient, &rest);
    /* Room is left for sums. */
    if (quotient.size + other->size > DECIMAL_LIMBS - 4) return false;
    const decimal *large = quotient.size > other->size ? &quotient : other;
    const decimal *small = quotient.size > other->size ? other : &quotient;
    mpn_mul(step->limbs, large->limbs, large->size, small->limbs, small->size);
    step->size = large->size + small->size;
    trim(step);
    return true;
}
