/* What the facts on the trail already say of a claim. */
#ifndef PM_SEARCH_STATUS_H
#define PM_SEARCH_STATUS_H

#include "plugins/kit/search/solve.h"

typedef struct branching {
    pm_search *search;
    claim goal;
    unsigned kinds;
    size_t base; /* where this goal's facts start on the trail */
    uint64_t stamp;
    choices conflict;
    const char *doubt;
    size_t failures; /* since the last start */
    size_t patience;
} branching;

/* How the parts of a connective stand. Those of a denied RULE_ALL are seen negated, so that it too
 * is about how many hold. */
typedef struct tally {
    size_t holding;
    size_t open;
    claim first_open;
    choices because_holding;
    choices because_failing;
} tally;

/* What a fact about a member or an item asks of its value. */
static inline claim asked_by(const fact *of) {
    return claim_if(is_affirmed(of), of->rule->parts[0]);
}

/* Call it before the others, whenever facts were taken back or another goal has run. Facts that are
 * added after it may be overlooked. */
void statuses_renew(branching *self);
const fact *fact_about(const branching *self, const rule *of);
/* Sets `*because` unless it is MAYBE. */
truth status_of(branching *self, claim of, choices *because);
tally count_parts(branching *self, const rule *of);

/* branch.c: adds a fact. False, with `conflict` set, when it contradicts the others. */
bool assume(branching *self, claim of, choices because);

/* --- lemmas.c. Both add only facts that follow from the others. */

/* For a conjunction that is denied. YES when it added facts, and NO for a contradiction. */
truth learn_of_parts(branching *self, const rule *all);
/* False for a contradiction. */
bool learn_of_unions(branching *self);

#endif
