/* Tidying a draft into the view that callers see: what the questions prove to be impossible or
 * implied is left out, so that generated code checks nothing twice. */
#include "plugins/kit/shape/internal.h"

/* Returns true when the rest of the shape is known to accept all that stay. */
static bool tidy_values(const pm_shape *flat, pm_shape_view *view) {
    const json_t **kept = pm_arena_alloc(flat->set->arena, view->value_count, sizeof *kept);
    size_t count = 0;
    unsigned kinds = 0;
    bool are_certain = true;
    for (size_t i = 0; kept && i < view->value_count; i++) {
        pm_shape_answer answer = pm_shape_accepts(flat, view->values[i]);
        if (answer == PM_SHAPE_NO) continue;
        are_certain &= answer == PM_SHAPE_YES;
        kinds |= pm_term_kinds_of_value(view->values[i]);
        kept[count++] = view->values[i];
    }
    if (are_certain) *view = open_view(flat->set, view->kinds);
    view->kinds &= kinds;
    view->listed = true;
    view->values = kept;
    view->value_count = count;
    return are_certain;
}

static void tidy_array(pm_shape_set *set, pm_shape_view *view) {
    pm_shape_array *array = pm_arena_alloc(set->arena, 1, sizeof *array);
    if (!array) return;
    *array = *view->array;
    for (size_t i = 0; i <= array->position_count && i < array->length.max; i++) {
        if (pm_shape_is_empty(array_item(array, i))) array->length.max = i;
    }
    if (array->position_count >= array->length.max) {
        array->position_count = array->length.max;
        array->rest = set->never;
    }
    if (array->length.max < 2) array->unique = false;
    view->array = array;
}

/* Members whose names `propertyNames` refuses are forbidden. */
static void tidy_names(pm_shape_set *set, pm_shape_view *view) {
    pm_shape_object *object = pm_arena_alloc(set->arena, 1, sizeof *object);
    pm_shape_member *members =
        pm_arena_alloc(set->arena, view->object->member_count, sizeof *members);
    if (!object || !members) return;
    *object = *view->object;
    for (size_t i = 0; i < object->member_count; i++) {
        members[i] = object->members[i];
        proof_begin(set);
        if (prove_accepts_name(object->names, members[i].name) == PM_SHAPE_NO) {
            members[i].value = set->never;
        }
    }
    if (pm_shape_subsumes(object->names, pm_shape_of_kinds(set, MASK_STRING)))
        object->names = set->any;
    object->members = members;
    view->object = object;
}

/* The shape without any of its refinements. */
static const pm_shape *slots_of(const pm_shape *flat, const pm_shape_view *view) {
    part_list list = {0};
    bool keeps_negations = true;
    for (size_t i = 0; i < view->refinement_count; i++) {
        keeps_negations &= view->refinements[i].rule != PM_SHAPE_NOT;
    }
    for (size_t i = 0; i < flat->part_count; i++) {
        const part *atom = &flat->parts[i];
        bool negates = atom->form == PART_COMPLEMENT || atom->term == PM_TERM_NOT;
        bool is_kept = negates ? keeps_negations : atom->term >= PM_TERM_TYPE;
        if (is_kept) parts_push(&list, *atom);
    }
    pm_shape *slots = set_intern(flat->set, flat->kinds, &list);
    slots->canonical = slots;
    return slots;
}

static void tidy_refinements(const pm_shape *flat, pm_shape_view *view) {
    const pm_shape *slots = slots_of(flat, view);
    pm_shape_refinement *kept =
        pm_arena_alloc(flat->set->arena, view->refinement_count, sizeof *kept);
    size_t count = 0;
    for (size_t i = 0; kept && i < view->refinement_count; i++) {
        const pm_shape_refinement *refinement = &view->refinements[i];
        proof_begin(flat->set);
        if (refinement->rule == PM_SHAPE_OTHER || !prove_refinement(refinement, slots)) {
            kept[count++] = *refinement;
        }
    }
    view->refinements = kept;
    view->refinement_count = count;
}

static void tidy(const pm_shape *flat, pm_shape_view *view) {
    pm_shape_set *set = flat->set;
    proof_begin(set);
    view->kinds = prove_slot_kinds(draft_of(flat));
    if (view->listed && tidy_values(flat, view)) return;
    view->constrained &= view->kinds;
    if (view->constrained & MASK_ARRAY) tidy_array(set, view);
    if (view->constrained & MASK_OBJECT && view->object->names != set->any) tidy_names(set, view);
    if (view->refinement_count) tidy_refinements(flat, view);
}

const pm_shape_view *pm_shape_view_of(const pm_shape *of) {
    pm_shape_set *set = of->set;
    pm_shape *flat = flatten(of);
    if (flat->view) return flat->view;
    pm_shape_view *view =
        pm_shape_is_empty(flat) ? NULL : pm_arena_alloc(set->arena, 1, sizeof *view);
    if (view) {
        *view = draft_of(flat)->view;
        tidy(flat, view);
    }
    flat->view = view && view->kinds && !pm_arena_failed(set->arena) ? view : set->never->view;
    return flat->view;
}

const json_t *pm_shape_constant(const pm_shape *of) {
    const pm_shape_view *view = pm_shape_view_of(of);
    bool is_certain = !view->constrained && !view->format_count && !view->refinement_count;
    if (view->listed) return is_certain && view->value_count == 1 ? view->values[0] : NULL;
    return is_certain && view->kinds == PM_MASK(PM_NULL) ? json_null() : NULL;
}

const pm_shape *pm_shape_of_member(const pm_shape *of, pm_text name, bool *required) {
    const draft *drafted = draft_of(of);
    const pm_shape_member *member = draft_member(drafted, name);
    if (required) *required = member && member->required;
    proof_begin(of->set);
    if (prove_accepts_name(drafted->view.object->names, name) == PM_SHAPE_NO) return of->set->never;
    return draft_member_shape(of->set, drafted, name);
}
