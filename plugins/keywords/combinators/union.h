/* anyOf and oneOf. */
#ifndef PM_KEYWORDS_COMBINATORS_UNION_H
#define PM_KEYWORDS_COMBINATORS_UNION_H

#include "plugins/keywords/combinators/families.h"

typedef struct union_rule {
    const pm_constraint *constraint;
    const pm_compiled **branches;
    size_t count;
    bool is_exclusive;
    const void *clues; /* for pm_run_keep */
} union_rule;

/* --- Tags: members that a branch holds to a few constants (tags.c) */

enum { MOST_TAG_VALUES = 512, MOST_TAG_NAMES = 6 };

typedef struct tag_values {
    size_t count;
    const json_t *values[MOST_TAG_VALUES];
} tag_values;

/* True when an object that passes the node can have only these values in that member. */
bool find_tag_values(const pm_node *node, pm_text name, tag_values *found);

typedef struct tag_names {
    size_t count;
    pm_text names[MOST_TAG_NAMES];
} tag_names;

/* The members that may tell the branches apart, as the first few branches suggest. */
void find_tag_names(const union_rule *rule, tag_names *found);

/* --- Errors (choice.c, overlap.c) */

pm_test explain_union;
/* Takes `passing`, the indices of the two or more branches that match. Returns false. */
bool report_overlap(const union_rule *rule, json_t *passing, const pm_value *value, pm_run *run);

#endif
