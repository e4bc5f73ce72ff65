/* The schema as it will be written: which node stands where. For passes that move nodes. */
#ifndef PMCONV_KIT_SPOTS_H
#define PMCONV_KIT_SPOTS_H

#include <pmconv/target.h>

PM_BEGIN_DECLS

/* One place where a node stands. The root and the nodes that are only referred to have no holder.
 */
typedef struct pm_spot {
    pm_node *node;
    pm_constraint *holder;
    size_t index; /* among the holder's children */
    struct pm_spot *parent;
    struct pm_spot *first; /* the node's first spot; only that one has spots below it */
    bool is_shared;        /* on a first spot: the node has others */
} pm_spot;

typedef struct pm_spots {
    pm_list spots; /* parents before children, and siblings in order */
    pm_map *first_spots;
    pm_arena *arena;
    bool bundles;
} pm_spots;

/* An empty tree, which leaves out other documents unless the conversion takes them in. */
PM_API pm_spots pm_spots_new(const pm_conversion *conversion, pm_arena *arena);
/* Adds `top`, what stands below it, and what those refer to. */
PM_API void pm_spots_add(pm_spots *self, pm_node *top);
/* The tree of the conversion's root. */
PM_API pm_spots pm_spots_of(const pm_conversion *conversion, pm_arena *arena);
/* NULL when the node is not in the tree. */
PM_API pm_spot *pm_spots_first(const pm_spots *self, const pm_node *node);
/* False for a node that stays in another document. */
PM_API bool pm_spots_may_hold(const pm_spots *self, const pm_node *node);

/* True when the children stand in the constraint, and false when it refers to them. */
PM_API bool pm_spots_holds_children(const pm_constraint *constraint);
/* True for what ties a node to its place: identifiers, anchors, dialects and definitions. */
PM_API bool pm_spots_is_fixture(const pm_constraint *constraint);
PM_API pm_node *pm_spots_new_reference(const pm_node *origin, pm_node *target);
/* Moving a node can change the dynamic scope, so this makes references static if that matters. */
PM_API pm_status pm_spots_settle_references(pm_conversion *conversion);

PM_END_DECLS

#endif
