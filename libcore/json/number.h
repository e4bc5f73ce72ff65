/* Reading, converting and writing exact numbers. */
#ifndef PM_JSON_NUMBER_H
#define PM_JSON_NUMBER_H

#include <pmconv/support.h>
#include <pmconv/value.h>

/* With more, sums of exponents could leave int64. */
enum { MOST_EXPONENT_DIGITS = 17 };

typedef enum number_fault {
    NUMBER_FINE,
    NUMBER_LACKS_DIGIT,
    NUMBER_LEADING_ZERO,
    NUMBER_HUGE_EXPONENT
} number_fault;

/* Reads the number at `*at`, stopping at `end` or where it does, and leaves `*at` there. The value
 * may borrow its spelling. */
number_fault number_read(const char **at, const char *end, pm_value *out);
/* Gives a number that is kept as text its double, where one holds it exactly. Reading leaves this
 * out past 15 digits, where it is slow and validation seldom needs it. */
pm_value number_promoted(const pm_value *number);

/* False for a fraction, and out of range. */
bool number_to_uint64(const pm_value *number, uint64_t *out);
/* Equal numbers hash alike, however they are stored. */
uint64_t number_hash(const pm_value *number);

void number_write(pm_buffer *out, const pm_value *number);
/* The shortest form of a finite double. A whole one keeps ".0" or an exponent. */
void number_write_double(pm_buffer *out, double real);

#endif
