/* allOf, whose children are folded into the node, and not. */
#include "plugins/common/keyword/outline.h"
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/combinators/families.h"

static pm_status compile_all_of(pm_compiler *compiler, const pm_constraint *constraint) {
    pm_status status = PM_OK;
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        const pm_compiled *child = pm_compile_child(compiler, pm_constraint_child(constraint, i));
        status = ADD_CHECK(compiler, .same_as = child);
    }
    return status;
}

typedef struct negation {
    const pm_compiled *compiled;
    const pm_node *node;
} negation;

static bool test_not(const void *data, const pm_value *value, pm_run *run) {
    return !pm_try(((const negation *)data)->compiled, value, run);
}

/* The names whose presence is all that the node, or a branch of it, asks for and the object has. */
static const json_t *forbidden_names(const pm_node *node, const pm_value *object) {
    outline all;
    outline_from(&all, node, OUTLINE_POSSIBLE);
    for (size_t i = 0; i < all.count; i++) {
        if (find_standard(all.nodes[i], "properties")) return NULL;
    }
    for (size_t i = 0; i < all.count; i++) {
        const json_t *names = pm_constraint_operand(find_standard(all.nodes[i], "required"));
        size_t present = 0;
        for (; present < json_array_size(names); present++) {
            pm_text name = operand_text(json_array_get(names, present));
            if (!pm_value_member(object, name.bytes, name.size)) break;
        }
        if (present && present == json_array_size(names)) return names;
    }
    return NULL;
}

static bool explain_not(const void *data, const pm_value *value, pm_run *run) {
    const negation *rule = data;
    if (test_not(rule, value, run)) return true;
    const json_t *names = value->kind == PM_OBJECT ? forbidden_names(rule->node, value) : NULL;
    if (json_array_size(names) > 1) {
        return pm_fail(run, "%s cannot be used together", list_values(run, names, "and"));
    }
    if (names) {
        pm_text name = operand_text(json_array_get(names, 0));
        pm_failure failure = {.part = pm_value_member(value, name.bytes, name.size),
                              .at_key = true};
        return pm_fail_with(run, &failure, "property %s is not allowed here",
                            pm_show_text(run, name));
    }
    if (pm_node_accepts_all(rule->node)) return pm_fail_kind(run, 0);
    const char *shown = pm_show(run, value);
    const char *ruled_out = describe_node(run, rule->node, "valid under \"not\"");
    if (!strcmp(shown, ruled_out)) return pm_fail(run, "%s is not allowed here", shown);
    return pm_fail(run, "%s is not allowed here; the value must not be %s", shown, ruled_out);
}

static pm_status compile_not(pm_compiler *compiler, const pm_constraint *constraint) {
    negation *rule = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *rule);
    if (!rule) return PM_ERROR_MEMORY;
    *rule =
        (negation){compile_only_child(compiler, constraint), pm_constraint_child(constraint, 0)};
    if (!rule->compiled || rule->compiled->refuses == PM_MASK_ALL) return PM_OK;
    return ADD_CHECK(compiler, .kinds = PM_MASK_ALL & ~(unsigned)rule->compiled->refuses,
                     .refuses = rule->compiled->accepts, .cost = PM_COST_HIGH, .test = test_not,
                     .explain = explain_not, .data = rule);
}

const pm_keyword LOGIC_KEYWORDS[] = {
    {STANDARD("allOf", PM_KEYWORD_IN_PLACE), .subschemas = PM_SUBSCHEMAS_LIST,
     .compile = compile_all_of},
    {STANDARD("not", PM_KEYWORD_IN_PLACE | PM_KEYWORD_NEGATES), .subschemas = PM_SUBSCHEMAS_ONE,
     .compile = compile_not},
    {0},
};
