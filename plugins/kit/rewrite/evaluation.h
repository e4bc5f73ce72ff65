/* Which members or items a node's other keywords evaluate, and under what conditions. */
#ifndef PM_COMMON_EVALUATION_H
#define PM_COMMON_EVALUATION_H

#include "plugins/kit/rewrite/rewrites.h"

/* What is evaluated whenever one condition holds, on top of those of its parent. */
typedef struct cover {
    struct cover *parent; /* NULL for what is evaluated always */
    /* The condition: this child of `anyOf`, `oneOf` or `if` matches (or for `if` at index 1, does
     * not), or the member that this entry of `dependentSchemas` names is there. */
    const pm_constraint *choice;
    size_t index;
    pm_node *condition; /* as a schema; made on demand */

    bool covers_all;
    pm_list names;    /* pm_text */
    pm_list patterns; /* pm_text */
    size_t prefix;
    pm_list matchers; /* pm_node: the items that match one are evaluated */
} cover;

/* Lists the covers that an unevaluated keyword sees, the unconditional one first. The list is
 * empty when that cannot be known, or would take more than is left of `budget`. Where a plugin's
 * keyword is the cause, sets `*opaque` to that. */
pm_list find_covers(const pm_constraint *unevaluated, pm_evaluated_parts parts, size_t *budget,
                    const pm_constraint **opaque);
/* A schema that holds exactly when the cover is in force, given that the node's other keywords
 * hold. */
pm_node *cover_condition(cover *of);
/* True when the two are never in force together. */
bool covers_exclude(const cover *a, const cover *b);

#endif
