/* `nullable`. As OpenAPI 3.0.3 defines it, it adds null to the `type` beside it and does nothing
 * else, so `enum` or `allOf` can still refuse null. Authors mean "null, or what the rest says", and
 * the lenient reading writes that down in the plainest way that is exact:
 *
 *     {"type": "string", "enum": ["a"]}  becomes  {"type": ["string", "null"], "enum": ["a", null]}
 *     {"allOf": [A]}                     becomes  {"anyOf": [A, {"type": "null"}]}
 */
#include "plugins/common/dialect/legacy.h"
#include "plugins/dialects/openapi/openapi.h"

static void add_null_to_type(pm_constraint *type) {
    json_t *types = pm_constraint_operand(type);
    if (names_type(types, "null")) return;
    json_t *more = json_is_array(types) ? pm_json_copy(types) : json_pack("[O]", types);
    pm_constraint_set_operand(type, more);
    if (json_array_append_new(pm_constraint_operand(type), json_string("null")))
        pm_constraint_set_operand(type, NULL);
}

static void add_null_to_values(pm_constraint *listed) {
    json_t *values = pm_constraint_operand(listed);
    bool is_one = is_id(listed, "const");
    pm_constraint_rename(listed, "enum");
    pm_constraint_set_operand(listed, is_one ? json_pack("[O]", values) : pm_json_copy(values));
    values = pm_constraint_operand(listed);
    for (size_t i = 0; i < json_array_size(values); i++) {
        if (json_is_null(json_array_get(values, i))) return;
    }
    if (json_array_append(values, json_null())) pm_constraint_set_operand(listed, NULL);
}

static pm_node *only_null(const pm_node *origin) {
    pm_node *node = pm_node_new(origin);
    pm_node_add(node, "type", json_string("null"));
    return node;
}

static bool can_take_a_branch(const pm_constraint *choice) {
    if (!is_id(choice, "oneOf")) return is_id(choice, "anyOf");
    for (size_t i = 0; i < pm_constraint_child_count(choice); i++) {
        if (takes_null(pm_constraint_child(choice, i)) != SURELY_NOT) return false;
    }
    return true;
}

static bool can_take_null(const pm_constraint *constraint) {
    return is_id(constraint, "type") || is_id(constraint, "enum") || is_id(constraint, "const") ||
           can_take_a_branch(constraint);
}

static void add_null_in_place(pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        pm_constraint *constraint = pm_node_at(node, i);
        if (!could_refuse_null(constraint)) continue;
        if (is_id(constraint, "type")) {
            add_null_to_type(constraint);
        } else if (pm_constraint_child_count(constraint)) {
            pm_constraint_add_child(constraint, only_null(node));
        } else {
            add_null_to_values(constraint);
        }
    }
}

/* Other annotations speak of the member, null or not, and stay outside. */
static bool goes_with_the_value(const pm_constraint *constraint) {
    return pm_constraint_applies(constraint) || is_id(constraint, "format") ||
           is_id(constraint, "discriminator") ||
           !strncmp(pm_constraint_id(constraint), "content", strlen("content"));
}

static void add_null_around(pm_constraint *marker) {
    pm_node *node = pm_constraint_node(marker);
    pm_node *inner = pm_node_new(node);
    for (size_t i = 0; inner && i < pm_node_size(node);) {
        pm_constraint *constraint = pm_node_at(node, i);
        bool moves = goes_with_the_value(constraint);
        if (moves) pm_node_add_copy(inner, constraint);
        if (moves) pm_constraint_remove(constraint);
        i += !moves;
    }
    const pm_constraint *all = pm_node_size(inner) == 1 ? pm_node_find(inner, "allOf") : NULL;
    if (pm_constraint_child_count(all) == 1) inner = pm_constraint_child(all, 0);
    pm_constraint *choice = pm_constraint_add_sibling(marker, "anyOf", NULL);
    pm_constraint_add_child(choice, inner);
    pm_constraint_add_child(choice, only_null(node));
}

static bool has_more_than_a_type(const pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        if (could_refuse_null(constraint) && !is_id(constraint, "type")) return true;
    }
    return false;
}

static pm_status link_wholly_nullable(pm_constraint *marker, pm_report *report) {
    pm_node *node = pm_constraint_node(marker);
    pm_constraint_disarm(marker);
    bool is_done = takes_null(node) == SURELY;
    bool is_simple = true;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        is_simple &= !could_refuse_null(pm_node_at(node, i)) || can_take_null(pm_node_at(node, i));
    }
    pm_finding finding = {.code = "lenient", .constraint = marker};
    bool differs = has_more_than_a_type(node) || *pm_constraint_spelling(marker).bytes == 'x';
    if (!is_done && differs && pm_schema_is_lenient(pm_node_schema(node)))
        pm_report_add(report, &finding, "null is added to the whole schema that this stands in");
    if (!is_done && is_simple) add_null_in_place(node);
    if (!is_done && !is_simple) add_null_around(marker);
    pm_constraint_remove(marker);
    return PM_OK;
}

static const pm_keyword wholly_nullable = {
    sizeof wholly_nullable, WHOLLY_NULLABLE, .role = PM_ROLE_ANNOTATION,
    .follows = (const char *const[]){"discriminator", NULL}, .link = link_wholly_nullable};

static pm_status hint_at_lenient(const pm_constraint *nullable, pm_report *report) {
    pm_finding finding = {PM_HINT, .code = "lenient", .constraint = nullable};
    return pm_report_add(report, &finding,
                         "by the letter, null is still refused here; --lenient would accept it");
}

static pm_status link_literal_nullable(pm_constraint *marker, pm_report *report) {
    pm_constraint_remove(marker);
    return takes_null(pm_constraint_node(marker)) == SURELY_NOT ? hint_at_lenient(marker, report)
                                                                : PM_OK;
}

static const pm_keyword literal_nullable = {sizeof literal_nullable, "nullable-by-the-letter",
                                            .role = PM_ROLE_ANNOTATION,
                                            .link = link_literal_nullable};

static bool is_lenient(const pm_constraint *constraint) {
    return pm_schema_is_lenient(pm_node_schema(pm_constraint_node(constraint)));
}

/* False when there is nothing more to do. */
static bool needs_literal_reading(pm_constraint *nullable, bool is_whole) {
    bool is_on = json_is_true(pm_constraint_operand(nullable));
    if (!is_on) pm_constraint_remove(nullable);
    if (is_on && is_whole) pm_constraint_set_keyword(nullable, &wholly_nullable);
    return is_on && !is_whole;
}

static pm_status import_nullable(pm_constraint *nullable, pm_report *report) {
    if (!needs_literal_reading(nullable, is_lenient(nullable))) return PM_OK;
    pm_constraint *type = pm_node_find(pm_constraint_node(nullable), "type");
    pm_constraint_set_keyword(nullable, &literal_nullable);
    if (json_is_string(pm_constraint_operand(type))) {
        add_null_to_type(type);
        return PM_OK;
    }
    pm_finding finding = {
        .severity = PM_WARNING, .code = "ignored-keyword", .constraint = nullable};
    return pm_report_add(report, &finding,
                         "\"nullable\" has no effect without one \"type\" beside it");
}

static pm_status import_extension(pm_constraint *nullable, pm_report *report) {
    if (is_lenient(nullable)) {
        needs_literal_reading(nullable, true);
        return PM_OK;
    }
    pm_constraint_disarm(nullable);
    return json_is_true(pm_constraint_operand(nullable)) ? hint_at_lenient(nullable, report)
                                                         : PM_OK;
}

/* The API server lets null skip the combinators, but not `enum`. */
static pm_status import_kubernetes(pm_constraint *nullable, pm_report *report) {
    if (pm_node_find(pm_constraint_node(nullable), "enum"))
        return import_nullable(nullable, report);
    needs_literal_reading(nullable, true);
    return PM_OK;
}

#define NULLABLE(name, hook)                                                                       \
    {                                                                                              \
        sizeof(pm_keyword), name, "{\"type\":\"boolean\"}",                                        \
            .follows = (const char *const[]){"type-as-written", NULL},                             \
            .check_value = check_boolean, .import = (hook)                                         \
    }

const pm_keyword openapi_nullable = NULLABLE("nullable", import_nullable);
const pm_keyword extension_nullable = NULLABLE("x-nullable", import_extension);
const pm_keyword kubernetes_nullable = NULLABLE("nullable-in-kubernetes", import_kubernetes);
