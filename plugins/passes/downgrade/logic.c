/* Keywords that are only logic, restated with the combinators. */
#include "plugins/passes/downgrade/downgrade.h"

void rewrite_const(const downgrade *self, pm_constraint *constraint) {
    (void)self;
    pm_constraint_rename(constraint, "enum");
    pm_constraint_set_operand(constraint, json_pack("[O]", pm_constraint_operand(constraint)));
}

void rewrite_if(const downgrade *self, pm_constraint *constraint) {
    (void)self;
    pm_node *node = pm_constraint_node(constraint);
    pm_node *condition = child_named(node, "if");
    pm_node *then = child_named(node, "then");
    pm_node *otherwise = child_named(node, "else");
    if (condition && then && otherwise) {
        conjoin(constraint,
                node_either(node_both(condition, then), node_both(node_not(condition), otherwise)));
    } else if (condition && (then || otherwise)) {
        conjoin(constraint,
                then ? node_either(node_not(condition), then) : node_either(condition, otherwise));
    }
    pm_constraint_remove(pm_node_find(node, "if"));
    pm_constraint_remove(pm_node_find(node, "then"));
    pm_constraint_remove(pm_node_find(node, "else"));
}

static pm_node *if_present(const pm_node *at, pm_text name, pm_node *consequence) {
    return node_either(node_not(node_having(at, name)), consequence);
}

void rewrite_dependent_required(const downgrade *self, pm_constraint *constraint) {
    const pm_node *node = pm_constraint_node(constraint);
    pm_list rules = {0};
    pm_text name = {0};
    json_t *names = NULL;
    json_object_keylen_foreach (pm_constraint_operand(constraint), name.bytes, name.size, names) {
        if (!json_array_size(names)) continue;
        pm_list_push(&rules, self->arena,
                     if_present(node, name, node_with(node, "required", json_incref(names))));
    }
    replace(constraint, node_all_of(node, &rules));
}

void rewrite_dependent_schemas(const downgrade *self, pm_constraint *constraint) {
    const pm_node *node = pm_constraint_node(constraint);
    pm_list rules = {0};
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        pm_list_push(
            &rules, self->arena,
            if_present(node, pm_constraint_key(constraint, i), pm_constraint_child(constraint, i)));
    }
    replace(constraint, node_all_of(node, &rules));
}
