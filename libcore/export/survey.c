/* Finding the nodes that a dialect's output holds. */
#include "libcore/export/conversion.h"

enum { MOST_KEYWORDS_TO_REPEAT = 3, MOST_VALUES_TO_REPEAT = 4, DEEPEST_TO_REPEAT = 2 };

standing *standing_of(pm_conversion *self, const pm_node *node) {
    while (self->standings.count <= node->index) {
        standing *added = pm_arena_alloc(self->arena, 1, sizeof *added);
        if (!added || !pm_list_push(&self->standings, self->arena, added))
            return &self->spare_standing;
    }
    return self->standings.items[node->index];
}

bool is_external(const pm_conversion *self, const pm_node *node) {
    return node->is_foreign && !self->options.bundle && node != self->schema->root;
}

static standing *meet(pm_conversion *self, pm_list *found, const pm_node *node) {
    standing *met = standing_of(self, node);
    if (met->last_walk != self->walk_count) {
        *met = (standing){.last_walk = self->walk_count};
        pm_list_push(found, self->arena, node);
    }
    return met;
}

pm_list survey(pm_conversion *self, void (*edit)(pm_conversion *self, pm_node *node)) {
    pm_list found = {0};
    self->walk_count++;
    meet(self, &found, self->schema->root)->is_defined = true;
    for (size_t next = 0; next < found.count && !pm_schema_failed(self->schema); next++) {
        pm_node *node = found.items[next];
        /* Of another document, only the definitions that are used come along. */
        pm_constraint *unused = NULL;
        while (node->is_foreign && (unused = node_find_role(node, PM_ROLE_DEFINITIONS))) {
            pm_constraint_remove(unused);
        }
        if (edit) edit(self, node);
        for (size_t i = 0; i < pm_node_size(node); i++) {
            const pm_constraint *constraint = pm_node_at(node, i);
            for (size_t j = 0; j < constraint->child_count; j++) {
                const pm_node *child = constraint->children[j].node;
                if (is_external(self, child)) continue;
                standing *met = meet(self, &found, child);
                met->is_referred |= constraint_refers(constraint);
                met->holders += !constraint_refers(constraint);
                met->is_defined |= constraint->role == PM_ROLE_DEFINITIONS;
            }
        }
    }
    return found;
}

static bool is_small(const pm_node *node, size_t depth) {
    if (pm_node_size(node) > MOST_KEYWORDS_TO_REPEAT) return false;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        if (constraint->role == PM_ROLE_REFERENCE) continue;
        if (constraint->role > PM_ROLE_ANNOTATION) return false;
        if (json_array_size(constraint->operand) > MOST_VALUES_TO_REPEAT) return false;
        if (!constraint->child_count) continue;
        if (constraint->child_count > 1 || depth >= DEEPEST_TO_REPEAT) return false;
        if (!is_small(constraint->children[0].node, depth + 1)) return false;
    }
    return true;
}

bool is_cheap_to_repeat(const pm_node *node) { return is_small(node, 1); }

bool needs_definition(pm_conversion *self, const pm_node *node) {
    const standing *known = standing_of(self, node);
    return !known->is_defined && known->holders != 1 &&
           (!known->holders || !is_cheap_to_repeat(node));
}
