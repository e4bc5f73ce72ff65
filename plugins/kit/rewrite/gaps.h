/* The constraints that a target cannot say, and the nodes that depend on them. */
#ifndef PM_COMMON_GAPS_H
#define PM_COMMON_GAPS_H

#include "plugins/kit/rewrite/rewrites.h"

typedef struct gaps {
    pm_conversion *conversion;
    pm_arena *arena;
    pm_list nodes;
    size_t node_count; /* later nodes are exact */
    pm_map *constraints;
    bool *is_inexact; /* by node index: it has a gap, or applies a node that is inexact */
    size_t count;
} gaps;

/* Puts expansions in, finds what is left, and reports each as a loss. */
gaps find_gaps(pm_conversion *conversion, pm_rewrite_supports *supports, void *data);
bool is_gap(const gaps *self, const pm_constraint *constraint);
bool is_inexact(const gaps *self, const pm_node *node);
bool has_inexact_child(const gaps *self, const pm_constraint *constraint);
/* Takes a constraint out of force. A plugin's keyword stays in a dialect's text, for readers that
 * have the plugin. */
void retire(const pm_conversion *conversion, pm_constraint *constraint);

#endif
