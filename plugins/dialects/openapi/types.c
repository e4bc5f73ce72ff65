/* Types in OpenAPI 3.0. As 3.0.3 defines it, `nullable` adds null to the `type` beside it and does
 * nothing else: without a type it has no effect, and `enum` can still refuse null. */
#include <string.h>

#include "plugins/dialects/openapi/openapi.h"

static bool is_named(const json_t *type, const char *name) {
    return json_is_string(type) && !strcmp(json_string_value(type), name);
}

static const char *check_nullable(const json_t *operand) {
    return json_is_boolean(operand) ? NULL : "true or false";
}

static pm_status import_nullable(pm_constraint *nullable, pm_report *report) {
    pm_constraint *type = pm_node_find(pm_constraint_node(nullable), "type");
    json_t *name = pm_constraint_operand(type);
    pm_constraint_remove(nullable);
    if (!json_is_true(pm_constraint_operand(nullable)) || is_named(name, "null")) return PM_OK;
    if (json_is_string(name)) {
        pm_constraint_set_operand(type, json_pack("[Os]", name, "null"));
        return PM_OK;
    }
    pm_finding finding = {
        .severity = PM_WARNING, .code = "ignored-keyword", .constraint = nullable};
    return pm_report_add(report, &finding,
                         "\"nullable\" has no effect without one \"type\" beside it");
}

const pm_keyword openapi_nullable = {.size = sizeof(pm_keyword),
                                     .id = "nullable",
                                     .value_schema = "{\"type\":\"boolean\"}",
                                     .follows = (const char *const[]){"type-as-written", NULL},
                                     .check_value = check_nullable,
                                     .import = import_nullable};

static void allow_null(pm_constraint *type) {
    pm_constraint_set_keyword(pm_constraint_add_sibling(type, "type", json_true()),
                              &openapi_nullable);
}

static void respell_as_choice(pm_constraint *type, const json_t *names, bool allows_null) {
    pm_constraint *choice = pm_constraint_add_sibling(type, "anyOf", NULL);
    for (size_t i = 0; i < json_array_size(names); i++) {
        json_t *name = json_array_get(names, i);
        if (is_named(name, "null")) continue;
        pm_node *branch = pm_node_new(pm_constraint_node(type));
        pm_constraint *only = pm_node_add(branch, "type", json_incref(name));
        if (allows_null && !pm_constraint_child_count(choice)) allow_null(only);
        if (is_named(name, "array"))
            pm_constraint_add_child(pm_node_add(branch, "items", NULL), pm_node_new(branch));
        pm_constraint_add_child(choice, branch);
    }
    pm_constraint_remove(type);
}

void respell_types(pm_node *node) {
    pm_constraint *type = pm_node_find(node, "type");
    json_t *names = pm_constraint_operand(type);
    if (!type) return;
    bool allows_null = is_named(names, "null");
    json_t *other = json_is_string(names) && !allows_null ? names : NULL;
    for (size_t i = 0; i < json_array_size(names); i++) {
        allows_null |= is_named(json_array_get(names, i), "null");
        if (!is_named(json_array_get(names, i), "null")) other = json_array_get(names, i);
    }
    if (!other) {
        pm_constraint_add_sibling(type, "enum", json_pack("[n]"));
        pm_constraint_remove(type);
    } else if (json_array_size(names) > 1U + allows_null) {
        respell_as_choice(type, names, allows_null);
    } else {
        pm_constraint_set_operand(type, json_incref(other));
        if (is_named(other, "array") && !pm_node_find(node, "items")) {
            pm_constraint_add_child(pm_constraint_add_sibling(type, "items", NULL),
                                    pm_node_new(node));
        }
        if (allows_null) allow_null(type);
    }
}
