/* Collections: telling one from a schema, its root, and the entries that a fault leaves out. */
#include "libcore/import/importer.h"

/* Only then are the document plugins loaded, so that a plain schema does not wait for them. */
static bool could_be_collection(const importer *self, const pm_value *top) {
    if (top->kind != PM_OBJECT) return top->kind == PM_ARRAY;
    if (self->is_nested || dialects_by_uri(self->context, named_dialect(top))) return false;
    const dialect_index *latest = dialects_by_name(self->context, DEFAULT_DIALECT);
    for (size_t i = 0; i < top->size; i++) {
        if (!dialect_row_named(latest, text_of_key(&top->as.members[i]))) return true;
    }
    return false;
}

const pm_document_kind *recognising_kind(importer *self, const pm_value *top, pm_text *dialect) {
    if (!self->context->dialects.count || !could_be_collection(self, top)) return NULL;
    pm_list kinds = context_handlers(self->context, CLAIM_DOCUMENT, self->arena, self->report);
    for (size_t i = 0; i < kinds.count; i++) {
        const pm_document_kind *kind = kinds.items[i];
        *dialect = kind->recognises(top);
        if (dialect->bytes) return kind;
    }
    return NULL;
}

pm_node *new_collection_root(importer *self, resource *top) {
    top->root = node_new(self->schema, top->place);
    if (!top->root) return NULL;
    top->root->resource = top->root;
    top->root->is_foreign = !top->place->source->is_main;
    top->is_collection = true;
    importer_state(self, top->root)->resource = top;
    return top->root;
}

void add_component(importer *self, pm_node *root, pm_node *node, pm_text name) {
    const dialect_row *row =
        dialect_row_of_role(dialects_by_name(self->context, DEFAULT_DIALECT), PM_ROLE_DEFINITIONS);
    pm_constraint *definitions = node_find_role(root, PM_ROLE_DEFINITIONS);
    if (!definitions && row) {
        definitions = pm_node_add(root, row->standard->id, NULL);
        if (definitions && node->place->parent) definitions->place = node->place->parent;
    }
    node->name = text_copy(self->schema->arena, name);
    constraint_push_child(definitions, node->name, node);
}

/* Passes `is_faulty` up from each node to those that apply it. */
static void spread_faults(importer *self, pm_list faulty) {
    pm_list *users = pm_arena_alloc(self->arena, pm_schema_node_count(self->schema), sizeof *users);
    for (size_t i = 0; users && i < self->schema->nodes.count; i++) {
        const pm_node *node = self->schema->nodes.items[i];
        for (size_t j = 0; j < pm_node_size(node); j++) {
            const pm_constraint *constraint = pm_node_at(node, j);
            for (size_t k = 0; pm_constraint_applies(constraint) && k < constraint->child_count;
                 k++)
                pm_list_push(&users[constraint->children[k].node->index], self->arena, node);
        }
    }
    for (size_t next = 0; users && next < faulty.count; next++) {
        const pm_list *above = &users[pm_node_index(faulty.items[next])];
        for (size_t i = 0; i < above->count; i++) {
            node_state *state = importer_state(self, above->items[i]);
            if (!state->is_faulty) pm_list_push(&faulty, self->arena, above->items[i]);
            state->is_faulty = true;
        }
    }
}

void leave_out_broken_entries(importer *self) {
    const pm_list *entries = &self->schema->entries;
    pm_list faulty = {0};
    for (size_t i = 0; entries->count && i < self->states.count; i++) {
        const node_state *state = self->states.items[i];
        if (state->is_faulty) pm_list_push(&faulty, self->arena, self->schema->nodes.items[i]);
    }
    if (!faulty.count) return;
    spread_faults(self, faulty);
    for (size_t i = 0; i < entries->count; i++) {
        listed *each = entries->items[i];
        if (!each->node || (each->entry.flags & PM_ENTRY_COMPONENT)) continue;
        each->is_broken = importer_state(self, each->node)->is_faulty;
        pm_finding finding = {PM_WARNING, .code = "left-out", .place = each->at.place};
        if (each->is_broken && each->at.place)
            pm_report_add(self->report, &finding, "this schema has a fault, so it is left out");
    }
}
