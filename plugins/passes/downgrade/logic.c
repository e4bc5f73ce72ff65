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
    pm_node *condition = pm_child_named(node, "if");
    pm_node *then = pm_child_named(node, "then");
    pm_node *otherwise = pm_child_named(node, "else");
    if (condition && then && otherwise) {
        pm_rewrite_conjoin(
            constraint, pm_compose_either(pm_compose_both(condition, then),
                                          pm_compose_both(pm_compose_not(condition), otherwise)));
    } else if (condition && (then || otherwise)) {
        pm_rewrite_conjoin(constraint, then ? pm_compose_either(pm_compose_not(condition), then)
                                            : pm_compose_either(condition, otherwise));
    }
    pm_constraint_remove(pm_node_find(node, "if"));
    pm_constraint_remove(pm_node_find(node, "then"));
    pm_constraint_remove(pm_node_find(node, "else"));
}

static pm_node *if_present(const pm_node *at, pm_text name, pm_node *consequence) {
    return pm_compose_either(pm_compose_not(pm_compose_having(at, name)), consequence);
}

void rewrite_dependent_required(const downgrade *self, pm_constraint *constraint) {
    const pm_node *node = pm_constraint_node(constraint);
    pm_list rules = {0};
    pm_text name = {0};
    json_t *names = NULL;
    json_object_keylen_foreach (pm_constraint_operand(constraint), name.bytes, name.size, names) {
        if (!json_array_size(names)) continue;
        pm_list_push(&rules, self->arena,
                     if_present(node, name, pm_compose_with(node, "required", json_incref(names))));
    }
    pm_rewrite_replace(constraint, pm_compose_all_of(node, &rules));
}

void rewrite_dependent_schemas(const downgrade *self, pm_constraint *constraint) {
    const pm_node *node = pm_constraint_node(constraint);
    pm_list rules = {0};
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        pm_list_push(
            &rules, self->arena,
            if_present(node, pm_constraint_key(constraint, i), pm_constraint_child(constraint, i)));
    }
    pm_rewrite_replace(constraint, pm_compose_all_of(node, &rules));
}
