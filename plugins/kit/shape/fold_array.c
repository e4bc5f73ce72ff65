/* The slot of arrays. Each `items` starts after the `prefixItems` of its own node. */
#include "plugins/kit/shape/internal.h"

static size_t first_item_of(const pm_constraint *items) {
    return pm_constraint_child_count(pm_term_find(pm_constraint_node(items), PM_TERM_PREFIX_ITEMS));
}

/* All that applies to the item at `index`. */
static const pm_shape *fold_item(folding *fold, size_t index) {
    pm_list shapes = {0};
    for (size_t i = 0; i < fold->flat->part_count; i++) {
        const part *atom = &fold->flat->parts[i];
        const pm_node *child = NULL;
        if (atom->term == PM_TERM_PREFIX_ITEMS) child = pm_constraint_child(atom->subject, index);
        if (atom->term == PM_TERM_ITEMS && index >= first_item_of(atom->subject)) {
            child = pm_constraint_child(atom->subject, 0);
        }
        if (child) pm_list_push(&shapes, fold->set->arena, pm_shape_of(fold->set, child));
    }
    return set_join(fold->set, &shapes);
}

static void fold_positions(folding *fold, pm_shape_array *array) {
    size_t count = 0;
    const pm_constraint *prefix = NULL;
    for (size_t at = 0; (prefix = fold_next(fold, PM_TERM_PREFIX_ITEMS, &at));) {
        if (pm_constraint_child_count(prefix) > count) count = pm_constraint_child_count(prefix);
    }
    const pm_shape **positions = pm_arena_alloc(fold->set->arena, count, sizeof *positions);
    for (size_t i = 0; positions && i < count; i++) {
        positions[array->position_count++] = fold_item(fold, i);
    }
    array->positions = positions;
    array->rest = fold_item(fold, count);
}

static pm_shape_range contains_range(const pm_node *node) {
    pm_shape_range range = {0, PM_SHAPE_UNBOUNDED};
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *sibling = pm_node_at(node, i);
        pm_term term = pm_term_of(sibling);
        if (term != PM_TERM_MIN_CONTAINS && term != PM_TERM_MAX_CONTAINS) continue;
        uint64_t count = pm_term_count(pm_constraint_operand(sibling));
        if (term == PM_TERM_MIN_CONTAINS && count > range.min) range.min = count;
        if (term == PM_TERM_MAX_CONTAINS && count < range.max) range.max = count;
    }
    if (!pm_term_find(node, PM_TERM_MIN_CONTAINS)) range.min = 1;
    return range;
}

static void fold_contains(folding *fold, pm_shape_array *array) {
    size_t most = fold_count(fold, PM_TERM_CONTAINS);
    pm_shape_contains *groups = pm_arena_alloc(fold->set->arena, most, sizeof *groups);
    const pm_constraint *found = NULL;
    for (size_t at = 0; groups && (found = fold_next(fold, PM_TERM_CONTAINS, &at));) {
        pm_shape_contains group = {pm_shape_of(fold->set, pm_constraint_child(found, 0)),
                                   contains_range(pm_constraint_node(found))};
        if (is_blank(group.item)) {
            array->length = range_overlap(array->length, group.count);
        } else if (!range_is_open(group.count)) {
            groups[array->contains_count++] = group;
        }
    }
    array->contains = groups;
}

void fold_array(folding *fold) {
    pm_shape_array array = {.length = fold_range(fold, PM_TERM_MIN_ITEMS, PM_TERM_MAX_ITEMS)};
    fold_positions(fold, &array);
    fold_contains(fold, &array);
    const pm_constraint *unique = NULL;
    for (size_t at = 0; (unique = fold_next(fold, PM_TERM_UNIQUE_ITEMS, &at));) {
        array.unique |= json_is_true(pm_constraint_operand(unique));
    }
    bool is_open = range_is_open(array.length) && !array.position_count && !array.unique &&
                   !array.contains_count && is_blank(array.rest);
    if (is_open && array.rest == fold->set->any) return;
    pm_shape_array *slot = pm_arena_alloc(fold->set->arena, 1, sizeof *slot);
    if (!slot) return;
    *slot = array;
    fold->draft->view.array = slot;
    if (!is_open) fold->draft->view.constrained |= MASK_ARRAY;
}
