/* The schemas of a CustomResourceDefinition: OpenAPI 3.0's, as the API server reads them. */
#include "plugins/common/dialect/legacy.h"
#include "plugins/dialects/openapi/openapi.h"

static json_t *expand_int_or_string(const pm_constraint *constraint, const json_t *value) {
    (void)constraint;
    return json_is_true(value) ? json_pack("{s[ss]}", "type", "integer", "string") : json_object();
}

static json_t *expand_embedded(const pm_constraint *constraint, const json_t *value) {
    (void)constraint;
    return json_is_true(value) ? json_pack("{s[ss]}", "required", "apiVersion", "kind")
                               : json_object();
}

static const pm_value *key_of(const pm_value *item, const json_t *name) {
    return pm_value_member(item, json_string_value(name), json_string_length(name));
}

static bool have_same_keys(const pm_value *a, const pm_value *b, const json_t *names) {
    for (size_t i = 0; i < json_array_size(names); i++) {
        const pm_value *left = key_of(a, json_array_get(names, i));
        const pm_value *right = key_of(b, json_array_get(names, i));
        if (left && right ? !pm_value_equal(left, right) : left != right) return false;
    }
    return a->kind == PM_OBJECT && b->kind == PM_OBJECT;
}

static uint64_t hash_of_keys(const pm_value *item, const json_t *names) {
    uint64_t hash = 0;
    for (size_t i = 0; i < json_array_size(names); i++) {
        const pm_value *key = key_of(item, json_array_get(names, i));
        hash = hash * 31 + (key ? pm_value_hash(key) : 0);
    }
    return hash;
}

static bool test_map_keys(const void *names, const pm_value *list, pm_run *run) {
    if (list->size < 2) return true;
    pm_arena *arena = pm_arena_new();
    pm_map *seen = pm_map_new(arena);
    bool passes = true;
    for (size_t i = 0; i < list->size && (passes || pm_explaining(run)); i++) {
        const pm_value *item = &list->as.items[i];
        if (item->kind != PM_OBJECT) continue;
        uint64_t slot = hash_of_keys(item, names);
        const pm_value *earlier = NULL;
        while ((earlier = pm_map_get(seen, &slot, sizeof slot)) &&
               !have_same_keys(earlier, item, names))
            slot++;
        if (!earlier) pm_map_set(seen, &slot, sizeof slot, item);
        if (!earlier) continue;
        passes =
            pm_fail_with(run, &(pm_failure){.part = item}, "this repeats the keys %s of item [%zu]",
                         pm_show_json(run, names), (size_t)(earlier - list->as.items));
    }
    bool failed = pm_arena_failed(arena);
    pm_arena_free(arena);
    return failed ? pm_halt(run, PM_ERROR_MEMORY, "out of memory") : passes;
}

static pm_status compile_map_keys(pm_compiler *compiler, const pm_constraint *constraint) {
    return pm_compile_test(compiler, test_map_keys, pm_constraint_operand(constraint));
}

static pm_status import_list_type(pm_constraint *type, pm_report *report) {
    (void)report;
    if (is_string_named(pm_constraint_operand(type), "set"))
        pm_constraint_add_sibling(type, "uniqueItems", json_true());
    pm_constraint_disarm(type);
    return PM_OK;
}

/* The rule has the node's polarity, since it cannot stand under a combinator. */
static pm_status import_rules(pm_constraint *listed, pm_report *report) {
    pm_constraint_disarm(listed);
    if (!json_array_size(pm_constraint_operand(listed))) return PM_OK;
    pm_finding finding = {PM_WARNING, PM_EFFECT_WIDENED, .code = "unhandled-keyword",
                          .constraint = listed};
    return pm_report_add(report, &finding, "CEL rules are not enforced");
}

/* The API server fills in defaults before it validates. */
static pm_status import_required(pm_constraint *required, pm_report *report) {
    (void)report;
    const pm_constraint *properties = pm_node_find(pm_constraint_node(required), "properties");
    pm_arena *arena = pm_schema_arena(pm_node_schema(pm_constraint_node(required)));
    pm_map *defaulted = pm_map_new(arena);
    for (size_t i = 0; i < pm_constraint_child_count(properties); i++) {
        pm_text key = pm_constraint_key(properties, i);
        pm_map_set(defaulted, key.bytes, key.size,
                   pm_node_find(pm_constraint_child(properties, i), "default"));
    }
    json_t *names = pm_constraint_operand(required);
    for (size_t i = json_array_size(names); i--;) {
        const json_t *name = json_array_get(names, i);
        if (pm_map_get(defaulted, json_string_value(name), json_string_length(name)))
            json_array_remove(names, i);
    }
    pm_constraint_rename(required, "required");
    return PM_OK;
}

static const char *check_nothing(const json_t *operand) {
    (void)operand;
    return NULL;
}

static const char *check_names(const json_t *operand) {
    bool is_good = json_array_size(operand);
    for (size_t i = 0; i < json_array_size(operand); i++)
        is_good &= pm_json_is_string(json_array_get(operand, i));
    return is_good ? NULL : "an array of at least one name";
}

#define HANDLER(name, check)                                                                       \
    .size = sizeof(pm_keyword), .id = (name), .value_schema = "{}", .check_value = (check)

static const pm_keyword int_or_string = {HANDLER("x-kubernetes-int-or-string", check_boolean),
                                         .expand = expand_int_or_string};
static const pm_keyword embedded = {HANDLER("x-kubernetes-embedded-resource", check_boolean),
                                    .expand = expand_embedded};
static const pm_keyword list_type = {HANDLER("x-kubernetes-list-type", check_nothing),
                                     .import = import_list_type};
static const pm_keyword map_keys = {HANDLER("x-kubernetes-list-map-keys", check_names),
                                    .kinds = PM_MASK(PM_ARRAY), .compile = compile_map_keys};
static const pm_keyword rules = {HANDLER("x-kubernetes-validations", check_nothing),
                                 .import = import_rules};
static const pm_keyword required = {sizeof required, "required-unless-defaulted",
                                    .import = import_required};

static const pm_spelling spellings[] = {
    {"x-kubernetes-int-or-string", "type", .keyword = &int_or_string},
    {"x-kubernetes-embedded-resource", "type", .keyword = &embedded},
    {"x-kubernetes-list-type", "uniqueItems", .keyword = &list_type},
    {"x-kubernetes-list-map-keys", "uniqueItems", .keyword = &map_keys},
    {"x-kubernetes-validations", "type", .keyword = &rules},
    {"nullable", "type", .keyword = &kubernetes_nullable},
    {"required", .keyword = &required},
    {0},
};

pm_status register_kubernetes(pm_registrar *registrar) {
    static const pm_dialect kubernetes = {.size = sizeof kubernetes,
                                          .name = "kubernetes-crd",
                                          .uri = "urn:pmconv:dialect:kubernetes-crd",
                                          .base = "openapi-3.0",
                                          .spellings = spellings,
                                          .flags = PM_DIALECT_READ_ONLY};
    return pm_register_dialect(registrar, &kubernetes);
}
