/* if, which also reads then and else. Where the kind of a value settles the condition, the branch
 * is folded into the node. */
#include "plugins/common/keyword/keyword.h"
#include "plugins/common/keyword/outline.h"

typedef struct conditional {
    const pm_compiled *condition;
    const pm_compiled *branches[2]; /* else and then; either may be NULL */
    const pm_node *condition_node;
} conditional;

static bool test_conditional(const void *data, const pm_value *value, pm_run *run) {
    const conditional *rule = data;
    const pm_compiled *branch = rule->branches[pm_try(rule->condition, value, run)];
    return !branch || pm_apply(branch, value, run);
}

static bool explain_conditional(const void *data, const pm_value *value, pm_run *run) {
    const conditional *rule = data;
    const pm_compiled *branch = rule->branches[pm_try(rule->condition, value, run)];
    if (!branch) return true;
    if (!pm_annotating(run)) {
        if (pm_try(branch, value, run)) return true;
        pm_because(run, describe_cause(run, rule->condition_node, value));
    }
    return pm_apply(branch, value, run);
}

static void fold_branch(pm_compiler *compiler, const pm_compiled *branch, unsigned kinds) {
    if (!branch || !kinds) return;
    ADD_CHECK(compiler, .kinds = kinds, .cost = PM_COST_HIGH, .same_as = branch,
              .explain = explain_nothing);
}

static unsigned accepted_by(const pm_compiled *branch) {
    return branch ? branch->accepts : PM_MASK_ALL;
}

static pm_status compile_if(pm_compiler *compiler, const pm_constraint *constraint) {
    conditional *rule = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *rule);
    if (!rule) return PM_ERROR_MEMORY;
    const pm_compiled *condition = compile_only_child(compiler, constraint);
    const pm_compiled *then = compile_only_child(compiler, sibling_of(constraint, "then"));
    const pm_compiled *otherwise = compile_only_child(compiler, sibling_of(constraint, "else"));
    if (!condition) return PM_OK;
    *rule = (conditional){condition, {otherwise, then}, pm_constraint_child(constraint, 0)};

    ADD_CHECK(compiler, .cost = PM_COST_HIGH, .explain = explain_conditional, .data = rule);
    fold_branch(compiler, then, condition->accepts);
    fold_branch(compiler, otherwise, condition->refuses);
    unsigned open = PM_MASK_ALL & ~(unsigned)(condition->accepts | condition->refuses);
    if (!pm_compile_tracks(compiler)) open &= ~(accepted_by(then) & accepted_by(otherwise));
    if (!open) return PM_OK;
    return ADD_CHECK(compiler, .kinds = open, .cost = PM_COST_HIGH, .test = test_conditional,
                     .explain = explain_nothing, .data = rule);
}

static const pm_keyword KEYWORDS[] = {
    {STANDARD("if", PM_KEYWORD_IN_PLACE | PM_KEYWORD_SELECTS | PM_KEYWORD_WITH_SIBLINGS),
     .subschemas = PM_SUBSCHEMAS_ONE, .compile = compile_if},
    {STANDARD("then", PM_KEYWORD_IN_PLACE | PM_KEYWORD_WITH_SIBLINGS),
     .subschemas = PM_SUBSCHEMAS_ONE, FOLLOWS("if")},
    {STANDARD("else", PM_KEYWORD_IN_PLACE | PM_KEYWORD_WITH_SIBLINGS),
     .subschemas = PM_SUBSCHEMAS_ONE, FOLLOWS("if")},
    {0},
};

static pm_status start(pm_registrar *registrar) { return register_family(registrar, KEYWORDS); }

PM_PLUGIN("conditionals", PM_VERSION, start);
