/* Listing the independent breaks between two schemas.
 *
 * The source is the schema whose values must stay accepted, and the target the one that has to
 * accept them. A visit pairs what the source says of a value with one site of the target. */
#ifndef PM_SEARCH_CHANGES_H
#define PM_SEARCH_CHANGES_H

#include "plugins/kit/search/site.h"
#include "plugins/kit/search/solve.h"

typedef struct schema_pair {
    site *source;
    site *target;
    site declared;       /* what may be assumed of the source's values */
    struct visit *visit; /* NULL when it is proved compatible */
    pm_list faults;
} schema_pair;

/* How a visit's value lies within its parent's. */
typedef enum move { STAY, INTO_MEMBER, INTO_ITEM } move;

typedef struct visit {
    claim source;
    claim condition; /* what else holds of the value, where the target's site is a branch */
    site *target;

    struct visit *parent; /* on a shortest way from a pair */
    move move;
    const constant *name;
    size_t index;
    schema_pair *pair;

    pm_list askers; /* every visit that leads here */
    uint64_t stamp;
} visit;

typedef struct change {
    visit *visit;
    const char *code;
    const char *path;
    const char *message;
    const pm_value *witness; /* NULL when it is undecided */
    pm_finding places[2];    /* in the source and in the target */
} change;

typedef struct comparison {
    pm_search *search;
    bool is_forward;
    table visit_set;
    pm_list visits;
    pm_list changes;
    pm_map *listed;
    pm_report *locator;
    visit *cut_short; /* where the steps ran out, or NULL */
} comparison;

/* What is wrong at a visit: a value that meets `claim` breaks the clause. */
typedef struct fault {
    visit *visit;
    const clause *clause; /* NULL for a site that is `false` */
    claim claim;
    const char *code;     /* where it is not the clause's keyword */
    const constant *name; /* the member that it is about */
} fault;

/* --- changes_walk.c */

void add_visit(comparison *self, visit model);
void add_fault(comparison *self, fault wrong);
/* Visits all that the visits so far lead to. */
void walk_target(comparison *self);
/* The first visit of a pair. */
visit *start_visit(comparison *self, schema_pair *pair);

/* --- changes_unions.c */

void visit_branches(comparison *self, visit *at, const clause *choice, claim context);

/* --- changes_record.c */

/* Looks for a whole witness, and lists the change unless it is known or there is none. */
void record_fault(comparison *self, const fault *wrong);
void record_doubt(comparison *self, visit *at, const clause *about, const char *cause);
/* For a pair that no change explains: true when it is proved compatible, else lists it whole. A
 * doubt is listed only with `tells_doubt`. */
bool record_pair(comparison *self, schema_pair *pair, bool tells_doubt);
/* Whether the source has a schema for that member, where a value meets the claim. */
bool source_declares(comparison *self, visit *at, claim of, const constant *name);
/* It is borrowed from the search. */
json_t *change_to_json(comparison *self, const change *of);

/* --- changes_words.c. `sources` are the source's sites that apply to the value. */

void word_change(comparison *self, const fault *wrong, const pm_list *sources,
                 const pm_value *value, change *out);

#endif
