/* The analysis "losses": a schema is compared with its conversion, and each declared loss gets the
 * witness of a break that lies at it, within it or around it. */
#include <string.h>

#include "plugins/analyses/analyses.h"

static bool is_within(const char *inner, const char *outer) {
    size_t size = strlen(outer);
    return !strncmp(inner, outer, size) && (!inner[size] || inner[size] == '/');
}

static const char *text_at(const json_t *object, const char *name) {
    const char *text = json_string_value(json_object_get(object, name));
    return text ? text : "";
}

static json_t *witness_of(const json_t *loss, const json_t *changes, bool is_only_loss) {
    const char *effect = text_at(loss, "effect");
    const char *location = text_at(loss, "location");
    json_t *fallback = json_null();
    for (size_t i = 0; i < json_array_size(changes); i++) {
        const json_t *change = json_array_get(changes, i);
        json_t *witness = json_object_get(change, "witness");
        bool is_forward = !strcmp(text_at(change, "direction"), "forward");
        if (!witness || !strcmp(effect, is_forward ? "narrowed" : "widened")) continue;
        const char *place = text_at(change, "old");
        bool is_at_loss = *location && is_within(place, location);
        if (is_at_loss || is_only_loss || (*place && is_within(location, place)))
            fallback = (json_t *)change;
        if (is_at_loss) break;
    }
    return fallback;
}

/* A schema that was converted to OpenAPI is the document's first component. */
static const pm_node *counterpart(const pm_schema *converted) {
    pm_node *node = pm_schema_root(converted);
    if (pm_schema_is_collection(converted)) pm_schema_entry(converted, 0, &node);
    return node;
}

pm_status run_losses(pm_conversion *const *conversions, const json_t *question, json_t **answer) {
    comparison state = {
        {pm_conversion_schema(conversions[0]), pm_conversion_schema(conversions[1])},
        BOTH_WAYS,
        PM_SEARCH_QUICK,
        pm_conversion_report(conversions[0]),
        pm_arena_new()};
    const pm_node *converted = counterpart(state.schemas[1]);
    if (!pm_schema_is_collection(state.schemas[0]) && converted) {
        add_pair(&state, (node_pair){{pm_schema_root(state.schemas[0]), converted}, BOTH_WAYS});
    }
    pm_status status = compare_schemas(&state);
    const json_t *losses = json_object_get(question, "losses");
    json_t *shown = pm_arena_keep(state.arena, json_array());
    for (size_t i = 0; status == PM_OK && i < json_array_size(losses); i++) {
        json_t *change =
            witness_of(json_array_get(losses, i), state.changes, json_array_size(losses) == 1);
        if (json_array_append(shown, change)) status = pm_report_no_memory(state.report);
    }
    if (status == PM_OK) *answer = json_pack("{sO}", "changes", shown);
    pm_arena_free(state.arena);
    return status;
}
