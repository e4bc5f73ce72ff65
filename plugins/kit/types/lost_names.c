/* The schemas of an API document that release 1.0 had types for, under names that they have lost.
 *
 *     Pet: {$ref: "all.yaml#/Animal"}                       had Animal beside Pet
 *     id:  {$ref: "#/components/parameters/id/schema"}      had Schema, from the pointer's end
 *
 * Equal names got numbers in the order in which a walk from the components met them. */
#include "plugins/kit/types/internal.h"

static void add(pm_types *plan, const pm_node *node, pm_text name) {
    pm_form *form = types_definition(plan, node);
    if (form->lost_name.bytes) return;
    form->lost_name = name;
    pm_list_push(&plan->renamed, plan->arena, form);
}

static const pm_node *referent(const pm_node *node) {
    return pm_constraint_child(pm_term_find(node, PM_TERM_REFERENCE), 0);
}

static const char *uri_of(pm_types *plan, const pm_node *node) {
    pm_buffer uri = {0};
    pm_place_write_uri(&uri, pm_node_place(node));
    return pm_types_keep(plan, &uri);
}

typedef struct survey {
    pm_types *plan;
    const char *document; /* its URI, with the "#" */
    pm_list queue;
    bool *seen;
    pm_map *read; /* the URIs of the schemas that were read with all their parts */
} survey;

static void note_target(survey *self, pm_node *target) {
    const char *uri = uri_of(self->plan, target);
    size_t start = strlen(self->document);
    if (strncmp(uri, self->document, start) || uri[start] != '/') return;
    for (size_t end = start + 1; uri[end - 1]; end++) {
        if ((!uri[end] || uri[end] == '/') && pm_map_get(self->read, uri, end)) return;
    }
    pm_map_set(self->read, uri, strlen(uri), target);
    pm_text token = text_of(strrchr(uri, '/') + 1);
    if (!pm_node_name(target).bytes) pm_node_set_name(target, token);
    add(self->plan, target, token);
}

static void enqueue(survey *self, pm_node *node) {
    if (!node || self->seen[pm_node_index(node)]) return;
    self->seen[pm_node_index(node)] = true;
    pm_list_push(&self->queue, self->plan->arena, node);
}

static void follow(survey *self, const pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        for (size_t j = 0; j < pm_constraint_child_count(constraint); j++) {
            pm_node *child = pm_constraint_child(constraint, j);
            if (pm_term_of(constraint) == PM_TERM_REFERENCE && !self->seen[pm_node_index(child)])
                note_target(self, child);
            enqueue(self, child);
        }
    }
}

void types_find_lost_names(pm_types *plan) {
    const pm_schema *schema = pm_conversion_schema(plan->conversion);
    if (plan->is_native || plan->root) return;
    survey self = {plan, uri_of(plan, pm_schema_root(schema)), .read = pm_map_new(plan->arena)};
    self.seen = pm_arena_alloc(plan->arena, pm_schema_node_count(schema), sizeof *self.seen);
    const pm_entry *entry = NULL;
    pm_node *node = NULL;
    for (size_t i = 0; self.seen && (entry = pm_schema_entry(schema, i, &node)); i++) {
        if (!(entry->flags & PM_ENTRY_COMPONENT) || !types_find(plan, node)) continue;
        enqueue(&self, node);
        const char *uri = uri_of(plan, node);
        pm_map_set(self.read, uri, strlen(uri), node);
        pm_node *written = NULL;
        pm_schema_entry(pm_conversion_source(plan->conversion), i, &written);
        const pm_node *file = referent(node) ? NULL : referent(written);
        if (pm_node_is_foreign(file) && pm_node_name(file).bytes)
            add(plan, node, pm_node_name(file));
    }
    for (size_t i = 0; i < self.queue.count; i++) follow(&self, self.queue.items[i]);
}
