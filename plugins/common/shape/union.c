/* Splitting a shape along one of its unions, and proving that branches are disjoint. */
#include "plugins/common/shape/internal.h"

/* Past this many, branches are compared only by kinds, values and tags. */
enum { MOST_COMPARED = 400 };

static const shape *complement(const shape *of, const pm_constraint *source) {
    const shape_view *view = &draft_of(of)->view;
    if (view->kinds == PM_MASK_ALL && !view->constrained && !view->listed && !view->format_count &&
        view->refinement_count == 1 && view->refinements[0].rule == SHAPE_NOT) {
        return view->refinements[0].branches[0];
    }
    return set_negate(of, source);
}

const shape *shape_complement(const shape *of) { return complement(of, NULL); }

static bool pairwise_disjoint(const shape *const *shapes, size_t count) {
    if (count > MOST_COMPARED) return false;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (!shape_disjoint(shapes[i], shapes[j])) return false;
        }
    }
    return true;
}

/* No value that one shape lists is in another. Puts the shapes that list none into `open`. */
static bool listed_are_disjoint(const shape *const *shapes, size_t count, pm_arena *arena,
                                pm_list *open) {
    value_set seen = {0};
    for (size_t i = 0; i < count; i++) {
        const shape_view *view = shape_view_of(shapes[i]);
        if (view->kinds && !view->listed) pm_list_push(open, arena, shapes[i]);
        for (size_t j = 0; j < view->value_count; j++) {
            if (!value_set_add(&seen, arena, view->values[j])) return false;
        }
    }
    for (size_t i = 0; i < open->count; i++) {
        if (seen.values.count && !shapes[0]->set->proof_budget) return false;
        for (size_t j = 0; j < seen.values.count; j++) {
            if (shape_accepts(open->items[i], seen.values.items[j]) != SHAPE_NO) return false;
        }
    }
    return true;
}

bool shape_all_disjoint(const shape *const *shapes, size_t count) {
    if (count < 3) return pairwise_disjoint(shapes, count);
    pm_arena *arena = pm_arena_new();
    pm_list open = {0};
    bool are_disjoint = listed_are_disjoint(shapes, count, arena, &open);
    const shape *const *others = (const shape *const *)open.items;
    are_disjoint = are_disjoint && (shape_find_tag(others, open.count).form != SHAPE_UNTAGGED ||
                                    pairwise_disjoint(others, open.count));
    if (pm_arena_failed(arena)) set_fail(shapes[0]->set);
    pm_arena_free(arena);
    return are_disjoint;
}

/* A branch that says it all keeps its identity, and with it its name. */
static const shape *join_branch(const shape *rest, const shape *branch) {
    return shape_subsumes(rest, branch) && !declares_more(rest, branch)
               ? branch
               : shape_intersect(rest, branch);
}

static const shape *whole_branch(const shape *rest, const shape_refinement *refinement,
                                 size_t index) {
    const shape *const *branches = refinement->branches;
    if (refinement->rule != SHAPE_CONDITION) return join_branch(rest, branches[index]);
    const shape *test = index == 1 ? branches[0] : complement(branches[0], refinement->source);
    return shape_intersect(shape_intersect(rest, branches[index]), test);
}

const shape_union *shape_split(const shape *whole, const shape_refinement *refinement) {
    shape_set *set = whole->set;
    bool is_condition = refinement->rule == SHAPE_CONDITION;
    if (refinement->rule != SHAPE_ANY_OF && refinement->rule != SHAPE_ONE_OF && !is_condition) {
        return NULL;
    }
    const void *key[] = {flatten(whole), refinement->source};
    shape_union *split = pm_map_get(set->splits, key, sizeof key);
    if (split) return split;
    const shape *rest = shape_without(whole, refinement);
    if (!set->merge_budget && (is_condition || rest != set->any)) return NULL;

    split = pm_arena_alloc(set->arena, 1, sizeof *split);
    const shape **branches = pm_arena_alloc(set->arena, refinement->branch_count, sizeof *branches);
    const shape **written = pm_arena_alloc(set->arena, refinement->branch_count, sizeof *written);
    if (!split || !branches || !written) return NULL;
    for (size_t i = is_condition; i < refinement->branch_count; i++) {
        branches[split->count] = whole_branch(rest, refinement, i);
        written[split->count] = refinement->branches[i];
        split->count += !shape_is_empty(branches[split->count]);
    }
    split->branches = branches;
    split->written = written;
    split->disjoint = is_condition || shape_all_disjoint(branches, split->count);
    split->exactly_one = refinement->rule == SHAPE_ONE_OF && !split->disjoint;
    pm_map_set(set->splits, key, sizeof key, split);
    return split;
}
