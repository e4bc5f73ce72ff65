/* Turning one keyword into clauses of its site. */
#ifndef PM_SEARCH_TRANSLATE_H
#define PM_SEARCH_TRANSLATE_H

#include "plugins/kit/search/site.h"

typedef struct translation {
    pm_search *search;
    site *site;
    const pm_constraint *constraint;
    const json_t *operand;
    unsigned kinds; /* these two are from the keyword's row */
    bool is_upper;
} translation;

typedef struct keyword_row {
    const char *id;
    void (*say)(translation *self); /* NULL for one that a sibling reads */
    unsigned kinds;
    bool is_upper;
} keyword_row;

/* Each ends in a row of zeros. */
extern const keyword_row VALUE_ROWS[];
extern const keyword_row PART_ROWS[];

uint64_t operand_count(const json_t *operand);

static inline void add(translation *self, clause model) {
    model.constraint = self->constraint;
    add_clause(self->search, self->site, model);
}

static inline void add_plain(translation *self, claim said) {
    add(self, (clause){CLAUSE_PLAIN, said});
}

static inline const pm_constraint *sibling(const translation *self, const char *id) {
    const pm_constraint *other = pm_node_find(self->site->node, id);
    return other && pm_constraint_applies(other) ? other : NULL;
}

static inline size_t child_count(const translation *self) {
    return pm_constraint_child_count(self->constraint);
}

static inline const constant *key_of(const translation *self, const pm_constraint *of,
                                     size_t index) {
    return constant_of_text(self->search, pm_constraint_key(of, index));
}

#endif
