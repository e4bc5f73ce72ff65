/* References inside a keyword that no plugin claims. A reader that knows the keyword will follow
 * them, so each that points at a schema follows that schema when it moves:
 *
 *     {"x-last": {"$ref": "#/$defs/E"}}  becomes  {"x-last": {"$ref": "#/definitions/E"}}
 *
 * Each becomes a child of the keyword, under its text. */
#include "libcore/export/conversion.h"

typedef void reference_visit(pm_conversion *self, pm_constraint *unknown, json_t *object,
                             const char *name);

/* The recursion is as deep as the document, which the reader's limit bounds. */
static void each_reference(pm_conversion *self, pm_constraint *unknown, json_t *value,
                           reference_visit *visit) {
    const dialect_row *row = dialect_row_of_role(self->dialect, PM_ROLE_REFERENCE);
    if (!row) return;
    if (json_is_string(json_object_get(value, row->spelling->name)))
        visit(self, unknown, value, row->spelling->name);
    for (size_t i = 0; i < json_array_size(value); i++)
        each_reference(self, unknown, json_array_get(value, i), visit);
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        each_reference(self, unknown, json_object_iter_value(at), visit);
    }
}

static void attach(pm_conversion *self, pm_constraint *unknown, json_t *object, const char *name) {
    pm_text text = text_of_json(json_object_get(object, name));
    if (!text_starts_with(text, "#/")) return;
    const pm_place *resource = place_resource(unknown->place);
    pm_text to_resource = place_pointer(self->arena, resource);
    pm_text pointer = uri_decode(self->arena, uri_split(text).fragment);
    const pm_value *value = pm_pointer_get(pm_document_root(resource->source->document),
                                           to_resource.bytes, to_resource.size);
    if (value) value = pm_pointer_get(value, pointer.bytes, pointer.size);
    const pm_node *target = pm_map_get(self->schema->nodes_by_value, &value, sizeof value);
    /* What import found no use for has references that were never followed. */
    if (!target || standing_of(self, target)->last_walk != self->walk_count) return;
    constraint_push_child(unknown, text, schema_counterpart(self->schema, target));
    unknown->hides_references = true;
}

void attach_unclaimed_references(pm_conversion *self) {
    pm_list nodes = survey(self, NULL);
    for (size_t i = 0; i < nodes.count; i++) {
        for (size_t j = 0; j < pm_node_size(nodes.items[i]); j++) {
            pm_constraint *constraint = pm_node_at(nodes.items[i], j);
            if (constraint->keyword || !constraint->place || !constraint->place->source) continue;
            if (json_is_object(constraint->operand) || json_is_array(constraint->operand))
                each_reference(self, constraint, constraint->operand, attach);
        }
    }
}

/* The references come in the order in which they were attached, so `unknown` is used up as a queue.
 */
static void respell(pm_conversion *self, pm_constraint *unknown, json_t *object, const char *name) {
    json_t *written = json_object_get(object, name);
    if (!unknown->child_count || !text_equal(unknown->children->key, text_of_json(written))) return;
    json_t *spelled = spell_reference(self, unknown, written, unknown->children->node);
    if (json_object_set_new(object, name, spelled)) pm_arena_keep(self->arena, NULL);
    unknown->children++;
    unknown->child_count--;
}

json_t *write_unclaimed(pm_conversion *self, const pm_constraint *unknown) {
    pm_constraint queue = *unknown;
    json_t *value = pm_json_copy(unknown->operand);
    each_reference(self, &queue, value, respell);
    return value;
}
