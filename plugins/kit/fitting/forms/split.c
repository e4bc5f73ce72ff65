/* Turning `anyOf`, `oneOf` and conditions into one list of alternatives.
 *
 * Each branch is joined with what stands beside the union, so several unions multiply. A shape that
 * is only a choice is always split. An object with members of its own is repeated for each case
 * only while that stays small; else its conditions stay on the leaf, and are said in words.
 *
 *     {properties: {a, b}, oneOf: [{required: [a]}, {required: [b]}]}
 *
 * gives the leaves "a, and no b" and "b, and no a". */
#include "plugins/kit/fitting/forms/form.h"

enum {
    SPARE_CASES = 8,     /* beyond one for each branch that was written */
    MOST_REPEATED = 600, /* members, over all the cases of one object */
    MOST_ALTERNATIVES = 2000,
    MOST_KEPT_APART = 12, /* the branches of a `oneOf`, which are compared in pairs */
    MOST_CHOICES = 64,    /* on one object; each split takes time for all of them */
    DEEPEST_SPLIT = 100
};

typedef struct splitter {
    fit_plan *plan;
    leaves found;
    bool splits_objects;
    size_t room;
} splitter;

static const pm_shape_refinement *first_choice(const pm_shape_view *view) {
    for (size_t i = 0; i < view->refinement_count; i++) {
        pm_shape_rule rule = view->refinements[i].rule;
        if (rule == PM_SHAPE_ANY_OF || rule == PM_SHAPE_ONE_OF || rule == PM_SHAPE_CONDITION) {
            return &view->refinements[i];
        }
    }
    return NULL;
}

/* The branch without what its rivals accept, as far as that needs no `not`. */
static const pm_shape *kept_apart(const pm_shape_union *split, size_t index, bool *is_apart) {
    const pm_shape *branch = split->branches[index];
    *is_apart &= split->count <= MOST_KEPT_APART;
    for (size_t i = 0; i < split->count && split->count <= MOST_KEPT_APART; i++) {
        if (i == index || pm_shape_disjoint(branch, split->branches[i])) continue;
        const pm_shape *less = pm_shape_intersect(branch, pm_shape_complement(split->written[i]));
        const pm_shape_view *before = pm_shape_view_of(branch);
        const pm_shape_view *after = pm_shape_view_of(less);
        bool is_plain = after->refinement_count <= before->refinement_count;
        /* A member that only the negation demands would be a strange thing to ask a model for. */
        for (size_t j = 0; is_plain && j < after->object->member_count; j++) {
            const pm_shape_member *member = &after->object->members[j];
            is_plain = member->declared || !member->required || j < before->object->member_count;
        }
        if (is_plain) branch = less;
        *is_apart &= is_plain;
    }
    return branch;
}

/* False when there is no room. */
static bool add_leaves(splitter *self, leaf at, size_t depth) {
    pm_arena *arena = self->plan->arena;
    const pm_shape_view *view = pm_shape_view_of(at.shape);
    if (!view->kinds) return true;
    bool is_object =
        view->object->member_count || (view->kinds == FIT_OBJECTS && view->refinement_count > 1 &&
                                       view->refinements[0].rule == PM_SHAPE_CONDITION);
    bool may_split =
        !view->listed &&
        (!is_object || (self->splits_objects && view->refinement_count <= MOST_CHOICES));
    const pm_shape_refinement *choice = may_split ? first_choice(view) : NULL;
    const pm_shape_union *split =
        choice && depth < DEEPEST_SPLIT ? pm_shape_split(at.shape, choice) : NULL;
    if (!self->room) return false;
    if (!split) {
        leaf *kept = pm_arena_alloc(arena, 1, sizeof *kept);
        if (kept) *kept = at;
        self->room--;
        return kept && pm_list_push(&self->found.leaves, arena, kept);
    }
    bool is_apart = true;
    for (size_t i = 0; i < split->count; i++) {
        leaf branch = {split->exactly_one ? kept_apart(split, i, &is_apart) : split->branches[i],
                       split->written[i]};
        if (at.written && !pm_shape_annotation(branch.written, "description") &&
            (choice->rule == PM_SHAPE_CONDITION || self->splits_objects)) {
            branch.written = at.written;
        }
        /* Branches that come to nothing cost time too. */
        if (!pm_shape_view_of(branch.shape)->kinds && self->room) self->room--;
        if (!add_leaves(self, branch, depth + 1)) return false;
    }
    if (!is_apart) pm_list_push(&self->found.overlaps, arena, choice->source);
    return true;
}

static void push_all(pm_arena *arena, pm_list *to, const pm_list *from) {
    for (size_t i = 0; i < from->count; i++) pm_list_push(to, arena, from->items[i]);
}

static size_t room_for_cases(const pm_shape_view *view) {
    size_t room = SPARE_CASES;
    for (size_t i = 0; i < view->refinement_count; i++) {
        const pm_shape_refinement *each = &view->refinements[i];
        room += each->rule == PM_SHAPE_CONDITION ? 1 : each->branch_count;
    }
    size_t affordable = MOST_REPEATED / (view->object->member_count + 1);
    return room < affordable ? room : affordable;
}

static void add_cases(fit_plan *plan, const leaf *object, leaves *into) {
    const pm_shape_view *view = pm_shape_view_of(object->shape);
    splitter cases = {plan, .splits_objects = true, .room = room_for_cases(view)};
    if (plan->splits_objects && first_choice(view) && add_leaves(&cases, *object, 0)) {
        plan->has_split |= cases.found.leaves.count > 1;
        push_all(plan->arena, &into->leaves, &cases.found.leaves);
        push_all(plan->arena, &into->overlaps, &cases.found.overlaps);
    } else {
        pm_list_push(&into->leaves, plan->arena, object);
    }
}

void fit_split(fit_plan *plan, const pm_shape *shape, leaves *into) {
    splitter choices = {plan, .room = MOST_ALTERNATIVES};
    const pm_shape_refinement *first = first_choice(pm_shape_view_of(shape));
    if (first) choices.room += first->branch_count;
    if (!add_leaves(&choices, (leaf){shape}, 0)) {
        choices = (splitter){plan, .room = 1};
        add_leaves(&choices, (leaf){shape}, DEEPEST_SPLIT);
    }
    push_all(plan->arena, &into->overlaps, &choices.found.overlaps);
    for (size_t i = 0; i < choices.found.leaves.count; i++) {
        add_cases(plan, choices.found.leaves.items[i], into);
    }
}
