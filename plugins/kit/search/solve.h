/* Finding a value that meets a claim, or proving that there is none.
 *
 * goals.c remembers each claim that was asked about, which is what ends recursion. branch.c chooses
 * among a claim's alternatives for one kind of value, until only atoms are left. A file for each
 * kind then builds a value from those atoms, and asks in turn for its members or items. */
#ifndef PM_SEARCH_SOLVE_H
#define PM_SEARCH_SOLVE_H

#include "plugins/kit/search/claim.h"

/* A bit for each choice that something depends on, by its depth. The last stands for all deeper. */
typedef uint64_t choices;

typedef struct outcome {
    truth exists;
    const pm_value *value; /* for YES. Where opaque rules take part, it is only a candidate */
    choices because;       /* for NO */
    const char *cause;     /* for MAYBE */
} outcome;

/* A claim that the value being built has to meet. */
typedef struct fact {
    claim claim;
    uint32_t shadowed; /* the rule's `fact` before this one */
    rule *rule;
    choices because;
} fact;

typedef struct facts {
    fact *items;
    size_t count;
} facts;

typedef struct solver {
    facts trail;
    size_t trail_capacity;
    struct goal *running;
    size_t depth;
    pm_list open;  /* goals */
    pm_list woken; /* those to try again */
    pm_list put_off;
    size_t put_off_done;
} solver;

#define CAUSE_STEPS "the search passed the limit search-steps"
#define CAUSE_SIZE "a value would be too large to show"
#define CAUSE_OPAQUE "a keyword or format there can only be tested, not reasoned about"

static inline outcome found(const pm_value *value) { return (outcome){YES, value}; }
static inline outcome refuted(choices because) { return (outcome){NO, .because = because}; }
static inline outcome doubted(const char *cause) { return (outcome){MAYBE, .cause = cause}; }
static inline bool is_affirmed(const fact *of) { return !is_negated(of->claim); }

static inline pm_search_answer answer_of(truth exists) {
    return exists == YES ? PM_SEARCH_FOUND : exists == NO ? PM_SEARCH_NONE : PM_SEARCH_UNDECIDED;
}

/* One question, with a budget of its own. */
outcome solve(pm_search *self, claim of);
/* The same with at most that many steps, for an answer that one can do without. */
outcome solve_briefly(pm_search *self, claim of, int64_t steps);
/* For a part of the value being built. A NO may be taken back; then the asker runs again. */
outcome ask(pm_search *self, claim of);

/* branch.c; `kinds` is one kind, or the integers. */
outcome solve_kind(pm_search *self, claim of, unsigned kinds);

choices because_of_all(facts atoms);
/* False when one of them is known to fail. */
bool may_meet(pm_search *self, facts atoms, const pm_value *value);

typedef struct size_range {
    uint64_t least;
    uint64_t most;
    choices because_least;
    choices because_most;
} size_range;

size_range sizes_of(facts atoms);

/* build.c: a value of `kinds` that meets the atoms, on the way to meeting `goal`. */
outcome build_value(pm_search *self, claim goal, unsigned kinds, facts atoms);
outcome build_number(pm_search *self, facts atoms, bool is_integer);
outcome build_string(pm_search *self, facts atoms);
outcome build_array(pm_search *self, facts atoms);
outcome build_object(pm_search *self, facts atoms);
/* distinct.c: an array of different items that meet the claims in turn. */
outcome build_distinct(pm_search *self, const claim *items, size_t count);

#endif
