/* What the kit's planners share of names, support code and the rewrites before planning. */
#ifndef PM_KIT_CODE_CODE_H
#define PM_KIT_CODE_CODE_H

#include <pmconv/kit/rewrite.h>
#include <pmconv/kit/source.h>
#include <pmconv/kit/support.h>

/* --- names.c and support.c */

/* Appends the text's words: its runs of ASCII letters and digits, parted also where the case
 * changes. The result may be empty or start with a digit. */
void pm_code_write_words(pm_buffer *out, pm_text text, pm_code_case style);

/* Takes each word of a list that is parted by spaces. */
void pm_code_reserve_words(pm_code_scope *scope, const char *words);
/* Keeps the scope from giving out the declarations' names. */
void pm_code_support_reserve(const pm_code_support *support, pm_code_scope *scope);

/* --- source.c */

/* Makes references static, restates `unevaluated*`, and takes out what `supports` refuses. */
pm_status pm_code_rewrite(pm_conversion *conversion, pm_rewrite_supports *supports, void *data);
/* The same for a target that can check every standard keyword. It keeps the plugins' keywords that
 * have an export, and the formats that have a check as a schema or the mapping's `field`. Another
 * format gives way to its approximation. `language` stands in messages. */
pm_status pm_code_rewrite_for_checks(pm_conversion *conversion, pm_arena *arena,
                                     const char *language, const char *field);

/* The definitions of the main document, at any depth, whether or not they are used. */
pm_list pm_code_definitions(const pm_conversion *conversion, pm_arena *arena);
/* What is known of a `format`, or NULL. Sets `*status` only on a failure. */
const pm_format_info *pm_code_format(const pm_conversion *conversion, const pm_constraint *format,
                                     pm_status *status);
/* The PM_MASK of the values that the format checks. */
unsigned pm_code_format_kinds(pm_shape_set *shapes, const pm_constraint *format,
                              const pm_format_info *info);

/* Appends a schema's pattern in a form that is valid under JavaScript's `u` flag and means the
 * same. It still needs quoting. */
void pm_code_write_pattern(pm_buffer *out, pm_text pattern);

#endif
