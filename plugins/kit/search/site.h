/* Sites: the nodes of schemas, each with the claim that it makes, clause by clause. The solver sees
 * only claims; sites lead back to keywords and places. */
#ifndef PM_SEARCH_SITE_H
#define PM_SEARCH_SITE_H

#include "plugins/kit/search/claim.h"

typedef enum clause_kind {
    CLAUSE_PLAIN,
    CLAUSE_UNKNOWN,  /* a plugin's keywords */
    CLAUSE_REQUIRED, /* one `name` */
    CLAUSE_ALSO,     /* the child applies in place, when `condition` holds */
    CLAUSE_EXPANDED, /* the same for a keyword's expansion, which has no place of its own */
    CLAUSE_BRANCHES,
    CLAUSE_MEMBER,  /* the child applies to the member `name` */
    CLAUSE_MEMBERS, /* to those whose names meet `condition` */
    CLAUSE_ITEM,    /* to the item at `index` */
    CLAUSE_ITEMS,   /* to those from `index` on */
    CLAUSE_CONTAINS,
    CLAUSE_UNEVALUATED
} clause_kind;

typedef struct clause {
    clause_kind kind;
    claim claim;
    claim condition;
    const pm_constraint *constraint;
    const constant *name;
    size_t index;
    struct site *child;
    pm_list branches; /* sites */
} clause;

typedef enum site_progress { SITE_WAITING, SITE_UNDER_WAY, SITE_DONE } site_progress;

typedef struct site {
    const pm_node *node;
    const struct scope *scope; /* what its dynamic references depend on */
    site_progress progress;
    claim claim;
    claim link; /* what stood for it before it was done, or CLAIM_TRUE */
    pm_list clauses;
    uint64_t stamp;
} site;

static inline const clause *clause_at(const site *of, size_t index) {
    return of->clauses.items[index];
}

static inline bool is_keyword(const pm_constraint *constraint, const char *id) {
    return constraint && !strcmp(pm_constraint_id(constraint), id);
}

/* --- sites.c */

/* The site of a node, as if the root of its schema referred to it. Its claims are good only after
 * sites_finish, which may change the claims of all sites; so call that once they are all named. */
site *site_of(pm_search *self, const pm_node *node);
void sites_finish(pm_search *self);

/* For translating: a child that applies in place, whose claim is then known unless it loops. */
site *site_in_place(pm_search *self, const site *parent, const pm_node *child);
claim claim_in_place(pm_search *self, const site *of);
/* The same for a child that applies to a part of the value. */
site *site_below(pm_search *self, const site *parent, const pm_node *child);
claim claim_below(pm_search *self, site *of);
const pm_node *dynamic_target(const site *from, const pm_constraint *reference);

/* --- translate.c */

void translate_site(pm_search *self, site *of);
clause *add_clause(pm_search *self, site *to, clause model);

/* The site's claim without one clause. */
claim claim_without(pm_search *self, const site *of, const clause *left_out);

/* --- opaque.c: one clause for the constraints of a site that are plugins' own. */
void add_unknown_keywords(pm_search *self, site *of, const pm_list *constraints);

/* --- evaluated.c */

claim claim_unevaluated_members(pm_search *self, const site *of, claim rest);
claim claim_unevaluated_items(pm_search *self, const site *of, claim rest);

/* --- declared.c: a value holds only the members that the site declares. It needs sites_finish. */
void declare_members(pm_search *self, site *of, site *into);

/* --- applying.c */

/* Adds the site, and those that apply with it to this value; for NULL, to every value. */
void add_applying(pm_search *self, site *of, const pm_value *value, pm_list *sites);
/* The children of the sites that apply to a member, or for NULL to the item at `index`. */
pm_list sites_of_part(pm_search *self, const pm_list *sites, const constant *name, size_t index);
/* The same, after `children` that are known to apply. */
pm_list add_sites_of_part(pm_search *self, const pm_list *sites, const constant *name, size_t index,
                          pm_list children);
/* The kinds that the sites' keywords speak of, whatever `type` says. */
unsigned kinds_spoken_of(const pm_list *sites);
/* What the validator says. */
truth validator_accepts(pm_search *self, const pm_node *node, const pm_value *value);
const pm_validator *validator_of(pm_search *self, const pm_node *node);

/* --- shrink.c */

/* A value within another, which leads back to the whole. */
typedef struct spot {
    const struct spot *outer; /* NULL for the whole */
    const pm_value *value;
    size_t index; /* within the outer one */
} spot;

/* The whole with another value at the spot. */
const pm_value *replace_at(pm_search *self, const spot *at, const pm_value *value);
/* Solves the claim, leaves out the members and items that it does not need, and has the validator
 * confirm that one node accepts the value and the other refuses it. Either may be NULL. */
struct outcome find_witness(pm_search *self, claim of, const pm_node *accepting,
                            const pm_node *refusing);

#endif
