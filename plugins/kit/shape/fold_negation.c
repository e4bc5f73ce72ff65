/* Negations that the slots can hold: "not a string", "not with the member a", "not with a of this
 * value", and "none of these". They make conditionals on a tag into unions with a tag. Any other
 * negation is a refinement. */
#include "plugins/kit/shape/internal.h"

/* Drafts are made inside one another only here. */
enum { NEGATION_DEPTH = 6 };

/* Negating what holds a complement already could go on for ever in a recursive schema. */
static bool is_made_of_nodes(const pm_shape *of) {
    for (size_t i = 0; i < of->part_count; i++) {
        if (of->parts[i].form != PART_NODE) return false;
    }
    return true;
}

static bool only_tests_one_member(const pm_shape_object *object) {
    return object->member_count == 1 && is_made_of_nodes(object->members[0].value) &&
           range_is_open(object->size) && !object->pattern_count && !object->remainder_count &&
           !object->dependency_count && is_blank(object->rest) && is_blank(object->names);
}

static bool is_bare_union(const pm_shape_view *view) {
    return view->kinds == PM_MASK_ALL && !view->constrained && !view->listed &&
           !view->format_count && view->refinement_count == 1 &&
           view->refinements[0].rule == PM_SHAPE_ANY_OF;
}

/* `kinds` are those still allowed. No slot can say "a number, but no integer". */
static bool has_plain_negation(const pm_shape_view *view, unsigned kinds) {
    if (view->listed || view->format_count || view->refinement_count) return false;
    if ((kinds & ~view->kinds & PM_MASK_NUMBERS) == PM_MASK(PM_FRACTION)) return false;
    unsigned constrained = view->constrained & kinds;
    return !constrained || (constrained == MASK_OBJECT && only_tests_one_member(view->object));
}

static void negate_plainly(folding *fold, const pm_shape_view *negated,
                           const pm_constraint *source) {
    pm_shape_set *set = fold->set;
    pm_shape_view *view = &fold->draft->view;
    view->kinds &= ~negated->kinds | negated->constrained;
    if (!(negated->constrained & view->kinds)) return;
    demand *added = pm_arena_alloc(set->arena, 1, sizeof *added);
    if (!added) return;
    const pm_shape_member *member = &negated->object->members[0];
    added->name = member->name;
    added->value = is_blank(member->value) ? set->never : set_negate(member->value, source);
    added->required = !member->required;
    pm_list_push(&fold->demands, set->arena, added);
}

static bool try_plain_negation(folding *fold, const pm_shape *negated,
                               const pm_constraint *source) {
    const pm_shape_view *view = &draft_of(negated)->view;
    const pm_shape *const *each = is_bare_union(view) ? view->refinements[0].branches : &negated;
    size_t count = is_bare_union(view) ? view->refinements[0].branch_count : 1;
    for (size_t i = 0; i < count; i++) {
        if (!has_plain_negation(&draft_of(each[i])->view, fold->draft->view.kinds)) return false;
    }
    for (size_t i = 0; i < count; i++) negate_plainly(fold, &draft_of(each[i])->view, source);
    return true;
}

void fold_negation(folding *fold, const pm_shape *negated, const pm_constraint *source) {
    if (fold->set->fold_depth < NEGATION_DEPTH && try_plain_negation(fold, negated, source)) return;
    const pm_shape **branches = fold_refine(fold, PM_SHAPE_NOT, source, 1);
    if (branches) branches[0] = negated;
}
