/* Deciding whether dynamic references can stay. 2020-12 names its dynamic anchors; 2019-09 has
 * just one, which the model gives the empty name. */
#include "plugins/passes/downgrade/downgrade.h"

typedef struct findings {
    pm_list references; /* in the output, and truly dynamic */
    pm_list anchors;    /* in the output */
    bool has_named;
    bool has_unnamed;
    bool crosses_documents;
    bool has_unresolved;
} findings;

static const char *fragment_of(const pm_constraint *reference) {
    const char *hash = strchr(json_string_value(pm_constraint_operand(reference)), '#');
    return hash ? hash + 1 : "";
}

static const char *name_of(const pm_constraint *anchor) {
    return json_string_value(pm_constraint_operand(anchor));
}

/* One whose first target has no dynamic anchor of that name is an ordinary reference. */
static bool is_truly_dynamic(const pm_constraint *reference) {
    const pm_constraint *anchor = pm_node_find(pm_constraint_child(reference, 0), "$dynamicAnchor");
    return pm_constraint_child_count(reference) > 1 ||
           (anchor && !strcmp(name_of(anchor), fragment_of(reference)));
}

static bool is_spelled_as_id(const pm_constraint *constraint) {
    return !strncmp(pm_constraint_spelling(constraint).bytes, pm_constraint_id(constraint),
                    pm_constraint_spelling(constraint).size);
}

static void note_reference(const downgrade *self, findings *found, pm_constraint *reference,
                           bool has_names) {
    bool is_outside = pm_rewrite_stays_outside(self->conversion, pm_constraint_node(reference));
    if (!pm_constraint_child_count(reference) || !is_truly_dynamic(reference)) {
        if (is_outside || (has_names && is_spelled_as_id(reference))) return;
        if (!pm_constraint_child_count(reference)) {
            pm_conversion_loss(
                self->conversion, reference, PM_EFFECT_CHANGED,
                "this dynamic reference is unresolved, so it is written as a plain one");
        }
        pm_constraint_rename(reference, "$ref");
        return;
    }
    bool crosses = false;
    for (size_t i = 0; i < pm_constraint_child_count(reference); i++) {
        crosses |= pm_rewrite_stays_outside(self->conversion, pm_constraint_child(reference, i)) !=
                   is_outside;
    }
    if (is_outside && !crosses) return;
    found->crosses_documents |= crosses;
    *(fragment_of(reference)[0] ? &found->has_named : &found->has_unnamed) = true;
    if (!is_outside) pm_list_push(&found->references, self->arena, reference);
}

static findings look(const downgrade *self, bool has_names) {
    findings found = {0};
    pm_list nodes = pm_node_reach(pm_schema_root(pm_conversion_schema(self->conversion)),
                                  PM_REACH_ALL, self->arena);
    for (size_t i = 0; i < nodes.count; i++) {
        for (size_t j = 0; j < pm_node_size(nodes.items[i]); j++) {
            pm_constraint *constraint = pm_node_at(nodes.items[i], j);
            pm_role role = pm_constraint_role(constraint);
            if (role == PM_ROLE_DYNAMIC_REFERENCE)
                note_reference(self, &found, constraint, has_names);
            found.has_unresolved |=
                role == PM_ROLE_REFERENCE && !pm_constraint_child_count(constraint);
            if (role == PM_ROLE_DYNAMIC_ANCHOR &&
                !pm_rewrite_stays_outside(self->conversion, nodes.items[i])) {
                pm_list_push(&found.anchors, self->arena, constraint);
            }
        }
    }
    return found;
}

static const char *unused_anchor_name(const downgrade *self) {
    pm_list nodes = pm_rewrite_written_nodes(self->conversion);
    pm_map *used = pm_map_new(self->arena);
    for (size_t i = 0; i < 2 * nodes.count; i++) {
        const pm_constraint *anchor =
            pm_node_find(nodes.items[i / 2], i % 2 ? "$anchor" : "$dynamicAnchor");
        if (anchor) pm_map_set(used, name_of(anchor), strlen(name_of(anchor)), anchor);
    }
    const char *name = "node";
    for (size_t number = 2; name && pm_map_get(used, name, strlen(name)); number++) {
        name = pm_arena_printf(self->arena, "node%zu", number);
    }
    return name;
}

static void name_the_unnamed(const downgrade *self, const findings *found) {
    const char *name = NULL;
    for (size_t i = 0; i < found->anchors.count; i++) {
        if (name_of(found->anchors.items[i])[0]) continue;
        if (!name) name = unused_anchor_name(self);
        pm_constraint_set_operand(found->anchors.items[i], json_string(name));
    }
    for (size_t i = 0; name && i < found->references.count; i++) {
        pm_constraint *reference = found->references.items[i];
        const char *text = json_string_value(pm_constraint_operand(reference));
        if (fragment_of(reference)[0]) continue;
        text = pm_arena_printf(self->arena, "%.*s#%s", (int)strcspn(text, "#"), text, name);
        pm_constraint_set_operand(reference, json_string_nocheck(text));
    }
}

/* A document that is not at hand may hold a dynamic reference to an anchor that changes. */
static void warn_of_unseen(const downgrade *self, const findings *found, bool keeps_named,
                           bool keeps_unnamed) {
    for (size_t i = 0; found->has_unresolved && i < found->anchors.count; i++) {
        if (name_of(found->anchors.items[i])[0] ? keeps_named : keeps_unnamed) continue;
        pm_conversion_loss(self->conversion, found->anchors.items[i], PM_EFFECT_CHANGED,
                           "an unresolved schema can no longer come back to this dynamic anchor");
    }
}

pm_status adapt_dynamic_references(const downgrade *self) {
    const pm_spelling *row = pm_dialect_spelling(self->dialect, "$dynamicAnchor");
    bool has_names = row && !row->keyword;
    findings found = look(self, has_names);
    if (!found.anchors.count && !found.references.count) return PM_OK;
    bool can_stay =
        has_names ? !(found.has_unnamed && found.crosses_documents) : row && !found.has_named;
    warn_of_unseen(self, &found, can_stay && has_names, can_stay && !has_names);
    if (!can_stay) return make_references_static(self->conversion);
    if (has_names) name_the_unnamed(self, &found);
    for (size_t i = 0; !has_names && i < found.anchors.count; i++) {
        if (name_of(found.anchors.items[i])[0]) make_anchor_static(found.anchors.items[i]);
    }
    return PM_OK;
}
