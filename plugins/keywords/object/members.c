/* properties, patternProperties, additionalProperties and required, compiled into one test. */
#include "plugins/keywords/object/members.h"

static pm_status compile_properties(pm_compiler *compiler, const pm_constraint *constraint);
static pm_status compile_required(pm_compiler *compiler, const pm_constraint *constraint);
static pm_status compile_patterns(pm_compiler *compiler, const pm_constraint *constraint);
static pm_status compile_additional(pm_compiler *compiler, const pm_constraint *constraint);

/* Another plugin may have taken over one of the keywords. It then makes its own test, and the
 * pass only needs to know which members the keyword covers. */
static bool is_ours(const pm_constraint *constraint,
                    pm_status (*compile)(pm_compiler *, const pm_constraint *)) {
    const pm_keyword *keyword = pm_constraint_keyword(constraint);
    return keyword && keyword->compile == compile && pm_constraint_applies(constraint);
}

static const pm_compiled ANYTHING = {.accepts = PM_MASK_ALL};

static const json_t *required_at(const pm_node *node, size_t index) {
    const pm_constraint *constraint = pm_node_at(node, index);
    return is_ours(constraint, compile_required) ? pm_constraint_operand(constraint) : NULL;
}

static bool add_required(member_rules *rules, pm_arena *arena, const json_t *names) {
    for (size_t i = 0; i < json_array_size(names); i++) {
        name_entry *entry =
            names_add_key(&rules->names, arena, operand_text(json_array_get(names, i)));
        if (!entry) return false;
        rules->required_count += !entry->count;
        entry->count = 1;
    }
    return true;
}

static bool add_names(pm_compiler *compiler, member_rules *rules, const pm_node *node) {
    pm_arena *arena = pm_compile_arena(compiler);
    size_t declared = pm_constraint_child_count(rules->properties);
    size_t required = 0;
    for (size_t i = 0; i < pm_node_size(node); i++)
        required += json_array_size(required_at(node, i));
    if (!names_start(&rules->names, arena, declared + required)) return false;
    /* The required names go in first, so that the most frequent ones are at home. */
    for (size_t i = 0; required && i < pm_node_size(node); i++) {
        if (!add_required(rules, arena, required_at(node, i))) return false;
    }
    bool applies = is_ours(rules->properties, compile_properties);
    for (size_t i = 0; i < declared; i++) {
        name_entry *entry =
            names_add_key(&rules->names, arena, pm_constraint_key(rules->properties, i));
        if (!entry) return false;
        const pm_node *child = pm_constraint_child(rules->properties, i);
        entry->value = applies ? pm_compile_child(compiler, child) : &ANYTHING;
    }
    return true;
}

static bool add_patterns(pm_compiler *compiler, member_rules *rules) {
    const pm_constraint *constraint = rules->pattern_properties;
    size_t count = pm_constraint_child_count(constraint);
    if (!count) return true;
    rules->patterns = pm_arena_alloc(pm_compile_arena(compiler), count, sizeof *rules->patterns);
    if (!rules->patterns) return false;
    rules->pattern_count = count;
    bool applies = is_ours(constraint, compile_patterns);
    for (size_t i = 0; i < count; i++) {
        member_pattern *added = &rules->patterns[i];
        added->pattern = pattern_compile(compiler, pm_constraint_key(constraint, i));
        if (!added->pattern) return false;
        const pm_node *child = pm_constraint_child(constraint, i);
        added->node = applies ? pm_compile_child(compiler, child) : &ANYTHING;
    }
    return true;
}

/* The first of the family on a node builds the rules of all, and adds the test. */
static const member_rules *rules_for(pm_compiler *compiler, const pm_constraint *constraint) {
    bool is_new = false;
    member_rules *rules = fused_data(compiler, constraint, MEMBER_KEYWORDS, sizeof *rules, &is_new);
    if (!rules || !is_new) return rules;
    rules->properties = sibling_of(constraint, "properties");
    rules->pattern_properties = sibling_of(constraint, "patternProperties");
    const pm_constraint *additional = sibling_of(constraint, "additionalProperties");
    const pm_node *others =
        is_ours(additional, compile_additional) ? pm_constraint_child(additional, 0) : NULL;
    rules->additional = pm_compile_child(compiler, others);
    rules->is_closed = others && pm_node_is_false(others);
    if (!add_names(compiler, rules, pm_constraint_node(constraint))) return NULL;
    if (!add_patterns(compiler, rules)) return NULL;
    pm_test *test = choose_member_test(compiler, rules, others && !pm_node_accepts_all(others));
    ADD_CHECK(compiler, .test = test, .explain = explain_nothing, .data = rules);
    return rules;
}

static pm_status add_explanation(pm_compiler *compiler, const pm_constraint *constraint,
                                 pm_test *explain) {
    const member_rules *rules = rules_for(compiler, constraint);
    return rules ? ADD_CHECK(compiler, .explain = explain, .data = rules) : PM_ERROR_MEMORY;
}

static pm_status compile_properties(pm_compiler *compiler, const pm_constraint *constraint) {
    return add_explanation(compiler, constraint, explain_properties);
}

static pm_status compile_patterns(pm_compiler *compiler, const pm_constraint *constraint) {
    return add_explanation(compiler, constraint, explain_pattern_properties);
}

static pm_status compile_additional(pm_compiler *compiler, const pm_constraint *constraint) {
    return add_explanation(compiler, constraint, explain_additional);
}

static pm_status compile_required(pm_compiler *compiler, const pm_constraint *constraint) {
    requirement *data = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *data);
    if (data) *data = (requirement){rules_for(compiler, constraint), constraint};
    if (!data || !data->rules) return PM_ERROR_MEMORY;
    return ADD_CHECK(compiler, .explain = explain_required, .data = data);
}

const char *expect_name_list(const json_t *operand) {
    bool is_list = json_is_array(operand);
    for (size_t i = 0; i < json_array_size(operand); i++) {
        is_list &= pm_json_is_string(json_array_get(operand, i));
    }
    return is_list ? NULL : "an array of property names";
}

static bool append_unseen(json_t *merged, pm_map *seen, const json_t *names) {
    for (size_t i = 0; i < json_array_size(names); i++) {
        const json_t *name = json_array_get(names, i);
        pm_text text = operand_text(name);
        if (pm_map_get(seen, text.bytes, text.size)) continue;
        if (!pm_map_set(seen, text.bytes, text.size, name)) return false;
        if (json_array_append_new(merged, pm_json_copy(name))) return false;
    }
    return true;
}

static json_t *merge_required(const json_t *a, const json_t *b) {
    pm_arena *arena = pm_arena_new();
    pm_map *seen = pm_map_new(arena);
    json_t *merged = json_array();
    bool is_whole = append_unseen(merged, seen, a) && append_unseen(merged, seen, b);
    pm_arena_free(arena);
    if (!is_whole) json_decref(merged);
    return is_whole ? merged : NULL;
}

const pm_keyword MEMBER_KEYWORDS[] = {
    {STANDARD("properties", PM_KEYWORD_WITH_SIBLINGS), .subschemas = PM_SUBSCHEMAS_MAP,
     .kinds = MASK_OBJECT, .compile = compile_properties},
    {STANDARD("patternProperties", PM_KEYWORD_WITH_SIBLINGS), .subschemas = PM_SUBSCHEMAS_MAP,
     .kinds = MASK_OBJECT, .import = pattern_import, .compile = compile_patterns},
    {STANDARD("additionalProperties", PM_KEYWORD_WITH_SIBLINGS), .subschemas = PM_SUBSCHEMAS_ONE,
     .kinds = MASK_OBJECT, FOLLOWS("properties", "patternProperties"),
     .compile = compile_additional},
    {STANDARD("required", 0), .value_schema = NAME_LIST_SCHEMA, .check_value = expect_name_list,
     .kinds = MASK_OBJECT, .compile = compile_required, .merge = merge_required},
    {0},
};
