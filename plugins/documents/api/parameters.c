/* Parameters and headers. Each has a schema, and those of an operation share one type: an object
 * with a member for each. */
#include "plugins/documents/api/api.h"

static bool is_required(pm_cursor parameter) {
    const pm_value *required = value_member(parameter.value, "required");
    return required && required->kind == PM_BOOLEAN && required->as.boolean;
}

pm_node *list_parameter(walk *self, pm_cursor parameter, site at) {
    /* In Swagger, the parameter is its own schema. */
    static const char *const around[] = {
        "name", "in", "required", "collectionFormat", "allowEmptyValue", NULL};
    at.entry.flags &= ~(unsigned)PM_ENTRY_REQUIRED;
    if (is_required(parameter)) at.entry.flags |= PM_ENTRY_REQUIRED;
    at.name = "";
    if (self->is_swagger) {
        at.entry.ignored = around;
        return list_schema(self, parameter, at.entry, "");
    }
    follow_each(self, parameter, "examples");
    pm_node *schema =
        list_schema(self, pm_listing_member(self->listing, parameter, "schema"), at.entry, "");
    pm_cursor content = pm_listing_member(self->listing, parameter, "content");
    for (size_t i = 0; i < count_of(content); i++) {
        pm_node *encoded = list_media(self, resolved_part(self, content, i), at, false);
        if (!schema) schema = encoded;
    }
    return schema;
}

typedef struct parameter_set {
    pm_node *object; /* made when first needed */
    pm_map *seen;    /* "query limit", and the members' keys */
} parameter_set;

static bool is_new(parameter_set *set, const char *key) {
    return !pm_map_get(set->seen, key, strlen(key)) && pm_map_set(set->seen, key, strlen(key), set);
}

/* The description usually stands on the parameter, and a type's member should have it. */
static pm_node *described(pm_node *schema, pm_cursor parameter) {
    const pm_value *description = value_member(parameter.value, "description");
    if (!description || description->kind != PM_STRING || !description->size) return schema;
    if (pm_node_is_false(schema) || pm_node_find(schema, "description")) return schema;
    pm_node *outer = pm_node_new(schema);
    pm_node_add(outer, "description", pm_value_to_json(description));
    pm_constraint_add_child(pm_node_add(outer, "allOf", NULL), schema);
    return outer;
}

static void add_member(parameter_set *set, const char *key, pm_node *schema, pm_cursor parameter) {
    if (!set->object) {
        set->object = pm_node_new(schema);
        pm_node_add(set->object, "type", json_string("object"));
        pm_node_add(set->object, "properties", NULL);
    }
    pm_constraint_add_named_child(pm_node_find(set->object, "properties"), text_of(key),
                                  described(schema, parameter));
    if (!is_required(parameter)) return;
    pm_constraint *required = pm_node_find(set->object, "required");
    if (!required) required = pm_node_add(set->object, "required", json_array());
    if (json_array_append_new(pm_constraint_operand(required), json_string_nocheck(key)))
        pm_constraint_set_operand(required, NULL);
}

static void list_each(walk *self, parameter_set *set, pm_cursor parameters, site at) {
    for (size_t i = 0; i < count_of(parameters); i++) {
        pm_cursor parameter = resolved_part(self, parameters, i);
        const char *name = string_at(self, parameter, "name");
        const char *in = string_at(self, parameter, "in");
        site below = at;
        below.entry.role = spaced(self, spaced(self, at.entry.role, in ? in : ""),
                                  spaced(self, "parameter", name ? name : ""));
        if (!is_new(set, below.entry.role)) {
            /* Replaced by the operation's own, but still a schema of the document. */
            below.entry.operation = below.entry.operation_id = NULL;
            name = NULL;
        }
        if (in && !strcmp(in, "body")) {
            below.entry.role = at.entry.role;
            list_request_body(self, parameter, below, true);
            continue;
        }
        pm_node *schema = list_parameter(self, parameter, below);
        if (!schema || !name || !in) continue;
        add_member(set, is_new(set, spaced(self, "member", name)) ? name : spaced(self, in, name),
                   schema, parameter);
    }
}

void list_parameters(walk *self, pm_cursor own, pm_cursor shared, site at) {
    if (!own.value && !shared.value) return;
    parameter_set set = {.seen = pm_map_new(self->arena)};
    at.entry.direction = PM_REQUEST;
    list_each(self, &set, own, at);
    list_each(self, &set, shared, at);
    if (!set.object || !at.entry.operation) return;
    at.entry.role = spaced(self, at.entry.role, "parameters");
    at.entry.name = text_of(claim_name(self, with_words(self, at.name, "Parameters")));
    pm_listing_add_made(self->listing, set.object, &at.entry);
}
