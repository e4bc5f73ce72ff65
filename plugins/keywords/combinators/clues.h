/* What the branches of a union say, as far as it helps to tell which was meant. It depends on the
 * schema alone, so each part is worked out when an error first needs it, and then kept. */
#ifndef PM_KEYWORDS_COMBINATORS_CLUES_H
#define PM_KEYWORDS_COMBINATORS_CLUES_H

#include "plugins/keywords/combinators/union.h"

typedef struct union_clues {
    const union_rule *rule;
    tag_names tags;
    const void *slots[]; /* for each branch: its declared names, then its values of each tag */
} union_clues;

typedef struct value_list {
    size_t count;
    const json_t *values[];
} value_list;

typedef struct name_list {
    size_t count;
    pm_text names[];
} name_list;

/* NULL on failure. */
const union_clues *clues_of(const union_rule *rule, pm_run *run);
/* The only values that the branch takes for a tag; none when it is free, and on failure. */
const value_list *clues_tag_values(const union_clues *clues, size_t branch, size_t tag,
                                   pm_run *run);
/* The members that the branch has a schema for; none on failure. */
const name_list *clues_declared(const union_clues *clues, size_t branch, pm_run *run);

#endif
