/* Rewrites of the model that several targets and passes share. Each edits the conversion's schema
 * and keeps its verdicts, or widens them and reports the loss. */
#ifndef PM_COMMON_REWRITE_H
#define PM_COMMON_REWRITE_H

#include <pmconv/plugin.h>

/* Whether the target can say a constraint that applies. When it cannot, it may write the reason. */
typedef bool rewrite_supports(const pm_constraint *constraint, void *data, pm_buffer *reason);

/* Leaves no constraint that `supports` refuses. Each gives way to its expansion where it has one.
 * The rest, and unresolved references, are left out so that the root only accepts more, whatever
 * `not`, `oneOf` or `if` stands above them. Run the pass "static-references" first. */
pm_status rewrite_unsupported(pm_conversion *conversion, rewrite_supports *supports, void *data);

/* Only the first step of that: puts in the expansions. */
void rewrite_expansions(pm_conversion *conversion, rewrite_supports *supports, void *data);

/* Restates `unevaluatedProperties` and `unevaluatedItems` in other keywords. Those that would pass
 * the budget, or that see an unresolved reference, are left for rewrite_unsupported. Run
 * "static-references" first. */
pm_status rewrite_unevaluated(pm_conversion *conversion);

#endif
