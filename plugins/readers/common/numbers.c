#include "plugins/readers/common/numbers.h"

#include <inttypes.h>
#include <stdlib.h>

#include "plugins/readers/common/unicode.h"

/* Appends a run of digits, or a zero for an empty one, and returns its end. */
static const char *write_digits(pm_buffer *out, const char *at, const char *end) {
    size_t size = out->size;
    for (;; at++) {
        const char *start = at;
        while (at < end && is_digit(*at)) at++;
        pm_buffer_append(out, start, (size_t)(at - start));
        if (at == end || *at != '_') break;
    }
    if (out->size == size) pm_buffer_puts(out, "0");
    return at;
}

static const char *write_sign(pm_buffer *out, const char *at) {
    if (*at == '-') pm_buffer_puts(out, "-");
    return at + (*at == '-' || *at == '+');
}

void write_decimal(pm_buffer *out, pm_text text, bool is_float) {
    const char *end = text.bytes + text.size;
    const char *at = write_sign(out, text.bytes);
    while (at < end && (*at == '0' || *at == '_')) at++;
    at = write_digits(out, at, end);
    if (at < end ? *at == '.' : is_float) {
        pm_buffer_puts(out, ".");
        at = write_digits(out, at + (at < end), end);
    }
    if (at == end) return;
    pm_buffer_append(out, at, 1);
    write_digits(out, write_sign(out, at + 1), end);
}

/* Takes digits while they fit in 32 bits, or one group in base 60. */
static uint64_t take_digits(const char **at, const char *end, unsigned radix, uint64_t *scale) {
    uint64_t value = 0;
    if (**at == ':') {
        for (++*at; *at < end && is_digit(**at); ++*at) value = value * 10 + digit_value(**at);
        *scale = 60;
        return value;
    }
    for (*scale = 1; *at < end && **at != ':' && *scale * radix <= 1U << 29; ++*at) {
        if (**at == '_') continue;
        value = value * radix + digit_value(**at);
        *scale *= radix;
    }
    return value;
}

/* Not with GMP, which ends the process when memory runs out. A limb holds nine decimal digits. */
void write_from_radix(pm_buffer *out, pm_text digits, unsigned radix) {
    enum { LIMB = 1000000000, LEAST_DIGITS_IN_A_LIMB = 7 };
    uint32_t *limbs = calloc(digits.size / LEAST_DIGITS_IN_A_LIMB + 2, sizeof *limbs);
    if (!limbs) {
        out->failed = true;
        return;
    }
    size_t count = 1;
    for (const char *at = digits.bytes, *end = at + digits.size; at < end;) {
        uint64_t scale = 1;
        uint64_t carry = take_digits(&at, end, radix, &scale);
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
