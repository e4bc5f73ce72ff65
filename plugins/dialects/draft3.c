/* Draft-03, for the lenient reading only. Its own keywords are habits in later drafts too, so each
 * is restated in standard ones wherever it stands. */
#include <string.h>

#include "plugins/common/dialect/rows.h"

static bool is_name(const json_t *name, pm_text text) {
    return json_string_length(name) == text.size &&
           !memcmp(json_string_value(name), text.bytes, text.size);
}

static void require(pm_constraint *properties, pm_text key) {
    pm_constraint *list = pm_node_find(pm_constraint_node(properties), "required");
    if (!list) list = pm_constraint_add_sibling(properties, "required", json_array());
    json_t *names = pm_constraint_operand(list);
    for (size_t i = 0; i < json_array_size(names); i++) {
        if (is_name(json_array_get(names, i), key)) return;
    }
    if (json_array_append_new(names, json_stringn_nocheck(key.bytes, key.size)))
        pm_constraint_set_operand(list, NULL);
}

/* `required: true` on a member's schema belongs in the list of the object around it. */
static pm_status link_required(pm_constraint *flag, pm_report *report) {
    (void)report;
    const pm_node *node = pm_constraint_node(flag);
    pm_constraint *holder = pm_node_holder(node);
    pm_constraint_remove(flag);
    if (!json_is_true(pm_constraint_operand(flag)) ||
        strcmp(pm_constraint_id(holder), "properties"))
        return PM_OK;
    for (size_t i = 0; i < pm_constraint_child_count(holder); i++) {
        if (pm_constraint_child(holder, i) == node) require(holder, pm_constraint_key(holder, i));
    }
    return PM_OK;
}

static bool is_any(const json_t *type) { return is_name(type, (pm_text){"any", 3}); }

static const char *check_types(const json_t *operand) {
    bool is_list = json_is_array(operand);
    bool is_good = !is_list || json_array_size(operand);
    for (size_t i = 0; i < (is_list ? json_array_size(operand) : 1); i++) {
        const json_t *type = is_list ? json_array_get(operand, i) : operand;
        is_good &= is_any(type) || (is_list && json_is_object(type)) ||
                   (json_is_string(type) && are_type_names(type));
    }
    return is_good ? NULL : "the name of a type, or a list of names and schemas";
}

static json_t *schema_of_types(const json_t *types) {
    if (are_type_names(types)) return json_pack("{sO}", "type", types);
    if (!json_is_array(types)) return is_any(types) ? json_object() : json_incref((json_t *)types);
    json_t *choices = json_array();
    int failed = 0;
    for (size_t i = 0; i < json_array_size(types); i++)
        failed |= json_array_append_new(choices, schema_of_types(json_array_get(types, i)));
    json_t *schema = failed ? NULL : json_pack("{sO}", "anyOf", choices);
    json_decref(choices);
    return schema;
}

static json_t *expand_type(const pm_constraint *constraint, const json_t *types) {
    (void)constraint;
    return schema_of_types(types);
}

static json_t *expand_disallow(const pm_constraint *constraint, const json_t *types) {
    (void)constraint;
    return json_pack("{so}", "not", schema_of_types(types));
}

static pm_status import_type(pm_constraint *type, pm_report *report) {
    (void)report;
    if (are_type_names(pm_constraint_operand(type))) pm_constraint_set_keyword(type, &legacy_type);
    return PM_OK;
}

static pm_status import_extends(pm_constraint *parents, pm_report *report) {
    (void)report;
    pm_constraint_rename(parents, "allOf");
    pm_constraint_set_operand(parents, NULL);
    if (!pm_constraint_child_count(parents)) pm_constraint_remove(parents);
    return PM_OK;
}

static const char *check_dependencies(const json_t *operand) {
    return json_is_object(operand) ? NULL : "an object";
}

/* One name may stand for a list of one. */
static json_t *expand_dependencies(const pm_constraint *constraint, const json_t *value) {
    (void)constraint;
    json_t *members = json_object();
    pm_text key = {0};
    json_t *needed = NULL;
    int failed = 0;
    json_object_keylen_foreach ((json_t *)value, key.bytes, key.size, needed) {
        failed |= json_object_setn_new_nocheck(members, key.bytes, key.size,
                                               json_is_string(needed) ? json_pack("[O]", needed)
                                                                      : json_incref(needed));
    }
    json_t *schema = failed ? NULL : json_pack("{sO}", "dependencies", members);
    json_decref(members);
    return schema;
}

#define HANDLER(name, check)                                                                       \
    .size = sizeof(pm_keyword), .id = (name), .value_schema = "{}", .check_value = (check)

static const pm_keyword required = {HANDLER("required-here", check_boolean),
                                    .role = PM_ROLE_ANNOTATION, .link = link_required};
static const pm_keyword types = {HANDLER("type-or-schemas", check_types), .import = import_type,
                                 .expand = expand_type};
static const pm_keyword disallow = {HANDLER("disallow", check_types), .expand = expand_disallow};
static const pm_keyword dependencies = {HANDLER("dependencies-or-name", check_dependencies),
                                        .expand = expand_dependencies};
static const pm_keyword extends = {sizeof extends, "extends",
                                   .subschemas = PM_SUBSCHEMAS_ONE_OR_LIST,
                                   .flags = PM_KEYWORD_IN_PLACE, .import = import_extends};

static const pm_spelling spellings[] = {
    {"required", .flags = PM_SPELLING_HABIT, .keyword = &required},
    {"type", .flags = PM_SPELLING_HABIT, .keyword = &types},
    {"disallow", "not", .flags = PM_SPELLING_HABIT, .keyword = &disallow},
    {"extends", "allOf", .flags = PM_SPELLING_HABIT, .keyword = &extends},
    {"divisibleBy", "multipleOf", .flags = PM_SPELLING_HABIT, .value_schema = "{}"},
    {"dependencies", "dependentSchemas", .keyword = &dependencies},
    {0},
};

static const pm_dialect draft3 = {
    .size = sizeof(pm_dialect),
    .name = "draft-03",
    .uri = "http://json-schema.org/draft-03/schema#",
    .base = "draft-04",
    .spellings = spellings,
    .flags = PM_DIALECT_READ_ONLY | PM_DIALECT_LENIENT_ONLY,
};

static pm_status start(pm_registrar *registrar) { return pm_register_dialect(registrar, &draft3); }

PM_PLUGIN("draft3", PM_VERSION, start);
