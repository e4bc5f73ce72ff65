/* The passes that move subschemas into definitions: "dedupe" for those that are repeated, and
 * "name-definitions" for those that ask for it with `$defName`.
 *
 * Both only name a node and refer to it; the exporter gives it its place among the definitions. */
#ifndef PM_PASSES_DEDUPE_H
#define PM_PASSES_DEDUPE_H

#include <pmconv/kit/term.h>

#include "plugins/passes/common/spots.h"

/* Subschemas that are written alike, apart from the order of keys. */
typedef struct likeness {
    pm_list spots;    /* where they stand, nearest to the root first */
    size_t weight;    /* how much one says; see equality.c */
    pm_node *to_name; /* the one that is to become their definition, or NULL */
} likeness;

typedef struct census {
    pm_list likenesses; /* each after those that it contains */
    pm_map *by_node;
} census;

/* equality.c */
census take_census(const spot_tree *whole);
/* NULL for a node that is not in the tree. */
likeness *likeness_of(const census *counted, const pm_node *node);
/* Says so little that a reference would be no easier to read. */
bool is_trivial(const likeness *of);

/* names.c */
typedef struct namer {
    pm_arena *arena;
    pm_map *taken; /* a name to the next number to try after it */
} namer;

namer namer_new(const spot_tree *whole, const pm_conversion *conversion);
/* A name that no other definition has. */
pm_text name_for(namer *names, const likeness *of);

/* dedupe.c: points each reference in the tree at what `moves` gives for its target, if anything. */
void redirect_references(const spot_tree *whole, const pm_map *moves);

/* requested.c */
pm_status name_definitions(pm_conversion *conversion);

#endif
