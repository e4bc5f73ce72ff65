/* Emptiness and disjointness. Both work out which kinds of value remain possible, from above: a
 * kind is struck out only with a proof. Two shapes are compared without being merged, so that
 * comparing every pair of a union's branches makes no new shapes. */
#include "plugins/kit/shape/internal.h"

static bool range_is_empty(pm_shape_range range) { return range.min > range.max; }

static bool array_is_impossible(const pm_shape_array *array) {
    if (range_is_empty(array->length)) return true;
    for (size_t i = 0; i < array->length.min && i <= array->position_count; i++) {
        if (!prove_kinds(array_item(array, i))) return true;
    }
    for (size_t i = 0; i < array->contains_count; i++) {
        const pm_shape_contains *group = &array->contains[i];
        if (range_is_empty(group->count) || group->count.min > array->length.max) return true;
        if (group->count.min && !prove_kinds(group->item)) return true;
    }
    return false;
}

static bool object_is_impossible(const pm_shape_object *object) {
    size_t required = 0;
    for (size_t i = 0; i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        if (!member->required) continue;
        required++;
        if (!prove_kinds(member->value)) return true;
        if (prove_accepts_name(object->names, member->name) == PM_SHAPE_NO) return true;
    }
    if (range_is_empty(object->size) || required > object->size.max) return true;
    return object->size.min > object->member_count && !object->pattern_count &&
           !prove_kinds(object->rest);
}

unsigned prove_slot_kinds(const draft *of) {
    const pm_shape_view *view = &of->view;
    unsigned kinds = view->kinds & ~PM_MASK_NUMBERS;
    kinds |= kinds_within(view->number->min, view->number->max, view->kinds);
    if (range_is_empty(view->string->length)) kinds &= ~MASK_STRING;
    if (view->constrained & MASK_ARRAY && array_is_impossible(view->array)) kinds &= ~MASK_ARRAY;
    if (view->constrained & MASK_OBJECT && object_is_impossible(view->object)) {
        kinds &= ~MASK_OBJECT;
    }
    return kinds;
}

static bool arrays_clash(const pm_shape_array *a, const pm_shape_array *b) {
    pm_shape_range length = range_overlap(a->length, b->length);
    if (range_is_empty(length)) return true;
    size_t longest = a->position_count > b->position_count ? a->position_count : b->position_count;
    for (size_t i = 0; i < length.min && i <= longest; i++) {
        if (!prove_shared_kinds(array_item(a, i), array_item(b, i))) return true;
    }
    return false;
}

/* Whether `other` refuses a member that `demanding` requires. */
static bool refuses_required(pm_shape_set *set, const draft *demanding, const draft *other) {
    const pm_shape_object *object = demanding->view.object;
    if (!proof_spend(set, object->member_count / 4)) return false;
    size_t required = 0;
    for (size_t i = 0; i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        if (!member->required) continue;
        required++;
        const pm_shape *allowed = draft_member_shape(set, other, member->name);
        if (allowed && !prove_shared_kinds(member->value, allowed)) return true;
        if (prove_accepts_name(other->view.object->names, member->name) == PM_SHAPE_NO) return true;
    }
    return required > other->view.object->size.max;
}

static bool objects_clash(pm_shape_set *set, const draft *a, const draft *b) {
    return range_is_empty(range_overlap(a->view.object->size, b->view.object->size)) ||
           refuses_required(set, a, b) || refuses_required(set, b, a);
}

/* Those of `kinds` for which the slots have a value in common. */
static unsigned shared_by_slots(pm_shape_set *set, const draft *a, const draft *b, unsigned kinds) {
    const pm_shape_view *x = &a->view;
    const pm_shape_view *y = &b->view;
    kinds &= x->kinds & y->kinds;
    unsigned contested = kinds & x->constrained & y->constrained;
    if (kinds & PM_MASK_NUMBERS) {
        unsigned numbers = kinds_within(tighter_bound(x->number->min, y->number->min, 1),
                                        tighter_bound(x->number->max, y->number->max, -1), kinds);
        kinds = (kinds & ~PM_MASK_NUMBERS) | numbers;
    }
    if (range_is_empty(range_overlap(x->string->length, y->string->length))) kinds &= ~MASK_STRING;
    if (contested & MASK_ARRAY && arrays_clash(x->array, y->array)) kinds &= ~MASK_ARRAY;
    if (contested & MASK_OBJECT && objects_clash(set, a, b)) kinds &= ~MASK_OBJECT;
    return kinds;
}

/* Those of `kinds` that a value of `listed` has, when neither shape refuses it. */
static unsigned shared_by_values(const pm_shape *listed, const pm_shape *other, unsigned kinds) {
    const pm_shape_view *view = &draft_of(listed)->view;
    unsigned found = 0;
    for (size_t i = 0; i < view->value_count && found != kinds; i++) {
        if (!proof_spend(listed->set, 1)) return kinds;
        const json_t *value = view->values[i];
        unsigned own = pm_term_kinds_of_value(value) & kinds;
        if (own & ~found && prove_accepts(other, value) != PM_SHAPE_NO &&
            prove_accepts(listed, value) != PM_SHAPE_NO) {
            found |= own;
        }
    }
    return found;
}

/* What one branch of a refinement has in common with the subject of a question. */
typedef unsigned branch_kinds(const pm_shape *branch, const pm_shape *subject);

/* Those of `kinds` for which `subject` can meet the refinements of `view`. */
static unsigned shared_by_refinements(const pm_shape_view *view, const pm_shape *subject,
                                      unsigned kinds, branch_kinds *measure) {
    for (size_t i = 0; kinds && i < view->refinement_count; i++) {
        const pm_shape_refinement *refinement = &view->refinements[i];
        if (refinement->rule == PM_SHAPE_OTHER) continue;
        if (refinement->rule == PM_SHAPE_NOT) {
            if (prove_subsumes(refinement->branches[0], subject)) return 0;
            continue;
        }
        /* A conditional lets through no more than its `then` and `else` together. */
        unsigned found = 0;
        size_t first = refinement->rule == PM_SHAPE_CONDITION;
        for (size_t j = first; j < refinement->branch_count && kinds & ~found; j++) {
            found |= measure(refinement->branches[j], subject);
        }
        kinds &= found;
    }
    return kinds;
}

/* A branch against the slots of the shape that holds it. Its refinements would lead back here. */
static unsigned kinds_beside_slots(const pm_shape *branch, const pm_shape *holder) {
    unsigned kinds = prove_kinds(branch);
    return kinds ? shared_by_slots(holder->set, draft_of(branch), draft_of(holder), kinds) : 0;
}

/* While its kinds are being worked out a shape counts as unconstrained, which ends recursion. */
unsigned prove_kinds(const pm_shape *of) {
    pm_shape_set *set = of->set;
    pm_shape *flat = flatten(of);
    if (flat->knows_possible_kinds) return flat->possible_kinds;
    if (!proof_enter(set)) return PM_MASK_ALL;
    const draft *drafted = draft_of(flat);
    flat->knows_possible_kinds = true;
    flat->possible_kinds = drafted->view.kinds;
    size_t refusals = set->refusals;
    unsigned kinds = prove_slot_kinds(drafted);
    kinds = drafted->view.listed
                ? shared_by_values(flat, set->any, kinds)
                : shared_by_refinements(&drafted->view, flat, kinds, kinds_beside_slots);
    proof_leave(set);
    /* An answer that was cut short inside another question may improve when asked for itself. */
    flat->knows_possible_kinds = !set->depth || refusals == set->refusals;
    flat->possible_kinds = kinds;
    return kinds;
}

static unsigned shared_kinds(const pm_shape *a, const pm_shape *b, unsigned kinds) {
    const draft *x = draft_of(a);
    const draft *y = draft_of(b);
    if (x->view.listed && (!y->view.listed || x->view.value_count <= y->view.value_count)) {
        return shared_by_values(a, b, kinds);
    }
    if (y->view.listed) return shared_by_values(b, a, kinds);
    kinds = shared_by_slots(a->set, x, y, kinds);
    kinds = shared_by_refinements(&x->view, b, kinds, prove_shared_kinds);
    return shared_by_refinements(&y->view, a, kinds, prove_shared_kinds);
}

unsigned prove_shared_kinds(const pm_shape *a, const pm_shape *b) {
    pm_shape_set *set = a->set;
    unsigned kinds = prove_kinds(a) & prove_kinds(b);
    bool is_trivial = flatten(a) == flatten(b) || flatten(a) == set->any || flatten(b) == set->any;
    if (!kinds || is_trivial || !proof_enter(set)) return kinds;
    kinds = shared_kinds(a, b, kinds);
    proof_leave(set);
    return kinds;
}

unsigned pm_shape_kinds(const pm_shape *of) {
    proof_begin(of->set);
    return prove_kinds(of);
}

bool pm_shape_is_empty(const pm_shape *of) { return !pm_shape_kinds(of); }

bool pm_shape_disjoint(const pm_shape *a, const pm_shape *b) {
    proof_begin(a->set);
    return !prove_shared_kinds(a, b);
}
