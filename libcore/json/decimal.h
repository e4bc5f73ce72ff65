/* A number as its significant digits, which is how numbers of any size are compared. */
#ifndef PM_JSON_DECIMAL_H
#define PM_JSON_DECIMAL_H

#include <pmconv/value.h>

enum { DOUBLE_SAFE_DIGITS = 15, DOUBLE_MOST_DIGITS = 17, LARGEST_EXACT_POWER = 22 };

extern const double POWERS_OF_TEN[LARGEST_EXACT_POWER + 1];

/* The value is 0.DIGITS times ten to `point`. It may point into itself, so never copy one. */
typedef struct decimal {
    const char *digits; /* no zero at either end; a "." may stand among them */
    const char *end;
    size_t count; /* zero for the number zero */
    int64_t point;
    bool negative;
    char own[32];
} decimal;

/* The spelling must be well formed, with an exponent that int64 holds. */
void decimal_of_spelling(decimal *out, const char *spelling, size_t size);
/* The shortest digits that read back as this finite double. */
void decimal_of_double(decimal *out, double real);
void decimal_of_number(decimal *out, const pm_value *number);
/* The nearest double, which may be infinite. */
double decimal_to_double(const decimal *number);
int decimal_compare(const decimal *a, const decimal *b);

/* Steps over one digit. */
static inline char decimal_next(const char **at) {
    *at += **at == '.';
    return *(*at)++;
}

#endif
