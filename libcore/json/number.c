#include "libcore/json/number.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "libcore/json/decimal.h"
#include "libcore/support/hash.h"

enum { INT64_SAFE_DIGITS = 18, UINT64_MOST_DIGITS = 20 };
/* Where JavaScript, too, starts to write an exponent. */
enum { LARGEST_PLAIN_POINT = 21, SMALLEST_PLAIN_POINT = -5 };

#define LARGEST_EXACT_INTEGER (INT64_C(1) << DBL_MANT_DIG)

static bool is_digit_at(const char *at, const char *end) {
    return at < end && (unsigned char)(*at - '0') < 10;
}

/* The sum wraps past 19 digits; callers count them. */
static const char *add_digits(const char *at, const char *end, uint64_t *units) {
    uint64_t sum = *units;
    for (; is_digit_at(at, end); at++) sum = sum * 10 + (uint64_t)(*at - '0');
    *units = sum;
    return at;
}

static bool magnitude_of(const decimal *number, uint64_t *out) {
    if (number->point > UINT64_MOST_DIGITS || number->point < (int64_t)number->count) return false;
    const char *at = number->digits;
    *out = 0;
    for (int64_t i = 0; i < number->point; i++) {
        unsigned digit = at < number->end ? (unsigned)(decimal_next(&at) - '0') : 0;
        if (__builtin_mul_overflow(*out, 10, out) || __builtin_add_overflow(*out, digit, out)) {
            return false;
        }
    }
    return true;
}

static bool int64_of(const decimal *number, int64_t *out) {
    uint64_t size = 0;
    if (!magnitude_of(number, &size) || size > (uint64_t)INT64_MAX + number->negative) return false;
    *out = (int64_t)(number->negative ? -size : size);
    return true;
}

static void store_long(const char *spelling, size_t size, bool is_integer, pm_value *out) {
    decimal number;
    decimal_of_spelling(&number, spelling, size);
    pm_kind kind = number.point >= (int64_t)number.count ? PM_WHOLE : PM_FRACTION;
    *out = (pm_value){.kind = is_integer ? PM_INTEGER : kind};
    if (is_integer && int64_of(&number, &out->as.integer)) return;
    bool is_normal = number.point > DBL_MIN_10_EXP && number.point <= DBL_MAX_10_EXP;
    if (!is_integer && number.count <= DOUBLE_SAFE_DIGITS && is_normal) {
        out->storage = PM_STORED_DOUBLE;
        out->as.real = decimal_to_double(&number);
        return;
    }
    out->storage = PM_STORED_TEXT;
    out->size = (uint32_t)size;
    out->as.text = spelling;
}

static number_fault skip_exponent(const char **at, const char *end) {
    uint64_t ignored = 0;
    (*at)++;
    *at += *at < end && (**at == '+' || **at == '-');
    if (!is_digit_at(*at, end)) return NUMBER_LACKS_DIGIT;
    while (*at < end && **at == '0') (*at)++;
    const char *first = *at;
    *at = add_digits(first, end, &ignored);
    return *at - first > MOST_EXPONENT_DIGITS ? NUMBER_HUGE_EXPONENT : NUMBER_FINE;
}

number_fault number_read(const char **at, const char *end, pm_value *out) {
    const char *start = *at;
    bool negative = start < end && *start == '-';
    const char *first = start + negative;
    uint64_t units = 0;
    const char *dot = add_digits(first, end, &units);
    const char *last = *at = dot;
    if (dot == first) return NUMBER_LACKS_DIGIT;
    if (*first == '0' && dot - first > 1) return NUMBER_LEADING_ZERO;
    if (dot < end && *dot == '.') {
        last = *at = add_digits(dot + 1, end, &units);
        if (last == dot + 1) return NUMBER_LACKS_DIGIT;
    }
    if (last < end && (*last | 0x20) == 'e') {
        number_fault fault = skip_exponent(at, end);
        if (!fault) store_long(start, (size_t)(*at - start), false, out);
        return fault;
    }
    if (last == dot && last - first <= INT64_SAFE_DIGITS) {
        *out = (pm_value){PM_INTEGER, .as.integer = negative ? -(int64_t)units : (int64_t)units};
    } else if (last != dot && last - first <= DOUBLE_SAFE_DIGITS + 1) {
        double size = (double)units / POWERS_OF_TEN[last - dot - 1];
        *out = (pm_value){size == (double)(int64_t)size ? PM_WHOLE : PM_FRACTION, PM_STORED_DOUBLE,
                          .as.real = negative ? -size : size};
    } else if (last != dot && last[-1] != '0' && *first != '0') {
        *out = (pm_value){PM_FRACTION, PM_STORED_TEXT, .size = (uint32_t)(last - start),
                          .as.text = start};
    } else {
        store_long(start, (size_t)(last - start), last == dot, out);
    }
    return NUMBER_FINE;
}

pm_value number_promoted(const pm_value *number) {
    if (number->storage != PM_STORED_TEXT || number->kind == PM_INTEGER) return *number;
    decimal exact;
    decimal shortest;
    decimal_of_number(&exact, number);
    double real = exact.count <= DOUBLE_MOST_DIGITS ? decimal_to_double(&exact) : INFINITY;
    if (isinf(real)) return *number;
    decimal_of_double(&shortest, real);
    if (decimal_compare(&exact, &shortest)) return *number;
    return (pm_value){number->kind, PM_STORED_DOUBLE, .as.real = real};
}

double pm_number_to_double(const pm_value *number) {
    if (number->storage == PM_STORED_DOUBLE) return number->as.real;
    if (number->storage == PM_STORED_INT64) return (double)number->as.integer;
    decimal exact;
    decimal_of_number(&exact, number);
    return decimal_to_double(&exact);
}

bool pm_number_to_int64(const pm_value *number, int64_t *out) {
    if (number->storage == PM_STORED_INT64) {
        *out = number->as.integer;
        return true;
    }
    decimal exact;
    decimal_of_number(&exact, number);
    return int64_of(&exact, out);
}

bool number_to_uint64(const pm_value *number, uint64_t *out) {
    if (number->storage == PM_STORED_INT64) {
        *out = (uint64_t)number->as.integer;
        return number->as.integer >= 0;
    }
    decimal exact;
    decimal_of_number(&exact, number);
    return !exact.negative && magnitude_of(&exact, out);
}

/* True when the number's double orders it rightly among others of which that is true. */
static bool is_its_double(const pm_value *number) {
    if (number->storage != PM_STORED_INT64) return number->storage == PM_STORED_DOUBLE;
    return number->as.integer < LARGEST_EXACT_INTEGER &&
           number->as.integer > -LARGEST_EXACT_INTEGER;
}

int pm_number_compare(const pm_value *a, const pm_value *b) {
    if (a->storage == PM_STORED_INT64 && b->storage == PM_STORED_INT64) {
        return (a->as.integer > b->as.integer) - (a->as.integer < b->as.integer);
    }
    if (is_its_double(a) && is_its_double(b)) {
        double left = pm_number_to_double(a);
        double right = pm_number_to_double(b);
        return (left > right) - (left < right);
    }
    decimal left;
    decimal right;
    decimal_of_number(&left, a);
    decimal_of_number(&right, b);
    return decimal_compare(&left, &right);
}

static uint64_t hash_double(double real) {
    real += 0.0; /* minus zero becomes zero */
    return hash_bytes(&real, sizeof real);
}

/* Only a few numbers of up to 17 digits share a normal double, so that may stand for them. */
uint64_t number_hash(const pm_value *number) {
    double real = is_its_double(number) ? pm_number_to_double(number) : NAN;
    if (real == 0 || isnormal(real)) return hash_double(real);
    decimal exact;
    decimal_of_number(&exact, number);
    real = exact.count <= DOUBLE_MOST_DIGITS ? decimal_to_double(&exact) : NAN;
    if (!exact.count || isnormal(real)) return hash_double(real);
    uint64_t hash = hash_bytes(&exact.point, sizeof exact.point) + exact.negative;
    for (const char *at = exact.digits; at < exact.end;) {
        hash = hash_mix(hash + (uint64_t)decimal_next(&at), hash_seed() | 1);
    }
    return hash;
}

static void write_zeros(pm_buffer *out, int64_t count) {
    if (count > 0) pm_buffer_append(out, "000000000000000000000", (size_t)count);
}

void number_write_double(pm_buffer *out, double real) {
    decimal number;
    decimal_of_double(&number, real);
    int64_t count = (int64_t)number.count;
    if (signbit(real)) pm_buffer_puts(out, "-");
    if (number.point > LARGEST_PLAIN_POINT || number.point < SMALLEST_PLAIN_POINT) {
        pm_buffer_printf(out, "%c%s%.*se%" PRId64, number.digits[0], count > 1 ? "." : "",
                         (int)count - 1, number.digits + 1, number.point - 1);
    } else if (number.point <= 0) {
        pm_buffer_puts(out, "0.");
        write_zeros(out, count ? -number.point : 1);
        pm_buffer_append(out, number.digits, number.count);
    } else if (number.point >= count) {
        pm_buffer_append(out, number.digits, number.count);
        write_zeros(out, number.point - count);
        pm_buffer_puts(out, ".0");
    } else {
        pm_buffer_printf(out, "%.*s.%.*s", (int)number.point, number.digits,
                         (int)(count - number.point), number.digits + number.point);
    }
}

void number_write(pm_buffer *out, const pm_value *number) {
    if (number->storage == PM_STORED_TEXT) {
        pm_buffer_append(out, number->as.text, number->size);
    } else if (number->storage == PM_STORED_DOUBLE) {
        number_write_double(out, number->as.real);
    } else {
        pm_buffer_printf(out, "%" PRId64, number->as.integer);
    }
}
