/* Folding a reference leaves the definition's subschemas standing in two places. Small ones are
 * copied, so that the result reads like one written by hand. Large and recursive ones stay shared,
 * and the exporter makes them definitions. */
#include <pmconv/context.h>

#include "plugins/passes/merge/merge.h"

enum { LARGEST_COPY = 100 };

/* Takes the nodes of a subtree from `*room`. False when they do not fit, as in a cycle. */
static bool fits_in(const pm_node *node, size_t *room) {
    if (!*room) return false;
    --*room;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *holder = pm_node_at(node, i);
        if (!spots_holds_children(holder) || spots_is_fixture(holder)) continue;
        for (size_t j = 0; j < pm_constraint_child_count(holder); j++) {
            if (!fits_in(pm_constraint_child(holder, j), room)) return false;
        }
    }
    return true;
}

static pm_node *copy_of(const pm_node *node) {
    pm_node *copy = pm_node_clone(node);
    for (size_t i = 0; i < pm_node_size(copy); i++) {
        pm_constraint *holder = pm_node_at(copy, i);
        if (!spots_holds_children(holder)) continue;
        for (size_t j = 0; j < pm_constraint_child_count(holder); j++) {
            pm_constraint_set_child(holder, j, copy_of(pm_constraint_child(holder, j)));
        }
    }
    return copy;
}

static bool is_home(merger *pass, const spot *place) {
    const spot *start = spots_first(&pass->original, place->node);
    return start && start->parent && place->parent && start->parent->node == place->parent->node;
}

void unshare(merger *pass) {
    const pm_schema *schema = pm_conversion_schema(pass->conversion);
    size_t budget = pm_context_limit(pm_schema_context(schema), PM_LIMIT_REWRITE_NODES);
    spot_tree whole = spots_of(pass->conversion, pass->arena);
    for (size_t i = 0; i < whole.spots.count && budget >= LARGEST_COPY; i++) {
        const spot *place = whole.spots.items[i];
        const spot *first = place->first;
        size_t room = LARGEST_COPY;
        if (place == first || !fits_in(place->node, &room)) continue;
        budget -= LARGEST_COPY - room;
        /* References and anchors belong to the original, so it keeps the place that it had. */
        bool first_gives_way = first->holder && is_home(pass, place) && !is_home(pass, first) &&
                               pm_constraint_child(first->holder, first->index) == first->node;
        if (first_gives_way) place = first;
        pm_constraint_set_child(place->holder, place->index, copy_of(place->node));
    }
}
