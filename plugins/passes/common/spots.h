/* The schema as it will be written: which node stands where. For passes that move nodes. */
#ifndef PM_PASSES_SPOTS_H
#define PM_PASSES_SPOTS_H

#include <pmconv/target.h>

/* One place where a node stands. The root and the nodes that are only referred to have no holder.
 */
typedef struct spot {
    pm_node *node;
    pm_constraint *holder;
    size_t index; /* among the holder's children */
    struct spot *parent;
    struct spot *first; /* the node's first spot; only that one has spots below it */
    bool is_shared;     /* on a first spot: the node has others */
} spot;

typedef struct spot_tree {
    pm_list spots; /* parents before children, and siblings in order */
    pm_map *first_spots;
    pm_arena *arena;
    bool bundles;
    const pm_map *only; /* if set, the top's children that count */
} spot_tree;

/* An empty tree, which leaves out other documents unless the conversion takes them in. */
spot_tree spots_new(const pm_conversion *conversion, pm_arena *arena);
/* Adds `top`, what stands below it, and what those refer to. */
void spots_add(spot_tree *self, pm_node *top);
/* The tree of the conversion's root. */
spot_tree spots_of(const pm_conversion *conversion, pm_arena *arena);
/* NULL when the node is not in the tree. */
spot *spots_first(const spot_tree *self, const pm_node *node);
/* False for a node that stays in another document. */
bool spots_may_hold(const spot_tree *self, const pm_node *node);

/* True when the children stand in the constraint, and false when it refers to them. */
bool spots_holds_children(const pm_constraint *constraint);
/* True for what ties a node to its place: identifiers, anchors, dialects and definitions. */
bool spots_is_fixture(const pm_constraint *constraint);
pm_node *spots_new_reference(const pm_node *origin, pm_node *target);
/* Moving a node can change the dynamic scope, so this makes references static if that matters. */
pm_status spots_settle_references(pm_conversion *conversion);

#endif
