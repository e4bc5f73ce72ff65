/* unevaluatedProperties and unevaluatedItems. The core notes which parts the node's other checks
 * evaluated, and runs these last. */
#include "plugins/common/keyword/keyword.h"
#include "plugins/common/keyword/outline.h"
#include "plugins/common/keyword/wording.h"

enum { MOST_SUGGESTIONS = 16 };

typedef struct remainder_rule {
    const pm_compiled *node;
    const pm_node *holder;
    bool is_closed; /* the schema is `false` */
} remainder_rule;

/* Takes the part, unless it was evaluated. */
static bool claim(pm_run *run, const pm_value *whole, size_t index) {
    if (pm_was_evaluated(run, index)) return false;
    pm_mark_evaluated(run, whole, index);
    return true;
}

COLD static const char *advise(const remainder_rule *rule, const pm_value *object,
                               const pm_member *member, pm_run *run) {
    size_t count = 0;
    pm_text *names = declared_names(rule->holder, pm_run_arena(run), &count);
    for (size_t i = 0; i < count; i++) {
        if (is_same_text(names[i], member_name(member))) {
            return "; it belongs to a case of the schema that this object does not match";
        }
    }
    count = keep_absent_names(run, object, names, count);
    return suggest_name(run, member_name(member), names, count);
}

static bool test_properties(const void *data, const pm_value *object, pm_run *run) {
    const remainder_rule *rule = data;
    for (size_t i = 0; i < object->size; i++) {
        if (claim(run, object, i) && !pm_apply(rule->node, &object->as.members[i].value, run)) {
            return false;
        }
    }
    return true;
}

static bool explain_properties(const void *data, const pm_value *object, pm_run *run) {
    const remainder_rule *rule = data;
    json_t *evaluated = NULL;
    size_t failures = 0;
    for (size_t i = 0; i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        if (!claim(run, object, i)) continue;
        note_member(run, &evaluated, member);
        if (!rule->is_closed) {
            failures += !pm_apply(rule->node, &member->value, run);
        } else {
            bool is_advised = failures++ < MOST_SUGGESTIONS;
            fail_unknown_member(run, member, is_advised ? advise(rule, object, member, run) : "");
        }
    }
    annotate_list(run, evaluated);
    return !failures;
}

static bool test_items(const void *data, const pm_value *array, pm_run *run) {
    const remainder_rule *rule = data;
    bool passes = true;
    bool has_applied = false;
    for (size_t i = 0; i < array->size && (passes || pm_explaining(run)); i++) {
        const pm_value *item = &array->as.items[i];
        if (!claim(run, array, i)) continue;
        has_applied = true;
        passes &= rule->is_closed
                      ? pm_fail_with(run, &(pm_failure){.part = item}, "no item is allowed here")
                      : pm_apply(rule->node, item, run);
    }
    if (has_applied && pm_explaining(run)) pm_annotate(run, json_true());
    return passes;
}

static pm_status compile_remainder(pm_compiler *compiler, const pm_constraint *constraint,
                                   pm_test *test, pm_test *explain) {
    remainder_rule *rule = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *rule);
    if (!rule) return PM_ERROR_MEMORY;
    const pm_node *child = pm_constraint_child(constraint, 0);
    if (!child) return PM_OK;
    *rule = (remainder_rule){pm_compile_child(compiler, child), pm_constraint_node(constraint),
                             pm_node_is_false(child)};
    return ADD_CHECK(compiler, .test = test, .explain = explain, .data = rule);
}

static pm_status compile_properties(pm_compiler *compiler, const pm_constraint *constraint) {
    return compile_remainder(compiler, constraint, test_properties, explain_properties);
}

static pm_status compile_items(pm_compiler *compiler, const pm_constraint *constraint) {
    return compile_remainder(compiler, constraint, test_items, NULL);
}

static const pm_keyword KEYWORDS[] = {
    {STANDARD("unevaluatedProperties", PM_KEYWORD_READS_EVALUATION | PM_KEYWORD_WITH_SIBLINGS),
     .subschemas = PM_SUBSCHEMAS_ONE, .kinds = MASK_OBJECT, .compile = compile_properties},
    {STANDARD("unevaluatedItems", PM_KEYWORD_READS_EVALUATION | PM_KEYWORD_WITH_SIBLINGS),
     .subschemas = PM_SUBSCHEMAS_ONE, .kinds = MASK_ARRAY, .compile = compile_items},
    {0},
};

static pm_status start(pm_registrar *registrar) { return register_family(registrar, KEYWORDS); }

PM_PLUGIN("unevaluated", PM_VERSION, start);
