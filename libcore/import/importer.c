/* The importer's bookkeeping: what it knows of each node, and the diagnostics that it holds back.
 */
#include "libcore/import/importer.h"

bool importer_stopped(const importer *self) {
    return self->gave_up || pm_arena_failed(self->arena) || pm_schema_failed(self->schema);
}

node_state *importer_state(importer *self, const pm_node *node) {
    while (self->states.count <= node->index) {
        const pm_node *next = self->schema->nodes.items[self->states.count];
        node_state *state = pm_arena_alloc(self->arena, 1, sizeof *state);
        if (!state || !pm_list_push(&self->states, self->arena, state)) return &self->spare_state;
        /* A node that a hook made belongs where its origin does. */
        if (next->resource && next->resource->index < next->index) {
            state->resource = importer_state(self, next->resource)->resource;
        }
    }
    return self->states.items[node->index];
}

pm_report *importer_report_for(importer *self, const pm_node *node) {
    return importer_state(self, node)->holds_back_faults ? self->held_back : self->report;
}

void importer_settle(importer *self, const pm_node *node) {
    while (self->held_back_nodes.count < pm_report_count(self->held_back)) {
        if (!pm_list_push(&self->held_back_nodes, self->arena, node)) return;
    }
}

void importer_say(importer *self, const pm_node *node, pm_finding finding, const char *format,
                  ...) {
    pm_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    if (message.failed) pm_report_no_memory(self->report);
    pm_report_add(importer_report_for(self, node), &finding, "%s", pm_buffer_text(&message));
    importer_settle(self, node);
    pm_buffer_release(&message);
}

void importer_release_held_back(importer *self) {
    for (size_t i = 0; i < self->held_back_nodes.count; i++) {
        node_state *state = importer_state(self, self->held_back_nodes.items[i]);
        usage how = state->usage;
        if (how == UNUSED) continue;
        state->is_faulty |= pm_report_at(self->held_back, i)->severity == PM_ERROR;
        report_repeat(self->report, self->held_back, i, how == APPLIED ? PM_ERROR : PM_WARNING);
    }
    if (report_ran_out_of_memory(self->held_back)) pm_report_no_memory(self->report);
}

void **importer_memo(importer *self, const void *owner, pm_text key) {
    pm_map *of_owner = pm_map_get(self->memos, &owner, sizeof owner);
    if (!of_owner) {
        of_owner = pm_map_new(self->arena);
        pm_map_set(self->memos, &owner, sizeof owner, of_owner);
    }
    void **slot = pm_map_get(of_owner, key.bytes, key.size);
    if (!slot) {
        slot = pm_arena_alloc(self->arena, 1, sizeof *slot);
        pm_map_set(of_owner, key.bytes, key.size, slot);
    }
    return slot;
}
