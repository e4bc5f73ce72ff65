/* Patterns as automata, and the search for a string that some match and others do not. */
#ifndef PM_SEARCH_AUTOMATON_H
#define PM_SEARCH_AUTOMATON_H

#include "plugins/common/pattern/tree.h"
#include "plugins/kit/search/solve.h"

/* Sorted ranges of code points. Equal sets are one. */
typedef struct code_set {
    const code_range *ranges;
    size_t count;
    uint64_t stamp;
} code_set;

typedef enum step_op {
    STEP_READ,
    STEP_EITHER,
    STEP_AHEAD,
    STEP_START,
    STEP_END,
    STEP_BEHIND, /* the last character was in `set` */
    STEP_BOUNDARY,
    STEP_MATCH
} step_op;

/* A step leads on to `next`, where NULL is a dead end. */
typedef struct step {
    step_op op;
    bool is_negated;
    struct step *next;
    struct step *other; /* the second way, or what is looked ahead for */
    code_set *set;
    uint64_t visit;
    uint64_t run; /* the search that `successors` belongs to */
    claim *successors;
} step;

typedef struct machine {
    step *entry;
    pm_list sets;        /* code_set */
    pm_list sets_behind; /* those that the last character is tested against */
} machine;

typedef struct search_pattern {
    pm_text source;
    const regex *matcher;
    bool is_parsed;
    pattern_tree tree; /* without a root when the source is wrong */
    machine *machines[2];
} search_pattern;

/* --- automaton.c */

search_pattern *search_pattern_of(pm_search *self, pm_text source);
truth search_pattern_matches(pm_search *self, const search_pattern *pattern,
                             const pm_value *string);
const term *search_pattern_tree(pm_search *self, search_pattern *pattern);
/* Back-references, look-behinds of more than a character, and huge repeats are beyond an automaton.
 * It then matches more than the pattern for `is_wide`, and else less. */
const machine *machine_of_pattern(pm_search *self, search_pattern *pattern, bool is_wide);
/* It matches just that string. */
const machine *machine_of_string(pm_search *self, const pm_value *string);

/* --- alphabet.c */

/* NULL when the engine does not know one of its properties. */
code_set *code_set_of(pm_search *self, const charset *set);
code_set *code_set_of_range(pm_search *self, uint32_t first, uint32_t last);
code_set *code_set_of_words(pm_search *self);
bool code_set_has(const code_set *set, uint32_t code);
/* The most readable character of a set that is not empty. */
uint32_t code_set_favourite(const code_set *set);
/* One character for each group that the sets cannot tell apart, the most readable first. They are
 * in scratch memory. */
uint32_t *alphabet_of(pm_search *self, const pm_list *sets, size_t *count);
void append_code_point(pm_buffer *out, uint32_t code);

/* --- spell.c */

typedef struct condition {
    const machine *machine;
    bool must_match;
} condition;

/* A short string within the sizes that meets the conditions. */
outcome spell_string(pm_search *self, const condition *conditions, size_t count, size_range size);

#endif
