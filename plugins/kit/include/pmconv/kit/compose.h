/* Short-hands for making nodes in a rewrite. Each new node takes the place of `at`, and each
 * function accepts the NULL of an earlier failure. */
#ifndef PMCONV_KIT_COMPOSE_H
#define PMCONV_KIT_COMPOSE_H

#include <pmconv/plugin.h>
#include <string.h>

PM_BEGIN_DECLS

static inline bool pm_has_id(const pm_constraint *constraint, const char *id) {
    return !strcmp(pm_constraint_id(constraint), id);
}

/* For a constraint that applies: its children see the value itself. */
static inline bool pm_applies_in_place(const pm_constraint *constraint) {
    return pm_constraint_role(constraint) != PM_ROLE_ASSERTION ||
           (pm_constraint_keyword(constraint)->flags & PM_KEYWORD_IN_PLACE);
}

static inline pm_arena *pm_arena_of(const pm_node *node) {
    return pm_schema_arena(pm_node_schema(node));
}

/* The first child of the node's constraint with that id, or NULL. */
static inline pm_node *pm_child_named(const pm_node *node, const char *id) {
    return pm_constraint_child(pm_node_find(node, id), 0);
}

/* {id: operand}; the operand is taken. */
PM_API pm_node *pm_compose_with(const pm_node *at, const char *id, json_t *operand);
/* {id: child}, or {id: [child]}. */
PM_API pm_node *pm_compose_around(const pm_node *at, const char *id, pm_node *child);
/* Negation, conjunction and disjunction, without needless wrappers. */
PM_API pm_node *pm_compose_not(pm_node *child);
PM_API pm_node *pm_compose_all_of(const pm_node *at, const pm_list *children);
PM_API pm_node *pm_compose_any_of(const pm_node *at, const pm_list *children);
PM_API pm_node *pm_compose_both(pm_node *a, pm_node *b);
PM_API pm_node *pm_compose_either(pm_node *a, pm_node *b);
/* Accepts the objects that have the member, and nothing else. */
PM_API pm_node *pm_compose_having(const pm_node *at, pm_text name);
/* Accepts every value outside the PM_MASK. */
PM_API pm_node *pm_compose_refusing(const pm_node *at, unsigned kinds);

/* Makes `extra` apply on the constraint's node, without a wrapper where its keywords are free. */
PM_API void pm_rewrite_conjoin(pm_constraint *beside, pm_node *extra);
/* The same, and removes the constraint. */
PM_API void pm_rewrite_replace(pm_constraint *constraint, pm_node *with);
/* Turns the constraint into a mark that pm_rewrite_unsupported reports with the reason. What stands
 * beside it must already accept all that the constraint did. */
PM_API void pm_rewrite_give_up_on(pm_constraint *constraint, unsigned kinds, const char *reason);

/* True for a node that the output only refers to, so that no rewrite may touch it. */
PM_API bool pm_rewrite_stays_outside(const pm_conversion *conversion, const pm_node *node);
/* The nodes that the output holds, definitions included. */
PM_API pm_list pm_rewrite_written_nodes(const pm_conversion *conversion);

PM_END_DECLS

#endif
