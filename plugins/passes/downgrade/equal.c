/* A cheap test of equality, which may miss but never errs. */
#include "plugins/passes/downgrade/downgrade.h"

enum { MOST_COMPARISONS = 200 };

static bool are_equal(const pm_node *a, const pm_node *b, size_t *budget);

static const pm_constraint *next_applying(const pm_node *node, size_t *index) {
    while (*index < pm_node_size(node)) {
        const pm_constraint *constraint = pm_node_at(node, (*index)++);
        if (pm_constraint_applies(constraint) ||
            pm_constraint_role(constraint) == PM_ROLE_UNHANDLED)
            return constraint;
    }
    return NULL;
}

static bool constraints_are_equal(const pm_constraint *a, const pm_constraint *b, size_t *budget) {
    const json_t *operands[] = {pm_constraint_operand(a), pm_constraint_operand(b)};
    size_t count = pm_constraint_child_count(a);
    bool is_reference = pm_constraint_role(a) != PM_ROLE_ASSERTION;
    if (pm_constraint_keyword(a) != pm_constraint_keyword(b) ||
        count != pm_constraint_child_count(b))
        return false;
    if (is_reference)
        return count == 1 &&
               are_equal(pm_constraint_child(a, 0), pm_constraint_child(b, 0), budget);
    if (pm_constraint_data(a) != pm_constraint_data(b)) return false;
    if (operands[0] != operands[1] &&
        !(operands[0] && operands[1] && pm_json_equal(operands[0], operands[1])))
        return false;
    for (size_t i = 0; i < count; i++) {
        pm_text keys[] = {pm_constraint_key(a, i), pm_constraint_key(b, i)};
        if (keys[0].size != keys[1].size ||
            (keys[0].size && memcmp(keys[0].bytes, keys[1].bytes, keys[0].size)))
            return false;
        if (!are_equal(pm_constraint_child(a, i), pm_constraint_child(b, i), budget)) return false;
    }
    return true;
}

static bool are_equal(const pm_node *a, const pm_node *b, size_t *budget) {
    if (a == b) return true;
    if (!*budget || pm_node_is_false(a) != pm_node_is_false(b)) return false;
    --*budget;
    for (size_t i = 0, j = 0;;) {
        const pm_constraint *left = next_applying(a, &i);
        const pm_constraint *right = next_applying(b, &j);
        if (!left || !right) return left == right;
        if (!constraints_are_equal(left, right, budget)) return false;
    }
}

bool nodes_are_equal(const pm_node *a, const pm_node *b) {
    size_t budget = MOST_COMPARISONS;
    return are_equal(a, b, &budget);
}
