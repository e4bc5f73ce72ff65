/* `contains` with its counts, and tuples. */
#include <stdint.h>

#include "plugins/passes/downgrade/downgrade.h"

/* Up to this length, the positions that match can be listed. */
enum { LONGEST_TO_ENUMERATE = 6 };

/* A count too large for size_t is never reached either. */
static size_t count_of(const pm_node *node, const char *id, size_t absent) {
    const json_t *count = pm_constraint_operand(pm_node_find(node, id));
    if (!count) return absent;
    if (json_is_integer(count)) return (size_t)json_integer_value(count);
    return json_is_real(count) && json_real_value(count) < 1e15 ? (size_t)json_real_value(count)
                                                                : SIZE_MAX - 1;
}

static size_t longest_array(const pm_node *node) {
    size_t longest = count_of(node, "maxItems", SIZE_MAX);
    size_t positions = pm_constraint_child_count(pm_node_find(node, "prefixItems"));
    return pm_node_is_false(pm_child_named(node, "items")) && positions < longest ? positions
                                                                                  : longest;
}

static pm_node *with_count(const pm_node *at, const char *id, size_t count) {
    return pm_compose_with(at, id, json_integer((json_int_t)count));
}

void rewrite_contains(const downgrade *self, pm_constraint *constraint) {
    (void)self;
    const pm_node *node = pm_constraint_node(constraint);
    pm_node *without = pm_compose_with(node, "type", json_string("array"));
    pm_constraint_add_child(pm_node_add(without, "items", NULL),
                            pm_compose_not(pm_constraint_child(constraint, 0)));
    pm_rewrite_replace(constraint, pm_compose_not(without));
}

/* An array in which at least `count` of the first `length` items match. */
static pm_node *at_least(const downgrade *self, pm_node *wanted, size_t count, size_t length) {
    pm_list choices = {0};
    for (unsigned positions = 1; positions < 1U << length; positions++) {
        if ((size_t)__builtin_popcount(positions) != count) continue;
        size_t needed = (size_t)(32 - __builtin_clz(positions));
        pm_node *choice = pm_compose_with(wanted, "type", json_string("array"));
        pm_node_add(choice, "minItems", json_integer((json_int_t)needed));
        pm_constraint *tuple = pm_node_add(choice, "prefixItems", NULL);
        for (size_t i = 0; i < needed; i++) {
            pm_constraint_add_child(tuple, positions >> i & 1U ? wanted
                                                               : pm_node_new_boolean(wanted, true));
        }
        pm_list_push(&choices, self->arena, choice);
    }
    return pm_compose_any_of(wanted, &choices);
}

/* Says that at least `least` items match, besides the one that a plain `contains` asks for. */
static void restate_least(const downgrade *self, pm_constraint *bound, pm_node *wanted,
                          size_t least) {
    const pm_node *node = pm_constraint_node(bound);
    size_t longest = longest_array(node);
    if (least <= 1) {
        pm_constraint_remove(bound);
    } else if (least > longest) {
        pm_rewrite_replace(bound, pm_compose_refusing(node, PM_MASK(PM_ARRAY)));
    } else if (pm_node_accepts_all(wanted)) {
        pm_constraint_rename(bound, "minItems");
    } else if (longest <= LONGEST_TO_ENUMERATE && can_write(self, "prefixItems")) {
        pm_rewrite_replace(bound, pm_compose_either(pm_compose_refusing(node, PM_MASK(PM_ARRAY)),
                                                    at_least(self, wanted, least, longest)));
    } else {
        if (least > count_of(node, "minItems", 0)) {
            pm_constraint_remove(pm_node_find(node, "minItems"));
            pm_constraint_add_sibling(bound, "minItems", json_incref(pm_constraint_operand(bound)));
        }
        pm_rewrite_give_up_on(
            bound, PM_MASK(PM_ARRAY),
            pm_arena_printf(self->arena, "%s cannot count matching items; kept \"at least one\"",
                            self->target));
    }
}

static void restate_most(const downgrade *self, pm_constraint *bound, pm_node *wanted,
                         size_t most) {
    const pm_node *node = pm_constraint_node(bound);
    size_t longest = longest_array(node);
    if (most >= longest || pm_node_is_false(wanted)) {
        pm_constraint_remove(bound);
    } else if (!most) {
        pm_rewrite_replace(bound, pm_compose_around(node, "items", pm_compose_not(wanted)));
    } else if (pm_node_accepts_all(wanted)) {
        pm_constraint_rename(bound, "maxItems");
    } else if (longest <= LONGEST_TO_ENUMERATE && can_write(self, "prefixItems")) {
        pm_rewrite_replace(bound, pm_compose_not(at_least(self, wanted, most + 1, longest)));
    } else {
        pm_rewrite_give_up_on(
            bound, PM_MASK(PM_ARRAY),
            pm_arena_printf(self->arena, "%s cannot count matching items; any number may match",
                            self->target));
    }
}

void rewrite_contains_counts(const downgrade *self, pm_constraint *constraint) {
    pm_node *node = pm_constraint_node(constraint);
    pm_constraint *contains = pm_node_find(node, "contains");
    pm_constraint *lower = pm_node_find(node, "minContains");
    pm_constraint *upper = pm_node_find(node, "maxContains");
    size_t least = count_of(node, "minContains", 1);
    size_t most = count_of(node, "maxContains", SIZE_MAX);
    if (!contains || least > most) {
        if (contains) pm_rewrite_replace(contains, pm_compose_refusing(node, PM_MASK(PM_ARRAY)));
        pm_constraint_remove(lower);
        pm_constraint_remove(upper);
        return;
    }
    if (lower) restate_least(self, lower, pm_constraint_child(contains, 0), least);
    if (upper) restate_most(self, upper, pm_constraint_child(contains, 0), most);
    if (!least) pm_constraint_remove(contains);
}

/* Without tuples, every item may be what any position allows. That is exact when they agree. */
void rewrite_prefix_items(const downgrade *self, pm_constraint *tuple) {
    pm_node *node = pm_constraint_node(tuple);
    pm_constraint *rest = pm_node_find(node, "items");
    size_t longest = longest_array(node);
    size_t count = pm_constraint_child_count(tuple);
    pm_list allowed = {0};
    bool allows_anything = false;
    for (size_t i = 0; i <= count && i < longest; i++) {
        pm_node *item = i < count ? pm_constraint_child(tuple, i) : pm_constraint_child(rest, 0);
        if (!item) item = pm_node_new_boolean(node, true);
        if (pm_node_is_false(item)) longest = i;
        bool is_new = !pm_node_is_false(item);
        for (size_t j = 0; is_new && j < allowed.count && j < LONGEST_TO_ENUMERATE; j++) {
            is_new = !nodes_are_equal(allowed.items[j], item);
        }
        if (is_new) pm_list_push(&allowed, self->arena, item);
        allows_anything |= pm_node_accepts_all(item);
    }
    pm_constraint_remove(rest);
    if (longest < count_of(node, "maxItems", SIZE_MAX)) {
        pm_constraint_remove(pm_node_find(node, "maxItems"));
        pm_constraint_conjoin(tuple, with_count(node, "maxItems", longest));
    }
    if (!allows_anything && allowed.count) {
        pm_constraint_add_child(pm_constraint_add_sibling(tuple, "items", NULL),
                                pm_compose_any_of(node, &allowed));
    }
    if (allowed.count < 2) {
        pm_constraint_remove(tuple);
        return;
    }
    pm_rewrite_give_up_on(
        tuple, PM_MASK(PM_ARRAY),
        pm_arena_printf(self->arena, "%s has no tuples; each item may be what any position allows",
                        self->target));
}
