/* Exact numbers as whole counts of a small unit: at the scale 2, 1.5 is 150.
 *
 * They have a fixed size, since GMP's own integers abort when an allocation fails. */
#ifndef PM_SEARCH_DECIMAL_H
#define PM_SEARCH_DECIMAL_H

#include <gmp.h>

#include "plugins/kit/search/state.h"

/* Enough for the largest double at the scale of the smallest. */
enum { DECIMAL_DIGITS = 700, DECIMAL_LIMBS = 2 * (DECIMAL_DIGITS * 4 / GMP_NUMB_BITS) };

typedef struct decimal {
    mp_size_t size; /* zero for zero */
    bool is_negative;
    mp_limb_t limbs[DECIMAL_LIMBS];
} decimal;

/* How many digits the number has after its point. */
size_t decimal_places(pm_search *self, const pm_value *number);
/* False when it has too many digits at that scale. */
bool decimal_read(pm_search *self, const pm_value *number, size_t scale, decimal *out);
const pm_value *decimal_write(pm_search *self, const decimal *number, size_t scale);
/* `digit` times 10 to the `power`, which is below DECIMAL_DIGITS. */
void decimal_set(decimal *out, unsigned digit, size_t power);

int decimal_compare(const decimal *a, const decimal *b);
void decimal_negate(decimal *number);
void decimal_add(decimal *sum, const decimal *more);
/* The divisor and `step` are above zero. */
bool decimal_divides(const decimal *divisor, const decimal *number);
/* Rounds a number that is not negative up to a multiple. */
void decimal_round_up(decimal *number, const decimal *step);
/* Makes `step` the least common multiple of the two. False when that is too large. */
bool decimal_join(decimal *step, const decimal *other);

#endif
