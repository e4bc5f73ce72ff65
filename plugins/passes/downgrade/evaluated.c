/* The unevaluated keywords. 2019-09 has them too, but its `contains` evaluates no items. */
#include <pmconv/kit/rewrite.h>

#include "plugins/passes/downgrade/downgrade.h"

static bool evaluates(const pm_constraint *contains) {
    return !json_is_false(pm_constraint_operand(contains));
}

/* A double negation keeps the verdict and forgets what was evaluated. */
static void hide_evaluation(pm_constraint *contains) {
    static const char *const ids[] = {"minContains", "maxContains", "contains"};
    pm_node *node = pm_constraint_node(contains);
    pm_node *moved = pm_node_new(node);
    for (size_t i = 3; i--;) pm_node_add_copy(moved, pm_node_find(node, ids[i]));
    pm_rewrite_conjoin(contains, pm_compose_not(pm_compose_not(moved)));
    for (size_t i = 0; i < 3; i++) pm_constraint_remove(pm_node_find(node, ids[i]));
}

/* The `contains` keywords that an `unevaluatedItems` can see, and that the dialect treats
 * otherwise. */
static pm_list misread_contains(const downgrade *self, bool dialect_evaluates) {
    pm_list nodes = pm_rewrite_written_nodes(self->conversion);
    bool *seen = pm_arena_alloc(
        self->arena, pm_schema_node_count(pm_conversion_schema(self->conversion)), sizeof *seen);
    pm_list queue = {0};
    pm_list found = {0};
    for (size_t i = 0; seen && i < nodes.count; i++) {
        if (pm_node_find(nodes.items[i], "unevaluatedItems"))
            pm_list_push(&queue, self->arena, nodes.items[i]);
    }
    while (queue.count) {
        const pm_node *node = queue.items[--queue.count];
        if (seen[pm_node_index(node)] || pm_rewrite_stays_outside(self->conversion, node)) continue;
        seen[pm_node_index(node)] = true;
        for (size_t i = 0; i < pm_node_size(node); i++) {
            const pm_constraint *constraint = pm_node_at(node, i);
            if (!pm_constraint_applies(constraint) || pm_has_id(constraint, "not")) continue;
            if (pm_has_id(constraint, "contains") && evaluates(constraint) != dialect_evaluates) {
                pm_list_push(&found, self->arena, constraint);
            }
            for (size_t j = 0;
                 pm_applies_in_place(constraint) && j < pm_constraint_child_count(constraint);
                 j++) {
                pm_list_push(&queue, self->arena, pm_constraint_child(constraint, j));
            }
        }
    }
    return found;
}

void adapt_evaluation(const downgrade *self) {
    if (!can_write(self, "unevaluatedProperties"))
        pm_rewrite_unevaluated_parts(self->conversion, PM_EVALUATED_MEMBERS);
    if (!can_write(self, "unevaluatedItems")) {
        pm_rewrite_unevaluated_parts(self->conversion, PM_EVALUATED_ITEMS);
        return;
    }
    const pm_spelling *row = pm_dialect_spelling(self->dialect, "contains");
    bool dialect_evaluates = row && !row->keyword;
    pm_list misread = misread_contains(self, dialect_evaluates);
    for (size_t i = 0; dialect_evaluates && i < misread.count; i++)
        hide_evaluation(misread.items[i]);
    if (!dialect_evaluates && misread.count)
        pm_rewrite_unevaluated_parts(self->conversion, PM_EVALUATED_ITEMS);
}
