/* Splitting a shape along one of its unions, and proving that branches are disjoint. */
#include "plugins/kit/shape/internal.h"

/* Past this many, branches are compared only by kinds, values and tags. */
enum { MOST_COMPARED = 400 };

static const pm_shape *complement(const pm_shape *of, const pm_constraint *source) {
    const pm_shape_view *view = &draft_of(of)->view;
    if (view->kinds == PM_MASK_ALL && !view->constrained && !view->listed && !view->format_count &&
        view->refinement_count == 1 && view->refinements[0].rule == PM_SHAPE_NOT) {
        return view->refinements[0].branches[0];
    }
    return set_negate(of, source);
}

const pm_shape *pm_shape_complement(const pm_shape *of) { return complement(of, NULL); }

static bool pairwise_disjoint(const pm_shape *const *shapes, size_t count) {
    if (count > MOST_COMPARED) return false;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (!pm_shape_disjoint(shapes[i], shapes[j])) return false;
        }
    }
    return true;
}

/* No value that one shape lists is in another. Puts the shapes that list none into `open`. */
static bool listed_are_disjoint(const pm_shape *const *shapes, size_t count, pm_arena *arena,
                                pm_list *open) {
    pm_value_set seen = {0};
    for (size_t i = 0; i < count; i++) {
        const pm_shape_view *view = pm_shape_view_of(shapes[i]);
        if (view->kinds && !view->listed) pm_list_push(open, arena, shapes[i]);
        for (size_t j = 0; j < view->value_count; j++) {
            if (!pm_value_set_add(&seen, arena, view->values[j])) return false;
        }
    }
    for (size_t i = 0; i < open->count; i++) {
        if (seen.values.count && !shapes[0]->set->proof_budget) return false;
        for (size_t j = 0; j < seen.values.count; j++) {
            if (pm_shape_accepts(open->items[i], seen.values.items[j]) != PM_SHAPE_NO) return false;
        }
    }
    return true;
}

bool pm_shape_all_disjoint(const pm_shape *const *shapes, size_t count) {
    if (count < 3) return pairwise_disjoint(shapes, count);
    pm_arena *arena = pm_arena_new();
    pm_list open = {0};
    bool are_disjoint = listed_are_disjoint(shapes, count, arena, &open);
    const pm_shape *const *others = (const pm_shape *const *)open.items;
    are_disjoint =
        are_disjoint && (pm_shape_find_tag(others, open.count).form != PM_SHAPE_UNTAGGED ||
                         pairwise_disjoint(others, open.count));
    if (pm_arena_failed(arena)) set_fail(shapes[0]->set);
    pm_arena_free(arena);
    return are_disjoint;
}

/* A branch that says it all keeps its identity, and with it its name. */
static const pm_shape *join_branch(const pm_shape *rest, const pm_shape *branch) {
    return pm_shape_subsumes(rest, branch) && !declares_more(rest, branch)
               ? branch
               : pm_shape_intersect(rest, branch);
}

static const pm_shape *whole_branch(const pm_shape *rest, const pm_shape_refinement *refinement,
                                    size_t index) {
    const pm_shape *const *branches = refinement->branches;
    if (refinement->rule != PM_SHAPE_CONDITION) return join_branch(rest, branches[index]);
    const pm_shape *test = index == 1 ? branches[0] : complement(branches[0], refinement->source);
    return pm_shape_intersect(pm_shape_intersect(rest, branches[index]), test);
}

const pm_shape_union *pm_shape_split(const pm_shape *whole, const pm_shape_refinement *refinement) {
    pm_shape_set *set = whole->set;
    bool is_condition = refinement->rule == PM_SHAPE_CONDITION;
    if (refinement->rule != PM_SHAPE_ANY_OF && refinement->rule != PM_SHAPE_ONE_OF &&
        !is_condition) {
        return NULL;
    }
    const void *key[] = {flatten(whole), refinement->source};
    pm_shape_union *split = pm_map_get(set->splits, key, sizeof key);
    if (split) return split;
    const pm_shape *rest = pm_shape_without(whole, refinement);
    if (!set->merge_budget && (is_condition || rest != set->any)) return NULL;

    split = pm_arena_alloc(set->arena, 1, sizeof *split);
    const pm_shape **branches =
        pm_arena_alloc(set->arena, refinement->branch_count, sizeof *branches);
    const pm_shape **written =
        pm_arena_alloc(set->arena, refinement->branch_count, sizeof *written);
    if (!split || !branches || !written) return NULL;
    for (size_t i = is_condition; i < refinement->branch_count; i++) {
        branches[split->count] = whole_branch(rest, refinement, i);
        written[split->count] = refinement->branches[i];
        split->count += !pm_shape_is_empty(branches[split->count]);
    }
    split->branches = branches;
    split->written = written;
    split->disjoint = is_condition || pm_shape_all_disjoint(branches, split->count);
    split->exactly_one = refinement->rule == PM_SHAPE_ONE_OF && !split->disjoint;
    pm_map_set(set->splits, key, sizeof key, split);
    return split;
}
