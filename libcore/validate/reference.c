/* References. A static one is folded into its node; a dynamic one looks through the scope. */
#include "libcore/model/model.h"
#include "libcore/validate/run.h"

typedef struct candidates {
    size_t count;
    const pm_compiled *nodes[]; /* the fallback first */
} candidates;

const pm_node *reference_fixed_target(const pm_constraint *reference) {
    if (reference->child_count <= 1) return pm_constraint_child(reference, 0);
    /* Nothing can be entered before the root's resource. */
    const pm_node *outermost = reference->node->schema->root->resource;
    for (size_t i = 1; i < reference->child_count; i++) {
        if (reference->children[i].node->resource == outermost) return reference->children[i].node;
    }
    return NULL;
}

static bool test_dynamic_reference(const void *data, const pm_value *value, pm_run *run) {
    const candidates *all = data;
    const pm_compiled *chosen = all->nodes[0];
    for (const scope *entered = evaluation_of(run)->scope; entered; entered = entered->outer) {
        for (size_t i = 1; i < all->count; i++) {
            if (unit_of(all->nodes[i])->node->resource == entered->resource) chosen = all->nodes[i];
        }
        pm_charge(run, all->count / 4);
    }
    return pm_apply(chosen, value, run);
}

pm_status compile_reference(pm_compiler *compiler, const pm_constraint *reference) {
    size_t count = reference->child_count;
    if (!count) return PM_OK;
    pm_check added = {sizeof added, .kinds = PM_MASK_ALL};
    added.same_as = pm_compile_child(compiler, reference_fixed_target(reference));
    if (!added.same_as) {
        candidates *all =
            pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *all + count * sizeof(void *));
        if (!all) return PM_ERROR_MEMORY;
        for (; all->count < count; all->count++) {
            all->nodes[all->count] =
                pm_compile_child(compiler, reference->children[all->count].node);
        }
        added.test = test_dynamic_reference;
        added.data = all;
    }
    return pm_compile_check(compiler, &added);
}

bool scope_holds(const scope *entered, const pm_node *resource) {
    while (entered && entered->resource != resource) entered = entered->outer;
    return entered;
}

bool test_in_scope(const void *data, const pm_value *value, pm_run *run) {
    const wrapped *node = data;
    evaluation *state = evaluation_of(run);
    scope entered = {state->scope, node->resource};
    if (!scope_holds(entered.outer, entered.resource)) state->scope = &entered;
    bool passes = pm_apply(&node->inner, value, run);
    state->scope = entered.outer;
    return passes;
}
