/* Types in OpenAPI 3.0, which has one for each schema and says null with `nullable`. */
#include "plugins/dialects/openapi/openapi.h"

static void allow_null(pm_constraint *type) {
    pm_constraint_set_keyword(pm_constraint_add_sibling(type, "type", json_true()),
                              &openapi_nullable);
}

static void respell_as_choice(pm_constraint *type, const json_t *names, bool allows_null) {
    pm_constraint *choice = pm_constraint_add_sibling(type, "anyOf", NULL);
    for (size_t i = 0; i < json_array_size(names); i++) {
        json_t *name = json_array_get(names, i);
        if (is_string_named(name, "null")) continue;
        pm_node *branch = pm_node_new(pm_constraint_node(type));
        pm_constraint *only = pm_node_add(branch, "type", json_incref(name));
        if (allows_null && !pm_constraint_child_count(choice)) allow_null(only);
        if (is_string_named(name, "array"))
            pm_constraint_add_child(pm_node_add(branch, "items", NULL), pm_node_new(branch));
        pm_constraint_add_child(choice, branch);
    }
    pm_constraint_remove(type);
}

void respell_types(pm_node *node) {
    pm_constraint *type = pm_node_find(node, "type");
    json_t *names = pm_constraint_operand(type);
    if (!type) return;
    bool allows_null = is_string_named(names, "null");
    json_t *other = json_is_string(names) && !allows_null ? names : NULL;
    for (size_t i = 0; i < json_array_size(names); i++) {
        allows_null |= is_string_named(json_array_get(names, i), "null");
        if (!is_string_named(json_array_get(names, i), "null")) other = json_array_get(names, i);
    }
    if (!other) {
        pm_constraint_add_sibling(type, "enum", json_pack("[n]"));
        pm_constraint_remove(type);
    } else if (json_array_size(names) > 1U + allows_null) {
        respell_as_choice(type, names, allows_null);
    } else {
        pm_constraint_set_operand(type, json_incref(other));
        if (is_string_named(other, "array") && !pm_node_find(node, "items")) {
            pm_constraint_add_child(pm_constraint_add_sibling(type, "items", NULL),
                                    pm_node_new(node));
        }
        if (allows_null) allow_null(type);
    }
}

/* The dialect has no row for these handlers, so what has one is written as an extension. */
static const pm_keyword unfit_default = {sizeof(pm_keyword), "unfit-default",
                                         .role = PM_ROLE_ANNOTATION};
static const pm_keyword unfit_read_only = {sizeof(pm_keyword), "unfit-readOnly",
                                           .role = PM_ROLE_ANNOTATION};
static const pm_keyword unfit_write_only = {sizeof(pm_keyword), "unfit-writeOnly",
                                            .role = PM_ROLE_ANNOTATION};

static bool is_of_type(const json_t *value, const pm_node *node) {
    static const char *const names[PM_KIND_COUNT] = {"null",   "boolean", "integer", "number",
                                                     "number", "string",  "array",   "object"};
    const json_t *type = pm_constraint_operand(pm_node_find(node, "type"));
    pm_kind kind = pm_json_kind(value);
    if (kind == PM_NULL && pm_node_find(node, openapi_nullable.id)) return true;
    return !type || names_type(type, names[kind]) ||
           (kind == PM_INTEGER && names_type(type, "number"));
}

void respell_for_prose(pm_node *node) {
    pm_constraint *given = pm_node_find(node, "default");
    if (given && !is_of_type(pm_constraint_operand(given), node))
        pm_constraint_set_keyword(given, &unfit_default);
    pm_constraint *read_only = pm_node_find(node, "readOnly");
    pm_constraint *write_only = pm_node_find(node, "writeOnly");
    if (json_is_true(pm_constraint_operand(read_only)) &&
        json_is_true(pm_constraint_operand(write_only))) {
        pm_constraint_set_keyword(read_only, &unfit_read_only);
        pm_constraint_set_keyword(write_only, &unfit_write_only);
    }
}
