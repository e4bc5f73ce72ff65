/* What a generator asks of the schema and of the plugins before it plans any code. */
#ifndef PM_COMMON_CODE_SOURCE_H
#define PM_COMMON_CODE_SOURCE_H

#include "plugins/common/rewrite/rewrite.h"
#include "plugins/common/shape/shape.h"

/* Makes references static, restates `unevaluated*`, and takes out what `supports` refuses. */
pm_status code_rewrite(pm_conversion *conversion, rewrite_supports *supports, void *data);
/* The same for a target that can check every standard keyword. It keeps the plugins' keywords that
 * have an export, and the formats that have a check as a schema or the mapping's `field`. Another
 * format gives way to its approximation. `language` stands in messages. */
pm_status code_rewrite_for_checks(pm_conversion *conversion, pm_arena *arena, const char *language,
                                  const char *field);

/* The definitions of the main document, at any depth, whether or not they are used. */
pm_list code_definitions(const pm_conversion *conversion, pm_arena *arena);
/* The code that a plugin gives for its keyword, in the arena, or NULL. */
const char *code_of_keyword(const pm_conversion *conversion, const pm_constraint *constraint,
                            pm_arena *arena);
/* What is known of a `format`, or NULL. Sets `*status` only on a failure. */
const pm_format_info *code_format(const pm_conversion *conversion, const pm_constraint *format,
                                  pm_status *status);
/* The PM_MASK of the values that the format checks. */
unsigned code_format_kinds(shape_set *shapes, const pm_constraint *format,
                           const pm_format_info *info);

#endif
