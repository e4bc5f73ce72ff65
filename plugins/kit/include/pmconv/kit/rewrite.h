/* Rewrites of the model that several targets and passes share. Each edits the conversion's schema
 * and keeps its verdicts, or widens them and reports the loss. */
#ifndef PMCONV_KIT_REWRITE_H
#define PMCONV_KIT_REWRITE_H

#include <pmconv/plugin.h>

PM_BEGIN_DECLS

/* Whether the target can say a constraint that applies. When it cannot, it may write the reason. */
typedef bool pm_rewrite_supports(const pm_constraint *constraint, void *data, pm_buffer *reason);

/* Leaves no constraint that `supports` refuses. Each gives way to its expansion where it has one.
 * The rest, and unresolved references, are left out so that the root only accepts more, whatever
 * `not`, `oneOf` or `if` stands above them. Run the pass "static-references" first. */
PM_API pm_status pm_rewrite_unsupported(pm_conversion *conversion, pm_rewrite_supports *supports,
                                        void *data);

/* Only the first step of that: puts in the expansions. */
PM_API void pm_rewrite_expansions(pm_conversion *conversion, pm_rewrite_supports *supports,
                                  void *data);

typedef enum pm_evaluated_parts { PM_EVALUATED_MEMBERS, PM_EVALUATED_ITEMS } pm_evaluated_parts;

/* Restates `unevaluatedProperties` or `unevaluatedItems` in other keywords. Those that would pass
 * the budget, or that see an unresolved reference, are left for pm_rewrite_unsupported. Run
 * "static-references" first. */
PM_API void pm_rewrite_unevaluated_parts(pm_conversion *conversion, pm_evaluated_parts parts);

PM_END_DECLS

#endif
