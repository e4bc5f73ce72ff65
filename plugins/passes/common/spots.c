/* Listing where nodes stand, breadth first and without recursion. */
#include "plugins/passes/common/spots.h"

bool spots_holds_children(const pm_constraint *constraint) {
    pm_role role = pm_constraint_role(constraint);
    const pm_keyword *keyword = pm_constraint_keyword(constraint);
    return role != PM_ROLE_REFERENCE && role != PM_ROLE_DYNAMIC_REFERENCE &&
           !(keyword && keyword->references_in);
}

bool spots_is_fixture(const pm_constraint *constraint) {
    pm_role role = pm_constraint_role(constraint);
    return role == PM_ROLE_DEFINITIONS || role == PM_ROLE_IDENTIFIER || role == PM_ROLE_ANCHOR ||
           role == PM_ROLE_DYNAMIC_ANCHOR || role == PM_ROLE_DIALECT;
}

pm_node *spots_new_reference(const pm_node *origin, pm_node *target) {
    pm_node *reference = pm_node_new(origin);
    pm_constraint_add_child(pm_node_add(reference, "$ref", json_string("")), target);
    return reference;
}

spot_tree spots_new(const pm_conversion *conversion, pm_arena *arena) {
    return (spot_tree){.first_spots = pm_map_new(arena),
                       .arena = arena,
                       .bundles = pm_conversion_options(conversion)->bundle};
}

spot *spots_first(const spot_tree *self, const pm_node *node) {
    return pm_map_get(self->first_spots, &node, sizeof node);
}

bool spots_may_hold(const spot_tree *self, const pm_node *node) {
    return self->bundles || !pm_node_is_foreign(node);
}

static void add_spot(spot_tree *self, spot placed) {
    spot *added = pm_arena_alloc(self->arena, 1, sizeof *added);
    if (!added) return;
    *added = placed;
    added->first = spots_first(self, added->node);
    if (added->first) {
        added->first->is_shared = true;
    } else {
        added->first = added;
        pm_map_set(self->first_spots, &added->node, sizeof added->node, added);
    }
    pm_list_push(&self->spots, self->arena, added);
}

static void add_below(spot_tree *self, spot *parent, pm_list *targets) {
    for (size_t i = 0; i < pm_node_size(parent->node); i++) {
        pm_constraint *holder = pm_node_at(parent->node, i);
        /* Another document's definitions count only where they are referred to. */
        if (pm_constraint_role(holder) == PM_ROLE_DEFINITIONS && pm_node_is_foreign(parent->node)) {
            continue;
        }
        for (size_t j = 0; j < pm_constraint_child_count(holder); j++) {
            pm_node *child = pm_constraint_child(holder, j);
            bool is_top = parent == self->spots.items[0];
            if (is_top && self->only && !pm_map_get(self->only, &child, sizeof child)) continue;
            if (spots_holds_children(holder)) {
                add_spot(self,
                         (spot){.node = child, .holder = holder, .index = j, .parent = parent});
            } else if (spots_may_hold(self, child)) {
                pm_list_push(targets, self->arena, child);
            }
        }
    }
}

void spots_add(spot_tree *self, pm_node *top) {
    pm_list targets = {0};
    pm_list_push(&targets, self->arena, top);
    for (size_t i = 0; i < targets.count && !pm_arena_failed(self->arena); i++) {
        size_t next = self->spots.count;
        if (!spots_first(self, targets.items[i])) add_spot(self, (spot){.node = targets.items[i]});
        for (; next < self->spots.count && !pm_arena_failed(self->arena); next++) {
            spot *visited = self->spots.items[next];
            if (visited->first == visited) add_below(self, visited, &targets);
        }
    }
}

spot_tree spots_of(const pm_conversion *conversion, pm_arena *arena) {
    spot_tree whole = spots_new(conversion, arena);
    spots_add(&whole, pm_schema_root(pm_conversion_schema(conversion)));
    return whole;
}

static bool depends_on_scope(const pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        if (pm_constraint_role(constraint) == PM_ROLE_DYNAMIC_REFERENCE &&
            pm_constraint_child_count(constraint) > 1) {
            return true;
        }
    }
    return false;
}

pm_status spots_settle_references(pm_conversion *conversion) {
    pm_arena *arena = pm_arena_new();
    pm_node *root = pm_schema_root(pm_conversion_schema(conversion));
    pm_list nodes = pm_node_reach(root, PM_REACH_ALL, arena);
    bool is_dynamic = false;
    for (size_t i = 0; i < nodes.count; i++) is_dynamic |= depends_on_scope(nodes.items[i]);
    bool failed = pm_arena_failed(arena);
    pm_arena_free(arena);
    if (failed) return pm_report_no_memory(pm_conversion_report(conversion));
    return is_dynamic ? pm_conversion_run_pass(conversion, "static-references") : PM_OK;
}
