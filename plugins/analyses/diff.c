/* The analysis "diff". */
#include <string.h>

#include "plugins/analyses/analyses.h"

void add_pair(comparison *self, node_pair pair) {
    node_pair *added = pm_arena_alloc(self->arena, 1, sizeof *added);
    if (!added) return;
    *added = pair;
    pm_list_push(&self->pairs, self->arena, added);
}

/* Says which schema of a document the change is in, and which operations it breaks. */
static bool name_change(comparison *self, json_t *change, const node_pair *const *pairs) {
    const node_pair *own = pairs[json_integer_value(json_object_get(change, "pair"))];
    const json_t *broken = json_object_get(change, "pairs");
    json_t *operations = pm_arena_keep(self->arena, json_array());
    const char *last = "";
    bool failed = false;
    for (size_t i = 0; i < json_array_size(broken); i++) {
        const char *operation = pairs[json_integer_value(json_array_get(broken, i))]->operation;
        if (!operation || !strcmp(operation, last)) continue;
        failed |= json_array_append_new(operations, json_string_nocheck(last = operation));
    }
    json_object_del(change, "pair");
    json_object_del(change, "pairs");
    if (!own->name) return !failed;
    const char *message = pm_arena_printf(self->arena, "%s: %s", own->name,
                                          json_string_value(json_object_get(change, "message")));
    return !failed && !json_object_set_new(change, "message", json_string_nocheck(message)) &&
           !json_object_set_new(change, "schema", json_string_nocheck(own->name)) &&
           !json_object_set(change, "operations", operations);
}

static bool compare_one_way(comparison *self, unsigned way) {
    const node_pair **pairs = pm_arena_alloc(self->arena, self->pairs.count + 1, sizeof *pairs);
    const pm_node **old_nodes =
        pm_arena_alloc(self->arena, self->pairs.count + 1, sizeof *old_nodes);
    const pm_node **new_nodes =
        pm_arena_alloc(self->arena, self->pairs.count + 1, sizeof *new_nodes);
    if (pm_arena_failed(self->arena)) return false;
    size_t count = 0;
    for (size_t i = 0; i < self->pairs.count; i++) {
        const node_pair *pair = self->pairs.items[i];
        if (!(pair->ways & way)) continue;
        old_nodes[count] = pair->nodes[0];
        new_nodes[count] = pair->nodes[1];
        pairs[count++] = pair;
    }
    if (!count) return true;
    unsigned flags = self->flags | (way == FORWARD ? PM_SEARCH_FORWARD : 0);
    json_t *changes =
        pm_arena_keep(self->arena, pm_search_changes(self->search, old_nodes, new_nodes, count,
                                                     flags, self->report));
    for (size_t i = 0; i < json_array_size(changes); i++) {
        if (!name_change(self, json_array_get(changes, i), pairs)) return false;
    }
    return !json_array_extend(self->changes, changes);
}

pm_status compare_schemas(comparison *self) {
    self->changes = pm_arena_keep(self->arena, json_array());
    self->notes = pm_arena_keep(self->arena, json_array());
    self->search = pm_search_new(pm_schema_context(self->schemas[0]));
    if (json_array_size(self->only)) {
        pair_selected(self);
    } else if (!self->pairs.count) {
        add_pair(self,
                 (node_pair){{pm_schema_root(self->schemas[0]), pm_schema_root(self->schemas[1])},
                             self->ways});
        if (pm_schema_is_collection(self->schemas[0])) pair_documents(self);
    }
    pm_status status = pm_report_status(self->report);
    bool is_done = status || (compare_one_way(self, BACKWARD) && compare_one_way(self, FORWARD));
    pm_search_free(self->search);
    return is_done && !pm_arena_failed(self->arena) ? status : pm_report_no_memory(self->report);
}

static json_t *verdict_of(const json_t *changes) {
    for (size_t i = 0; i < json_array_size(changes); i++) {
        const char *code = json_string_value(json_object_get(json_array_get(changes, i), "code"));
        if (strcmp(code, "undecided")) return json_false();
    }
    return json_array_size(changes) ? json_null() : json_true();
}

static unsigned ways_of_mode(const json_t *mode) {
    const char *name = mode ? json_string_value(mode) : "backward";
    if (!name) return 0;
    return !strcmp(name, "backward")  ? BACKWARD
           : !strcmp(name, "forward") ? FORWARD
           : !strcmp(name, "full")    ? BOTH_WAYS
                                      : 0;
}

pm_status run_diff(pm_conversion *const *conversions, const json_t *question, json_t **answer) {
    comparison state = {
        {pm_conversion_schema(conversions[0]), pm_conversion_schema(conversions[1])},
        ways_of_mode(json_object_get(question, "mode")),
        json_is_true(json_object_get(question, "declaredOnly")) ? PM_SEARCH_DECLARED_ONLY : 0,
        pm_conversion_report(conversions[0]),
        .only = json_object_get(question, "only")};
    pm_finding misuse = {.severity = PM_ERROR, .code = "usage"};
    if (!state.ways)
        return pm_report_add(state.report, &misuse,
                             "the mode must be \"backward\", \"forward\" or \"full\"");
    bool is_new_a_document = pm_schema_is_collection(state.schemas[1]);
    if (pm_schema_is_collection(state.schemas[0]) != is_new_a_document &&
        !json_array_size(state.only)) {
        misuse.place = pm_node_place(pm_schema_root(state.schemas[is_new_a_document]));
        return pm_report_add(state.report, &misuse,
                             "this document holds many schemas, and the other is one; name one of "
                             "them with --only, or with a fragment");
    }
    state.arena = pm_arena_new();
    pm_status status = compare_schemas(&state);
    if (status == PM_OK)
        *answer =
            json_pack("{so sO}", "compatible", verdict_of(state.changes), "changes", state.changes);
    if (*answer && json_array_size(state.notes) && json_object_set(*answer, "notes", state.notes))
        status = pm_report_no_memory(state.report);
    pm_arena_free(state.arena);
    return status;
}
