/* Making a node from a schema. */
#include "libcore/import/importer.h"

const pm_place *place_below(importer *self, const pm_place *parent, pm_text token, scope within) {
    /* All of an expansion is reported at the keyword that it came from. */
    if (within.expanding || !parent) return parent;
    return place_new(self->schema->arena, parent, token);
}

static void refuse_depth(importer *self, const pm_place *place, size_t limit) {
    pm_finding finding = {
        .severity = PM_ERROR, .status = PM_ERROR_LIMIT, .code = "limit", .place = place};
    pm_report_add(self->report, &finding, "subschemas are nested more than %zu deep (limit %s)",
                  limit, pm_limit_name(PM_LIMIT_SCHEMA_DEPTH));
    self->gave_up = true;
}

static bool is_among(const pm_member *member, const char *const *names) {
    while (names && *names && !text_equal(text_of_key(member), text_of(*names))) names++;
    return names && *names;
}

static void import_object(importer *self, pm_node *node, const pm_value *value, scope within) {
    const pm_member *hiding = hiding_reference(&within.resource->reading, value);
    const char *const *ignored = within.ignored;
    within.ignored = NULL;
    for (size_t i = 0; i < value->size && !importer_stopped(self); i++) {
        const pm_member *member = &value->as.members[i];
        if (is_among(member, ignored)) continue;
        import_member(self, node, member, within, hiding && member != hiding);
    }
    if (importer_stopped(self)) return;
    run_hooks(self, node, value, within);
    register_names(self, node, within);
}

pm_node *import_node(importer *self, const pm_value *value, const pm_place *place, scope within) {
    pm_node *node = within.expanding ? placeholder_child(within.expanding, value) : NULL;
    if (node || !place || importer_stopped(self)) return node;
    size_t limit = pm_context_limit(self->context, PM_LIMIT_SCHEMA_DEPTH);
    if (++within.depth > limit) {
        refuse_depth(self, place, limit);
        return NULL;
    }
    node = node_new(self->schema, place);
    if (!node) return NULL;
    node->is_foreign = !place->source->is_main;
    node->is_written = !within.expanding;
    node->holder = within.holder;
    within.holder = NULL;
    pm_map_set(self->schema->nodes_by_value, &value, sizeof value, node);
    node_state *state = importer_state(self, node);
    state->holds_back_faults = within.holds_back_faults;

    if (!within.resource->root) within.resource->root = node;
    if (value->kind == PM_OBJECT && !within.expanding) enter_identified(self, node, value, &within);
    state->resource = within.resource;
    node->resource = within.resource->root;

    if (value->kind == PM_OBJECT) {
        import_object(self, node, value, within);
    } else if (value->kind == PM_BOOLEAN) {
        node->form = value->as.boolean ? NODE_TRUE : NODE_FALSE;
    } else {
        pm_finding finding = {.severity = PM_ERROR, .code = "invalid-schema", .place = place};
        importer_say(self, node, finding, "a schema must be an object or a boolean, not %s",
                     describe_value(self, value));
    }
    return node;
}
