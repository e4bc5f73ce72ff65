/* What the native style changes in a structural plan.
 *
 * An object that is open only by chance is taken to have just the members that it lists. That must
 * not cost a member which the schema names elsewhere. In
 *
 *     {"properties": {"kind": {}}, "if": ..., "then": {"properties": {"radius": {}}}}
 *
 * "radius" is named only by a check, so the object stays open. And a value that matches two options
 * of a union is read by the first, which may not list the members of the second. */
#include "plugins/kit/structural/structure.h"

enum { MOST_SEARCHED_BRANCHES = 200, KINDS_CONTAINERS = KINDS_OBJECT | KINDS_ARRAY };

/* --- Members that only a check names */

typedef struct search {
    const pm_form *own; /* the object that has the checks */
    size_t budget;
    bool names_others;
    bool looks_deeper; /* into the members of a member or an item */
} search;

static void search_name(search *state, pm_text name) {
    state->names_others |= !structural_member(state->own, name);
}

static bool constrains_containers(const pm_shape *of) {
    const pm_shape_view *view = pm_shape_view_of(of);
    return view->kinds & KINDS_CONTAINERS &&
           (view->constrained & KINDS_CONTAINERS || view->refinement_count);
}

static void search_rules(search *state, const pm_shape_view *view, bool skips_refinements);

static void search_branch(search *state, const pm_shape *branch) {
    if (!state->budget) {
        state->names_others = state->looks_deeper = true;
        return;
    }
    state->budget--;
    const pm_shape_view *view = pm_shape_view_of(branch);
    const pm_shape_object *object = view->object;
    for (size_t i = 0; i < object->member_count; i++) {
        search_name(state, object->members[i].name);
        state->looks_deeper |= constrains_containers(object->members[i].value);
    }
    state->names_others |= object->pattern_count ||
                           !(pm_shape_is_any(object->rest) || pm_shape_is_empty(object->rest));
    state->looks_deeper |= view->array->position_count || constrains_containers(view->array->rest);
    search_rules(state, view, false);
}

static void search_refinement(search *state, const pm_shape_refinement *refinement) {
    for (size_t i = 0; refinement->rule != PM_SHAPE_NOT && i < refinement->branch_count; i++)
        search_branch(state, refinement->branches[i]);
}

static void search_rules(search *state, const pm_shape_view *view, bool skips_refinements) {
    for (size_t i = 0; i < view->object->dependency_count; i++) {
        const pm_shape_dependency *dependency = &view->object->dependencies[i];
        search_name(state, dependency->name);
        for (size_t j = 0; j < dependency->required_count; j++)
            search_name(state, dependency->required[j]);
        if (!pm_shape_is_any(dependency->whole)) search_branch(state, dependency->whole);
    }
    for (size_t i = 0; i < view->array->contains_count; i++)
        state->looks_deeper |= constrains_containers(view->array->contains[i].item);
    for (size_t i = 0; !skips_refinements && i < view->refinement_count; i++)
        search_refinement(state, &view->refinements[i]);
}

/* A type that is intersected with a check has that check's members. */
static bool is_spelled(const pm_form *whole, const pm_shape_refinement *refinement) {
    const pm_form_check *check = NULL;
    for (size_t i = 0; (check = pm_form_check_at(whole, i)); i++) {
        if (check->source == refinement->source)
            return !has_guards(whole->plan) && check->branch_count;
    }
    return true;
}

static search search_checks(const pm_form *of) {
    const pm_form *whole = of->is_piece ? of->parent : of;
    search state = {.own = of, .budget = MOST_SEARCHED_BRANCHES};
    search_rules(&state, of->view, true);
    for (size_t i = 0; i < of->view->refinement_count; i++) {
        if (!is_spelled(whole, &of->view->refinements[i]))
            search_refinement(&state, &of->view->refinements[i]);
    }
    return state;
}

static bool has_overlapping_containers(const pm_form *of) {
    pm_shape_set *shapes = of->plan->shapes;
    pm_list containers = {0};
    for (size_t i = 0; i < pm_form_part_count(of); i++) {
        const pm_form *option = pm_form_part(of, i);
        if (!(pm_shape_kinds(option->shape) & option->kinds & KINDS_CONTAINERS)) continue;
        pm_list_push(
            &containers, of->plan->arena,
            pm_shape_intersect(option->shape,
                               pm_shape_of_kinds(shapes, option->kinds & KINDS_CONTAINERS)));
    }
    return containers.count > 1 &&
           !pm_shape_all_disjoint((const pm_shape *const *)containers.items, containers.count);
}

static bool expects_others(const pm_form *object) {
    return pm_form_in(object, PM_IN_NAMES) ||
           object->view->object->size.min > object->view->object->member_count;
}

static void mark_members(pm_form *of) {
    search found = search_checks(of);
    if (of->kind == PM_FORM_RECORD && types_is_open_by_chance(of->shape) && !expects_others(of) &&
        !found.names_others) {
        of->flags |= PM_FORM_LISTS_ALL;
    }
    if (!has_guards(of->plan) || of->is_piece) return;
    bool is_split = of->kind == PM_FORM_UNION && !pm_form_is(of, PM_FORM_BY_TYPE);
    if (found.looks_deeper || (is_split && (found.names_others || has_overlapping_containers(of))))
        of->flags |= PM_FORM_HIDES_MEMBERS;
}

/* --- Departures */

static void add_tested(pm_list *queue, pm_form *form) {
    if (pm_form_is(form, PM_FORM_TESTED)) return;
    form->flags |= PM_FORM_TESTED;
    pm_list_push(queue, form->plan->arena, form);
}

static void mark_tested(pm_types *plan) {
    pm_list queue = {0};
    for (size_t i = 0; i < plan->forms.count; i++) {
        const pm_form *each = form_at(plan, i);
        const pm_form_check *check = NULL;
        for (size_t j = 0; (check = pm_form_check_at(each, j)); j++) {
            bool tests_first = check->rule == PM_SHAPE_NOT || check->rule == PM_SHAPE_CONDITION;
            size_t count = check->may_overlap ? check->branch_count : tests_first;
            for (size_t k = 0; k < count && k < check->branch_count; k++)
                add_tested(&queue, check->branches[k]->form);
        }
        for (size_t j = 0; j < pm_form_count_in(each, PM_IN_CONTAINS); j++)
            add_tested(&queue, pm_form_use_in(each, PM_IN_CONTAINS, j)->form);
    }
    while (queue.count) {
        const pm_form *next = queue.items[--queue.count];
        for (size_t i = 0; i < next->uses.count; i++) add_tested(&queue, use_at(next, i)->form);
    }
}

/* Authors rarely mean that a value which fits two of a union's options is wrong. */
static void stop_counting(pm_form *of) {
    types_loss_at(of->plan, pm_form_one_of(of), pm_form_effect(of, PM_EFFECT_WIDENED),
                  "a union also accepts a value that matches several branches");
    structure_of(of)->one_of = NULL;
    if (of->tagging == PM_ONLY_MATCH) of->tagging = PM_FIRST_MATCH;
}

void structural_make_native(pm_types *plan) {
    if (!plan->is_native) return;
    if (has_guards(plan)) mark_tested(plan);
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_form *each = form_at(plan, i);
        if (structure_of(each)->has_implied_type) {
            pm_types_loss(plan, each->shape, "properties items",
                          pm_form_effect(each, PM_EFFECT_NARROWED),
                          each->kinds & KINDS_OBJECT
                              ? "\"properties\" without \"type\" is taken to require an object"
                              : "\"items\" without \"type\" is taken to require an array");
        }
        if (has_guards(plan) && pm_form_one_of(each)) stop_counting(each);
        bool is_alias = each->resolved != each;
        if (each->kinds & KINDS_CONTAINERS && each->kind > PM_FORM_NEVER && !is_alias)
            mark_members(each);
    }
}
