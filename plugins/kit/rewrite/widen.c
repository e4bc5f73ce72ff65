/* Widening a schema around its gaps.
 *
 * Leaving a keyword out widens its node, but narrows whatever negates that node. So an inexact
 * node has up to two versions: a wide one that accepts all it did, and a narrow one that accepts
 * nothing it did not. The root is wide, and each keyword picks the versions that keep it so. */
#include "plugins/kit/rewrite/gaps.h"

typedef enum direction { WIDE, NARROW } direction;

typedef struct versions {
    bool is_needed[2];
    pm_node *node[2];
} versions;

typedef struct widening {
    gaps gaps;
    versions *versions; /* by node index */
    pm_list queue;
} widening;

static direction opposite(direction way) { return way == WIDE ? NARROW : WIDE; }

static void need(widening *self, const pm_node *node, direction way) {
    if (!is_inexact(&self->gaps, node) || self->versions[pm_node_index(node)].is_needed[way])
        return;
    self->versions[pm_node_index(node)].is_needed[way] = true;
    pm_list_push(&self->queue, self->gaps.arena, node);
}

static void need_children(widening *self, const pm_constraint *constraint, direction way) {
    if (!pm_constraint_applies(constraint) || is_gap(&self->gaps, constraint)) return;
    unsigned flags = pm_constraint_keyword(constraint)->flags;
    bool needs_both =
        pm_has_id(constraint, "if") || (pm_has_id(constraint, "oneOf") && way == NARROW);
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        const pm_node *child = pm_constraint_child(constraint, i);
        need(self, child, flags & PM_KEYWORD_NEGATES ? opposite(way) : way);
        if (needs_both) need(self, child, opposite(way));
    }
}

static void spread_needs(widening *self) {
    while (self->queue.count) {
        const pm_node *node = self->queue.items[--self->queue.count];
        for (size_t i = 0; i < 2 * pm_node_size(node); i++) {
            direction way = i % 2 ? NARROW : WIDE;
            if (!self->versions[pm_node_index(node)].is_needed[way]) continue;
            need_children(self, pm_node_at(node, i / 2), way);
        }
    }
}

/* Others may refer to a definition, and an annotation's subschema stands for itself. */
static void find_needs(widening *self) {
    const pm_list *nodes = &self->gaps.nodes;
    need(self, pm_schema_root(pm_conversion_schema(self->gaps.conversion)), WIDE);
    for (size_t i = 0; i < nodes->count; i++) {
        for (size_t j = 0; j < pm_node_size(nodes->items[i]); j++) {
            const pm_constraint *holder = pm_node_at(nodes->items[i], j);
            if (pm_constraint_applies(holder) && !is_gap(&self->gaps, holder)) continue;
            for (size_t k = 0; k < pm_constraint_child_count(holder); k++) {
                need(self, pm_constraint_child(holder, k), WIDE);
            }
        }
    }
    spread_needs(self);
    for (size_t i = 0; i < nodes->count; i++) {
        if (!self->versions[pm_node_index(nodes->items[i])].is_needed[NARROW])
            need(self, nodes->items[i], WIDE);
        spread_needs(self);
    }
}

/* The copy's gaps are those of the original. */
static pm_node *copy_with_gaps(widening *self, const pm_node *node) {
    pm_node *copy = pm_node_new(node);
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *original = pm_node_at(node, i);
        if (!pm_constraint_applies(original)) continue;
        const pm_constraint *added = pm_node_add_copy(copy, original);
        if (is_gap(&self->gaps, original))
            pm_map_set(self->gaps.constraints, &added, sizeof added, added);
    }
    pm_text name = pm_node_name(node);
    const char *narrow =
        name.bytes ? pm_arena_printf(self->gaps.arena, "%sNarrowed", name.bytes) : NULL;
    if (narrow) pm_node_set_name(copy, (pm_text){narrow, strlen(narrow)});
    return copy;
}

static pm_node *version(const widening *self, pm_node *node, direction way) {
    return is_inexact(&self->gaps, node) ? self->versions[pm_node_index(node)].node[way] : node;
}

static void choose_children(const widening *self, pm_constraint *constraint, direction way) {
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        pm_constraint_set_child(constraint, i,
                                version(self, pm_constraint_child(constraint, i), way));
    }
}

/* Wide: some branch may match. Narrow: one surely matches, and no other may. */
static void approximate_one_of(const widening *self, pm_constraint *one_of, direction way) {
    pm_constraint *some =
        way == NARROW ? pm_node_add_copy(pm_constraint_node(one_of), one_of) : one_of;
    pm_constraint_rename(some, "anyOf");
    choose_children(self, some, way);
    if (way == NARROW) choose_children(self, one_of, WIDE);
}

/* Wide: `then` applies where the condition surely holds, and `else` where it surely fails. */
static void approximate_condition(const widening *self, pm_constraint *condition, direction way) {
    pm_node *node = pm_constraint_node(condition);
    pm_node *tested = pm_constraint_child(condition, 0);
    pm_constraint *otherwise = pm_node_find(node, "else");
    pm_constraint_set_child(condition, 0, version(self, tested, opposite(way)));
    if (!otherwise) return;
    /* The wrapper keeps a version that is not edited yet from being copied. */
    pm_node *either =
        pm_compose_either(version(self, tested, way), pm_constraint_child(otherwise, 0));
    pm_rewrite_replace(otherwise, pm_compose_around(node, "allOf", either));
}

static void approximate(const widening *self, pm_node *node, direction way) {
    const gaps *all = &self->gaps;
    pm_list constraints = {0};
    pm_constraint *condition = NULL;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        if (pm_constraint_applies(pm_node_at(node, i)))
            pm_list_push(&constraints, all->arena, pm_node_at(node, i));
    }
    for (size_t i = 0; i < constraints.count; i++) {
        pm_constraint *constraint = constraints.items[i];
        if (is_gap(all, constraint) || !has_inexact_child(all, constraint)) continue;
        bool negates = pm_constraint_keyword(constraint)->flags & PM_KEYWORD_NEGATES;
        if (pm_has_id(constraint, "if")) {
            condition = constraint;
        } else if (pm_has_id(constraint, "oneOf")) {
            approximate_one_of(self, constraint, way);
        } else {
            choose_children(self, constraint, negates ? opposite(way) : way);
        }
    }
    /* What follows adds children that are final, so it comes after all have been chosen. */
    if (condition) approximate_condition(self, condition, way);
    for (size_t i = 0; i < constraints.count; i++) {
        pm_constraint *constraint = constraints.items[i];
        if (!is_gap(all, constraint)) continue;
        if (way == WIDE) retire(all->conversion, constraint);
        if (way == NARROW)
            pm_rewrite_replace(constraint,
                               pm_compose_refusing(node, pm_constraint_keyword(constraint)->kinds));
    }
}

pm_status pm_rewrite_unsupported(pm_conversion *conversion, pm_rewrite_supports *supports,
                                 void *data) {
    widening self = {.gaps = find_gaps(conversion, supports, data)};
    const pm_list *nodes = &self.gaps.nodes;
    self.versions = pm_arena_alloc(self.gaps.arena, self.gaps.node_count, sizeof *self.versions);
    if (pm_arena_failed(self.gaps.arena)) return PM_ERROR_MEMORY;
    if (!self.gaps.count) return PM_OK;
    find_needs(&self);
    for (size_t i = 0; i < nodes->count; i++) {
        versions *of = &self.versions[pm_node_index(nodes->items[i])];
        if (of->is_needed[WIDE]) of->node[WIDE] = nodes->items[i];
        if (!of->is_needed[NARROW]) continue;
        of->node[NARROW] =
            of->is_needed[WIDE] ? copy_with_gaps(&self, nodes->items[i]) : nodes->items[i];
    }
    for (size_t i = 0; i < nodes->count; i++) {
        const versions *of = &self.versions[pm_node_index(nodes->items[i])];
        if (of->node[WIDE]) approximate(&self, of->node[WIDE], WIDE);
        if (of->node[NARROW]) approximate(&self, of->node[NARROW], NARROW);
    }
    return pm_arena_failed(self.gaps.arena) ? PM_ERROR_MEMORY : PM_OK;
}
