/* Working out which branch of a union a failing value was meant for. */
#ifndef PM_KEYWORDS_COMBINATORS_MEANT_H
#define PM_KEYWORDS_COMBINATORS_MEANT_H

#include "plugins/keywords/combinators/union.h"

typedef struct candidate {
    size_t index;
    const pm_node *node;
    const pm_trial *trial;
    const pm_fault *faults; /* the first few */
    size_t fault_count;
    long score;
} candidate;

typedef struct candidates {
    candidate *items;
    size_t count;
} candidates;

/* Each of these drops the candidates that another beats. */
/* Returns the discriminator's member when it names no branch, else NULL. */
const pm_value *keep_discriminated(candidates *all, const union_rule *rule, const pm_value *value);
/* Returns false, having reported it, when a tag has a value that no branch takes. */
bool keep_tagged(candidates *all, const union_rule *rule, const pm_value *value, pm_run *run);
/* Runs the trials, and keeps those that matched furthest. */
void keep_closest(candidates *all, const union_rule *rule, const pm_value *value, pm_run *run);

/* Reports that member, with the names that it could have. False when the branches have none. */
bool report_discriminator(const candidates *all, const union_rule *rule, const pm_value *tag,
                          pm_run *run);

/* Appends a copy of the value to the array, unless `seen` holds its like. */
void append_distinct(pm_run *run, json_t *array, pm_map *seen, const json_t *value);

#endif
