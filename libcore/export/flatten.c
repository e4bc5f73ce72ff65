/* Ids and anchors are kept while every node stays in the resource that it was written in. Once
 * nodes move between resources, the output becomes one resource and references become pointers. */
#include "libcore/export/conversion.h"

static bool has_several_resources(const pm_conversion *self, const pm_list *nodes) {
    const pm_node *root = self->schema->root;
    for (size_t i = 0; i < nodes->count; i++) {
        const pm_node *node = nodes->items[i];
        if (node->resource != root->resource) return true;
        if (node != root && node_find_role(node, PM_ROLE_IDENTIFIER)) return true;
    }
    return false;
}

static bool was_repointed(const pm_constraint *constraint) {
    return constraint->role == PM_ROLE_REFERENCE && constraint->child_count &&
           constraint->children[0].node != constraint->written_for;
}

/* Its text cannot be worked out anew, and depends on the base URI. */
static bool is_scoped_by_uri(const pm_constraint *constraint) {
    return constraint->role == PM_ROLE_DYNAMIC_REFERENCE && constraint->is_scoped &&
           uri_split(text_of_json(constraint->operand)).resource.size;
}

static bool any_constraint(const pm_list *nodes, bool (*test)(const pm_constraint *)) {
    for (size_t i = 0; i < nodes->count; i++) {
        for (size_t j = 0; j < pm_node_size(nodes->items[i]); j++) {
            if (test(pm_node_at(nodes->items[i], j))) return true;
        }
    }
    return false;
}

/* An anchor counts too, since a reference in another document may come back to it. */
static bool is_dynamic(const pm_constraint *constraint) {
    return constraint->role == PM_ROLE_DYNAMIC_REFERENCE ||
           constraint->role == PM_ROLE_DYNAMIC_ANCHOR;
}

static bool nodes_move(pm_conversion *self, const pm_list *nodes) {
    for (size_t i = 0; i < nodes->count; i++) {
        if (needs_definition(self, nodes->items[i])) return true;
    }
    return self->options.id || (self->options.passes && self->options.passes[0]) ||
           self->schema->root->place->parent || any_constraint(nodes, was_repointed);
}

static void drop_names(pm_conversion *self, pm_node *node) {
    bool keeps_id = node == self->schema->root && !self->dialect->dialect.wrap;
    for (size_t i = pm_node_size(node); i--;) {
        pm_constraint *constraint = pm_node_at(node, i);
        bool is_anchor =
            constraint->role == PM_ROLE_ANCHOR || constraint->role == PM_ROLE_DYNAMIC_ANCHOR;
        if ((constraint->role == PM_ROLE_IDENTIFIER && !keeps_id) ||
            (is_anchor &&
             (self->dialect->dialect.wrap || node->resource != self->schema->root->resource))) {
            pm_constraint_remove(constraint);
        }
    }
}

pm_status flatten_if_needed(pm_conversion *self) {
    if (!self->dialect) return PM_OK;
    pm_list nodes = survey(self, NULL);
    bool depends_on_ids =
        has_several_resources(self, &nodes) || any_constraint(&nodes, is_scoped_by_uri);
    if (!self->dialect->dialect.wrap && !(depends_on_ids && nodes_move(self, &nodes))) return PM_OK;
    if (any_constraint(&nodes, is_dynamic)) {
        pm_status status = pm_conversion_run_pass(self, "static-references");
        if (status != PM_OK) return status;
    }
    survey(self, drop_names);
    return PM_OK;
}
