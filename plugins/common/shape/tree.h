/* The schema as it will be written: which node stands where. For passes that move nodes. */
#ifndef PM_COMMON_SHAPE_TREE_H
#define PM_COMMON_SHAPE_TREE_H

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

typedef struct tree {
    pm_list spots; /* parents before children, and siblings in order */
    pm_map *first_spots;
    pm_arena *arena;
    bool bundles;
} tree;

/* An empty tree, which leaves out other documents unless the conversion takes them in. */
tree tree_new(const pm_conversion *conversion, pm_arena *arena);
/* Adds `top`, what stands below it, and what those refer to. */
void tree_add(tree *self, pm_node *top);
/* The tree of the conversion's root. */
tree tree_of(const pm_conversion *conversion, pm_arena *arena);
/* NULL when the node is not in the tree. */
spot *tree_first_spot(const tree *self, const pm_node *node);
/* False for a node that stays in another document. */
bool tree_may_hold(const tree *self, const pm_node *node);

/* True when the children stand in the constraint, and false when it refers to them. */
bool tree_holds_children(const pm_constraint *constraint);
/* True for what ties a node to its place: identifiers, anchors, dialects and definitions. */
bool tree_is_fixture(const pm_constraint *constraint);
pm_node *tree_new_reference(const pm_node *origin, pm_node *target);
/* Moving a node can change the dynamic scope, so this makes references static if that matters. */
pm_status tree_settle_references(pm_conversion *conversion);

#endif
