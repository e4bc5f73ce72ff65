/* Short-hands for making nodes in a rewrite. Each new node takes the place of `at`, and each
 * function accepts the NULL of an earlier failure. */
#ifndef PM_COMMON_COMPOSE_H
#define PM_COMMON_COMPOSE_H

#include <pmconv/plugin.h>
#include <string.h>

static inline bool has_id(const pm_constraint *constraint, const char *id) {
    return !strcmp(pm_constraint_id(constraint), id);
}

/* For a constraint that applies: its children see the value itself. */
static inline bool applies_in_place(const pm_constraint *constraint) {
    return pm_constraint_role(constraint) != PM_ROLE_ASSERTION ||
           (pm_constraint_keyword(constraint)->flags & PM_KEYWORD_IN_PLACE);
}

static inline pm_arena *arena_of(const pm_node *node) {
    return pm_schema_arena(pm_node_schema(node));
}

/* The first child of the node's constraint with that id, or NULL. */
static inline pm_node *child_named(const pm_node *node, const char *id) {
    return pm_constraint_child(pm_node_find(node, id), 0);
}

/* {id: operand}; the operand is taken. */
pm_node *node_with(const pm_node *at, const char *id, json_t *operand);
/* {id: child}, or {id: [child]}. */
pm_node *node_around(const pm_node *at, const char *id, pm_node *child);
/* Negation, conjunction and disjunction, without needless wrappers. */
pm_node *node_not(pm_node *child);
pm_node *node_all_of(const pm_node *at, const pm_list *children);
pm_node *node_any_of(const pm_node *at, const pm_list *children);
pm_node *node_both(pm_node *a, pm_node *b);
pm_node *node_either(pm_node *a, pm_node *b);
/* Accepts the objects that have the member, and nothing else. */
pm_node *node_having(const pm_node *at, pm_text name);
/* Accepts every value outside the PM_MASK. */
pm_node *node_refusing(const pm_node *at, unsigned kinds);

/* Makes `extra` apply on the constraint's node, without a wrapper where its keywords are free. */
void conjoin(pm_constraint *beside, pm_node *extra);
/* The same, and removes the constraint. */
void replace(pm_constraint *constraint, pm_node *with);
/* Turns the constraint into a mark that rewrite_unsupported reports with the reason. What stands
 * beside it must already accept all that the constraint did. */
void give_up_on(pm_constraint *constraint, unsigned kinds, const char *reason);
/* The reason, for such a mark; else NULL. */
const char *reason_for_giving_up(const pm_constraint *constraint);

/* True for a node that the output only refers to, so that no rewrite may touch it. */
bool stays_outside(const pm_conversion *conversion, const pm_node *node);
/* The nodes that the output holds, definitions included. */
pm_list written_nodes(const pm_conversion *conversion);

#endif
