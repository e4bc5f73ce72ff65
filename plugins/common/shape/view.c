/* Tidying a draft into the view that callers see: what the questions prove to be impossible or
 * implied is left out, so that generated code checks nothing twice. */
#include "plugins/common/shape/internal.h"

/* Returns true when the rest of the shape is known to accept all that stay. */
static bool tidy_values(const shape *flat, shape_view *view) {
    const json_t **kept = pm_arena_alloc(flat->set->arena, view->value_count, sizeof *kept);
    size_t count = 0;
    unsigned kinds = 0;
    bool are_certain = true;
    for (size_t i = 0; kept && i < view->value_count; i++) {
        shape_answer answer = shape_accepts(flat, view->values[i]);
        if (answer == SHAPE_NO) continue;
        are_certain &= answer == SHAPE_YES;
        kinds |= term_kinds_of_value(view->values[i]);
        kept[count++] = view->values[i];
    }
    if (are_certain) *view = open_view(flat->set, view->kinds);
    view->kinds &= kinds;
    view->listed = true;
    view->values = kept;
    view->value_count = count;
    return are_certain;
}

static void tidy_array(shape_set *set, shape_view *view) {
    shape_array *array = pm_arena_alloc(set->arena, 1, sizeof *array);
    if (!array) return;
    *array = *view->array;
    for (size_t i = 0; i <= array->position_count && i < array->length.max; i++) {
        if (shape_is_empty(array_item(array, i))) array->length.max = i;
    }
    if (array->position_count >= array->length.max) {
        array->position_count = array->length.max;
        array->rest = set->never;
    }
    if (array->length.max < 2) array->unique = false;
    view->array = array;
}

/* Members whose names `propertyNames` refuses are forbidden. */
static void tidy_names(shape_set *set, shape_view *view) {
    shape_object *object = pm_arena_alloc(set->arena, 1, sizeof *object);
    shape_member *members = pm_arena_alloc(set->arena, view->object->member_count, sizeof *members);
    if (!object || !members) return;
    *object = *view->object;
    for (size_t i = 0; i < object->member_count; i++) {
        members[i] = object->members[i];
        proof_begin(set);
        if (prove_accepts_name(object->names, members[i].name) == SHAPE_NO) {
            members[i].value = set->never;
        }
    }
    if (shape_subsumes(object->names, shape_of_kinds(set, MASK_STRING))) object->names = set->any;
    object->members = members;
    view->object = object;
}

/* The shape without any of its refinements. */
static const shape *slots_of(const shape *flat, const shape_view *view) {
    part_list list = {0};
    bool keeps_negations = true;
    for (size_t i = 0; i < view->refinement_count; i++) {
        keeps_negations &= view->refinements[i].rule != SHAPE_NOT;
    }
    for (size_t i = 0; i < flat->part_count; i++) {
        const part *atom = &flat->parts[i];
        bool negates = atom->form == PART_COMPLEMENT || atom->term == TERM_NOT;
        bool is_kept = negates ? keeps_negations : atom->term >= TERM_TYPE;
        if (is_kept) parts_push(&list, *atom);
    }
    shape *slots = set_intern(flat->set, flat->kinds, &list);
    slots->canonical = slots;
    return slots;
}

static void tidy_refinements(const shape *flat, shape_view *view) {
    const shape *slots = slots_of(flat, view);
    shape_refinement *kept = pm_arena_alloc(flat->set->arena, view->refinement_count, sizeof *kept);
    size_t count = 0;
    for (size_t i = 0; kept && i < view->refinement_count; i++) {
        const shape_refinement *refinement = &view->refinements[i];
        proof_begin(flat->set);
        if (refinement->rule == SHAPE_OTHER || !prove_refinement(refinement, slots)) {
            kept[count++] = *refinement;
        }
    }
    view->refinements = kept;
    view->refinement_count = count;
}

static void tidy(const shape *flat, shape_view *view) {
    shape_set *set = flat->set;
    proof_begin(set);
    view->kinds = prove_slot_kinds(draft_of(flat));
    if (view->listed && tidy_values(flat, view)) return;
    view->constrained &= view->kinds;
    if (view->constrained & MASK_ARRAY) tidy_array(set, view);
    if (view->constrained & MASK_OBJECT && view->object->names != set->any) tidy_names(set, view);
    if (view->refinement_count) tidy_refinements(flat, view);
}

const shape_view *shape_view_of(const shape *of) {
    shape_set *set = of->set;
    shape *flat = flatten(of);
    if (flat->view) return flat->view;
    shape_view *view = shape_is_empty(flat) ? NULL : pm_arena_alloc(set->arena, 1, sizeof *view);
    if (view) {
        *view = draft_of(flat)->view;
        tidy(flat, view);
    }
    flat->view = view && view->kinds && !pm_arena_failed(set->arena) ? view : set->never->view;
    return flat->view;
}

const json_t *shape_constant(const shape *of) {
    const shape_view *view = shape_view_of(of);
    bool is_certain = !view->constrained && !view->format_count && !view->refinement_count;
    if (view->listed) return is_certain && view->value_count == 1 ? view->values[0] : NULL;
    return is_certain && view->kinds == PM_MASK(PM_NULL) ? json_null() : NULL;
}

const shape *shape_of_member(const shape *of, pm_text name, bool *required) {
    const draft *drafted = draft_of(of);
    const shape_member *member = draft_member(drafted, name);
    if (required) *required = member && member->required;
    proof_begin(of->set);
    if (prove_accepts_name(drafted->view.object->names, name) == SHAPE_NO) return of->set->never;
    return draft_member_shape(of->set, drafted, name);
}
