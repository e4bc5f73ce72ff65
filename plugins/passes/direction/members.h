/* Which members a schema says do not travel in a direction, and which it asks for. A set of names
 * is a JSON object, and NULL is the empty one. */
#ifndef PM_PASSES_DIRECTION_MEMBERS_H
#define PM_PASSES_DIRECTION_MEMBERS_H

#include <pmconv/plugin.h>

typedef struct members {
    pm_arena *arena;
    pm_map *known; /* a node and a question to its set */
} members;

/* The members that are `readOnly` for a request, or `writeOnly` for a response, in any part of the
 * node that is sure to apply. */
json_t *absent_members(members *self, const pm_node *node, pm_direction way);
/* The names in each `required` that the node's absent members would reach. */
json_t *required_members(members *self, const pm_node *node);
/* True when a `required` in the children speaks of the same members as the node does. */
bool shares_members(const pm_constraint *constraint);

#endif
