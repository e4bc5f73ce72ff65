/* What a node plainly says of null, and of an object's tag. These run at import, where the kit is
 * not loaded, and look only a short way: past it the answer is "perhaps". */
#include "plugins/dialects/openapi/openapi.h"

enum { MOST_STEPS = 512 };

bool names_type(const json_t *types, const char *name) {
    for (size_t i = 0; i < json_array_size(types); i++) {
        if (is_string_named(json_array_get(types, i), name)) return true;
    }
    return is_string_named(types, name);
}

typedef struct question {
    const json_t *value; /* null or a string */
    pm_text tag;         /* with bytes: the value stands in this member of an object */
    int steps_left;
} question;

static plain_answer ask_node(question *asked, const pm_node *node);

static plain_answer of_bool(bool is_so) { return is_so ? SURELY : SURELY_NOT; }

static plain_answer ask_children(question *asked, const pm_constraint *constraint, bool wants_all) {
    plain_answer answer = of_bool(wants_all);
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        plain_answer own = ask_node(asked, pm_constraint_child(constraint, i));
        if (wants_all ? own < answer : own > answer) answer = own;
    }
    return pm_constraint_child_count(constraint) ? answer : PERHAPS;
}

static plain_answer ask_for_one(question *asked, const pm_constraint *one_of) {
    size_t counts[SURELY + 1] = {0};
    for (size_t i = 0; i < pm_constraint_child_count(one_of); i++)
        counts[ask_node(asked, pm_constraint_child(one_of, i))]++;
    return counts[PERHAPS] && counts[SURELY] < 2 ? PERHAPS : of_bool(counts[SURELY] == 1);
}

static plain_answer ask_member(question *asked, const pm_constraint *properties) {
    for (size_t i = 0; i < pm_constraint_child_count(properties); i++) {
        pm_text key = pm_constraint_key(properties, i);
        if (key.size != asked->tag.size || memcmp(key.bytes, asked->tag.bytes, key.size)) continue;
        question of_member = {asked->value, .steps_left = asked->steps_left};
        plain_answer answer = ask_node(&of_member, pm_constraint_child(properties, i));
        asked->steps_left = of_member.steps_left;
        return answer == SURELY_NOT ? SURELY_NOT : PERHAPS;
    }
    return PERHAPS;
}

static bool is_listed(const json_t *values, const json_t *value) {
    for (size_t i = 0; i < json_array_size(values); i++) {
        if (pm_json_equal(json_array_get(values, i), value)) return true;
    }
    return false;
}

static plain_answer ask_constraint(question *asked, const pm_constraint *constraint) {
    const json_t *operand = pm_constraint_operand(constraint);
    bool is_object = asked->tag.bytes;
    bool is_null = !is_object && json_is_null(asked->value);
    if (is_id(constraint, "type"))
        return of_bool(names_type(operand, is_object ? "object" : is_null ? "null" : "string"));
    if (is_id(constraint, "allOf") || is_id(constraint, "$ref"))
        return ask_children(asked, constraint, true);
    if (is_id(constraint, "anyOf")) return ask_children(asked, constraint, false);
    if (is_id(constraint, "oneOf")) return ask_for_one(asked, constraint);
    if (is_object) return is_id(constraint, "properties") ? ask_member(asked, constraint) : PERHAPS;
    if (is_id(constraint, "enum")) return of_bool(is_listed(operand, asked->value));
    if (is_id(constraint, "const")) return of_bool(pm_json_equal(operand, asked->value));
    return is_null && !could_refuse_null(constraint) ? SURELY : PERHAPS;
}

static plain_answer ask_node(question *asked, const pm_node *node) {
    if (asked->steps_left-- <= 0) return PERHAPS;
    bool is_null = !asked->tag.bytes && json_is_null(asked->value);
    if (is_null && pm_node_find(node, WHOLLY_NULLABLE)) return SURELY;
    plain_answer answer = of_bool(!pm_node_is_false(node));
    for (size_t i = 0; answer && i < pm_node_size(node); i++) {
        if (!pm_constraint_applies(pm_node_at(node, i))) continue;
        plain_answer own = ask_constraint(asked, pm_node_at(node, i));
        if (own < answer) answer = own;
    }
    return answer;
}

bool could_refuse_null(const pm_constraint *constraint) {
    if (!pm_constraint_applies(constraint) || is_id(constraint, "format")) return false;
    unsigned kinds = pm_constraint_keyword(constraint)->kinds;
    return !kinds || (kinds & PM_MASK(PM_NULL));
}

plain_answer takes_null(const pm_node *node) {
    return ask_node(&(question){json_null(), .steps_left = MOST_STEPS}, node);
}

bool may_take_tag(const pm_node *node, pm_text tag, const json_t *value) {
    return ask_node(&(question){value, tag, MOST_STEPS}, node) != SURELY_NOT;
}
