/* Which of a shape's `anyOf`, `oneOf` and `if` become a union, and the branches that they come to.
 *
 * Splitting copies the rest of the shape into every branch:
 *
 *     {"properties": {"id": I}, "oneOf": [{"properties": {"a": A}}, {"properties": {"b": B}}]}
 *     is the union of {id: I, a: A} and {id: I, b: B}.
 *
 * That pays only where the branches say what a value is made of ("select a shape"), and while the
 * copies stay few. {"oneOf": [{"required": ["a"]}, {"required": ["b"]}]} adds no member and no
 * type, so it stays a guard on one record. A union within a branch is opened in turn, and its
 * branches join the outer ones. */
#include "plugins/kit/nominal/nominal.h"

enum {
    DEEPEST_LOOK = 3,
    DEEPEST_NESTING = 48,
    MOST_JOINT_UNIONS = 32,
    MOST_NESTED_BRANCHES = 2000,
    MOST_COPIED_FIELDS = 240
};

/* --- Does a refinement select a shape? */

typedef struct look {
    unsigned depth;
    bool counts_values; /* listing values is enough */
} look;

static bool adds_shape(const pm_shape_view *base, const pm_shape *arm, look how);

static bool adds_within(const pm_shape *base, const pm_shape *arm, look how) {
    how.depth++;
    return how.depth <= DEEPEST_LOOK && pm_shape_canonical(base) != pm_shape_canonical(arm) &&
           adds_shape(pm_shape_view_of(base), arm, how);
}

static const pm_shape *member_of(const pm_shape_object *object, pm_text name) {
    for (size_t i = 0; i < object->member_count; i++) {
        if (pm_same_text(object->members[i].name, name)) return object->members[i].value;
    }
    return object->rest;
}

static bool adds_members(const pm_shape_object *base, const pm_shape_object *object, look how) {
    for (size_t i = 0; i < object->member_count && i < MOST_COPIED_FIELDS; i++) {
        const pm_shape_member *member = &object->members[i];
        if (adds_within(member_of(base, member->name), member->value, how)) return true;
    }
    for (size_t i = 0; i < object->pattern_count && !base->pattern_count; i++) {
        if (adds_within(base->rest, object->patterns[i].value, how)) return true;
    }
    return adds_within(base->rest, object->rest, how);
}

static bool refinement_adds(const pm_shape_view *base, const pm_shape_refinement *refinement,
                            look how) {
    bool is_condition = refinement->rule == PM_SHAPE_CONDITION;
    if (!is_condition && refinement->rule != PM_SHAPE_ANY_OF &&
        refinement->rule != PM_SHAPE_ONE_OF) {
        return false;
    }
    how.counts_values &= !is_condition;
    for (size_t i = is_condition; i < refinement->branch_count; i++) {
        if (adds_shape(base, refinement->branches[i], how)) return true;
    }
    return false;
}

static bool adds_shape(const pm_shape_view *base, const pm_shape *arm, look how) {
    const pm_shape_view *view = pm_shape_view_of(arm);
    unsigned kinds = view->kinds & base->kinds;
    if (!kinds) return false;
    if (view->listed && how.counts_values) return true;
    if (base->listed || (how.depth && base->refinement_count)) return false;
    if (kinds != base->kinds && !types_kind_name(base->kinds & ~KINDS_NULL)) return true;
    unsigned constrained = view->constrained & kinds;
    if (constrained & KINDS_OBJECT && adds_members(base->object, view->object, how)) return true;
    if (constrained & KINDS_ARRAY && (view->array->position_count > base->array->position_count ||
                                      adds_within(base->array->rest, view->array->rest, how))) {
        return true;
    }
    how.depth++;
    for (size_t i = 0; how.depth <= DEEPEST_LOOK && i < view->refinement_count; i++) {
        if (refinement_adds(base, &view->refinements[i], how)) return true;
    }
    return false;
}

bool branches_select_shape(const pm_shape_view *view, const pm_shape_refinement *refinement) {
    pm_shape_view slots = *view;
    slots.refinement_count = 0;
    return refinement_adds(&slots, refinement, (look){.counts_values = true});
}

/* --- Splitting */

typedef struct search {
    pm_types *plan;
    branch_list *found;
    size_t limit;
    bool counts_matches; /* in a union around the branch at hand */
} search;

void branches_add(pm_types *plan, branch_list *branches, branch added) {
    branch *each = pm_arena_alloc(plan->arena, 1, sizeof *each);
    if (each && pm_list_push(&branches->each, plan->arena, each)) *each = added;
}

static const pm_shape_refinement *first_selector(const pm_shape_view *view) {
    for (size_t i = 0; !view->listed && i < view->refinement_count; i++) {
        if (branches_select_shape(view, &view->refinements[i])) return &view->refinements[i];
    }
    return NULL;
}

static overlap overlap_of(const pm_shape_union *split) {
    return split->disjoint ? OVERLAP_NONE : split->exactly_one ? OVERLAP_REFUSED : OVERLAP_ALLOWED;
}

static void add_split(search *state, branch outer, const pm_shape_refinement *refinement,
                      const pm_shape_union *split, unsigned depth);

/* In the native style {"type": ["string", "number"]} gives two variants, and no union of its own.
 */
static void add_by_kinds(search *state, branch each) {
    const pm_shape *whole = each.whole;
    const pm_shape_view *view = pm_shape_view_of(whole);
    unsigned kinds = view->kinds & ~KINDS_NULL;
    if (!state->plan->is_native || !kinds || types_kind_name(kinds) || view->kinds == PM_MASK_ALL ||
        view->listed || each.unbarred || types_definition_of(state->plan, whole)) {
        branches_add(state->plan, state->found, each);
        return;
    }
    for (size_t i = 0; i < JSON_TYPE_COUNT; i++) {
        each.whole =
            pm_shape_intersect(whole, pm_shape_of_kinds(state->plan->shapes, JSON_TYPES[i].kinds));
        if (!pm_shape_is_empty(each.whole)) branches_add(state->plan, state->found, each);
    }
}

/* A union within a branch joins the outer one, unless it has a name or counts matches otherwise.
 * Two counts never join: a value that the inner one refuses may match the outer one exactly once.
 */
static void add_branch(search *state, branch each, unsigned depth) {
    bool may_open =
        depth < DEEPEST_NESTING && !each.unbarred && !types_definition_of(state->plan, each.whole);
    const pm_shape_refinement *inner =
        may_open ? first_selector(pm_shape_view_of(each.whole)) : NULL;
    const pm_shape_union *split = inner ? pm_shape_split(each.whole, inner) : NULL;
    overlap so_far = state->found->overlap;
    if (split &&
        (split->disjoint || !so_far || (so_far == overlap_of(split) && !state->counts_matches))) {
        add_split(state, each, inner, split, depth + 1);
    } else {
        add_by_kinds(state, each);
    }
}

static void add_split(search *state, branch outer, const pm_shape_refinement *refinement,
                      const pm_shape_union *split, unsigned depth) {
    if (!split->disjoint) state->found->overlap = overlap_of(split);
    search within = *state;
    within.counts_matches |= split->exactly_one;
    for (size_t i = 0; i < split->count && state->found->each.count <= state->limit; i++) {
        branch each = {.whole = split->branches[i], .written = split->written[i]};
        each.bar = bar_of(state->plan, each.written);
        if (each.bar.target && refinement->rule != PM_SHAPE_CONDITION) {
            each.unbarred =
                pm_shape_intersect(pm_shape_without(outer.whole, refinement), each.bar.target);
        }
        if (outer.written && pm_shape_is_any(each.written)) each.written = outer.written;
        add_branch(&within, each, depth);
    }
}

static size_t at_most(size_t count, size_t limit) { return count < limit ? count : limit; }

bool branches_find(const pm_form *form, branch_list *found) {
    const pm_shape_view *view = form->view;
    const pm_shape_refinement *first = NULL;
    size_t selectors = 0;
    size_t sum = 0;
    for (size_t i = 0; i < view->refinement_count; i++) {
        const pm_shape_refinement *each = &view->refinements[i];
        if (!branches_select_shape(view, each)) continue;
        if (!first || (first->rule == PM_SHAPE_CONDITION && each->rule != PM_SHAPE_CONDITION))
            first = each;
        selectors++;
        sum += each->rule == PM_SHAPE_CONDITION ? 1 : each->branch_count;
    }
    if (!first) return false;
    size_t fields = view->kinds & KINDS_OBJECT ? view->object->member_count : 0;
    size_t limit = fields > 2 ? MOST_COPIED_FIELDS / fields : SIZE_MAX;
    bool is_condition = first->rule == PM_SHAPE_CONDITION;
    if ((is_condition ? sum + 1 : first->branch_count) > limit) return false;
    if (is_condition && selectors > MOST_JOINT_UNIONS) return false;
    const pm_shape_union *split = pm_shape_split(form->shape, first);
    if (!split) return false;

    /* Unions that stand side by side may add up, but not multiply. */
    size_t most = selectors > 1 ? sum + 2 : split->count + MOST_NESTED_BRANCHES;
    search state = {form->plan, found, .limit = at_most(most, limit)};
    add_split(&state, (branch){.whole = form->shape}, first, split, 0);
    if (found->each.count <= state.limit) return true;
    if (is_condition) return false;
    *found = (branch_list){.overlap = overlap_of(split), .has_leftovers = selectors > 1};
    for (size_t i = 0; i < split->count; i++) {
        branches_add(form->plan, found,
                     (branch){.whole = split->branches[i], .written = split->written[i]});
    }
    return true;
}
