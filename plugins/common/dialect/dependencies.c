/* `dependencies`, which later drafts split into `dependentRequired` and `dependentSchemas`. */
#include "plugins/common/dialect/legacy.h"

static const char *check_dependencies(const json_t *operand) {
    const char *name = NULL;
    json_t *names = NULL;
    json_object_foreach ((json_t *)operand, name, names) {
        for (size_t i = 0; i < json_array_size(names); i++) {
            if (pm_json_is_string(json_array_get(names, i))) continue;
            return "an object whose members are schemas or arrays of names";
        }
    }
    return NULL;
}

/* Returns the object, or NULL once setting a member has failed. */
static json_t *with_member(json_t *object, pm_text key, json_t *value) {
    if (!json_object_setn_nocheck(object, key.bytes, key.size, value)) return object;
    json_decref(object);
    return NULL;
}

static pm_status import_dependencies(pm_constraint *dependencies, pm_report *report) {
    (void)report;
    json_t *required = json_object();
    pm_text key = {0};
    json_t *names = NULL;
    json_object_keylen_foreach (pm_constraint_operand(dependencies), key.bytes, key.size, names) {
        if (json_is_array(names)) required = with_member(required, key, names);
    }
    if (required && !json_object_size(required)) {
        json_decref(required);
    } else {
        pm_constraint_add_sibling(dependencies, "dependentRequired", required);
        if (!pm_constraint_child_count(dependencies)) pm_constraint_remove(dependencies);
    }
    pm_constraint_rename(dependencies, "dependentSchemas");
    pm_constraint_set_operand(dependencies, NULL);
    return PM_OK;
}

const pm_keyword legacy_dependencies = {.size = sizeof(pm_keyword),
                                        .id = "dependencies",
                                        .subschemas = PM_SUBSCHEMAS_MIXED_MAP,
                                        .flags = PM_KEYWORD_IN_PLACE,
                                        .check_value = check_dependencies,
                                        .import = import_dependencies};

/* One key cannot hold both a schema and names, so the names join the schema. */
static pm_node *also_requiring(pm_node *schema, json_t *names) {
    pm_node *both = pm_node_new(schema);
    pm_node_add(both, "required", json_incref(names));
    pm_constraint_add_child(pm_node_add(both, "allOf", NULL), schema);
    return both;
}

void respell_dependencies(pm_node *node) {
    pm_constraint *schemas = pm_node_find(node, "dependentSchemas");
    pm_constraint *required = pm_node_find(node, "dependentRequired");
    if (!schemas && !required) return;
    json_t *members = json_object();
    json_t *names = NULL;
    for (size_t i = 0; i < pm_constraint_child_count(schemas); i++) {
        pm_text key = pm_constraint_key(schemas, i);
        names = json_object_getn(pm_constraint_operand(required), key.bytes, key.size);
        if (json_array_size(names)) {
            pm_constraint_set_child(schemas, i,
                                    also_requiring(pm_constraint_child(schemas, i), names));
        }
        members = with_member(members, key, json_null());
    }
    pm_text key = {0};
    json_object_keylen_foreach (pm_constraint_operand(required), key.bytes, key.size, names) {
        /* Draft-04 refuses an empty list, which asks for nothing anyway. */
        if (!json_array_size(names) || json_object_getn(members, key.bytes, key.size)) continue;
        members = with_member(members, key, names);
    }
    if (schemas) pm_constraint_remove(required);
    pm_constraint_set_keyword(schemas ? schemas : required, &legacy_dependencies);
    pm_constraint_set_operand(schemas ? schemas : required, members);
}
