/* The analyses that rest on the kit's search. docs/compare/diff.md, example.md and lint.md give
 * their questions and answers. */
#ifndef PM_ANALYSES_H
#define PM_ANALYSES_H

#include <pmconv/kit/search.h>
#include <pmconv/plugin.h>

pm_status run_diff(pm_conversion *const *conversions, const json_t *question, json_t **answer);
pm_status run_example(pm_conversion *const *conversions, const json_t *question, json_t **answer);
pm_status run_losses(pm_conversion *const *conversions, const json_t *question, json_t **answer);

/* A new search in the conversion's context, or NULL. */
pm_search *search_for(const pm_conversion *conversion);

enum { BACKWARD = 1, FORWARD = 2, BOTH_WAYS = 3 };

typedef struct comparison {
    const pm_schema *schemas[2]; /* the old and the new */
    unsigned ways;
    unsigned flags; /* pm_search_flag bits */
    pm_report *report;
    pm_arena *arena;    /* its failure is the comparison's */
    const json_t *only; /* the names to compare; with none, everything is */
    pm_search *search;
    pm_list pairs;
    json_t *changes;
    json_t *notes; /* what is gone, and breaks nobody */
} comparison;

typedef struct node_pair {
    const pm_node *nodes[2];
    unsigned ways;
    const char *name;      /* NULL for the roots */
    const char *operation; /* NULL outside one */
} node_pair;

/* Fills in `changes` and `notes`, which the arena owns, given the members before them. */
pm_status compare_schemas(comparison *self);
void add_pair(comparison *self, node_pair pair);
/* For two collections: adds their pairs, and what one has and the other lacks. */
void pair_documents(comparison *self);
/* Whether `only` has the entry's name or operation. */
bool is_selected(const comparison *self, const pm_entry *entry);
/* Adds the pairs for the names in `only`, or an error for one that names nothing. */
void pair_selected(comparison *self);

typedef struct uses uses;

typedef struct use {
    const pm_node *node;
    unsigned ways; /* none, when no operation leads to it */
} use;

uses *uses_new(pm_arena *arena, const pm_schema *schema);
/* Notes all that the schema of an operation leads to. */
void uses_add(uses *self, const pm_node *from, pm_direction direction, unsigned way);
/* Whether any leads to the component, or to a copy of it. */
bool uses_has(const uses *self, const pm_node *component);
/* What stands for the component in one direction. */
use uses_find(const uses *self, const pm_node *component, pm_direction direction);

#endif
