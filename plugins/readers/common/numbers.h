/* From other syntaxes' numbers to their JSON spelling. Underscores are passed over. */
#ifndef PM_READERS_NUMBERS_H
#define PM_READERS_NUMBERS_H

#include <pmconv/support.h>

/* From a form such as +012, 1_000., .5 or 1e3. With `is_float`, 1 becomes 1.0. */
void write_decimal(pm_buffer *out, pm_text text, bool is_float);
/* From digits without a sign or a prefix. Groups in base 60 may follow, as in 190:20:30. It takes
 * quadratic time. */
void write_from_radix(pm_buffer *out, pm_text digits, unsigned radix);

#endif
