/* The refinement phase of planning: which union becomes the form itself, and what becomes a check.
 *
 * Distributing a shape over a union gives the most precise types, and repeats the shape in each
 * branch. So it is done where the branches tell types apart and the repeated part is small. */
#include "plugins/kit/structural/structure.h"

enum { MOST_REPEATED_MEMBERS = 120, MOST_REFINEMENTS = 32, MOST_EXCLUSIVE_KEYS = 8 };

static bool is_union(const pm_shape_refinement *refinement) {
    return refinement->rule == PM_SHAPE_ANY_OF || refinement->rule == PM_SHAPE_ONE_OF;
}

/* Whether a type can say more of a value of those kinds once it matches the branch. */
static bool shapes_a_type(const pm_shape *branch, unsigned kinds) {
    const pm_shape_view *view = pm_shape_view_of(branch);
    if (view->listed || (kinds & ~pm_shape_kinds(branch))) return true;
    if (kinds & KINDS_ARRAY &&
        (view->array->position_count || !pm_shape_is_any(view->array->rest))) {
        return true;
    }
    for (size_t i = 0; kinds & KINDS_OBJECT && i < view->object->member_count; i++) {
        if (view->object->members[i].declared) return true;
    }
    return false;
}

static bool is_worth_splitting(const pm_form *of, const pm_shape_refinement *refinement) {
    if (!is_union(refinement)) return false;
    if (!(of->view->constrained & of->kinds)) return true;
    size_t members = of->kinds & KINDS_OBJECT ? of->view->object->member_count : 0;
    if (members * (refinement->branch_count - 1) > MOST_REPEATED_MEMBERS) return false;
    for (size_t i = 0; i < refinement->branch_count; i++) {
        if (shapes_a_type(refinement->branches[i], of->kinds)) return true;
    }
    return false;
}

/* Splits the shape without its other refinements, which would be repeated in each branch. */
static const pm_shape_union *split_alone(const pm_shape *whole, const pm_constraint *source) {
    for (size_t removed = 0; removed < MOST_REFINEMENTS; removed++) {
        const pm_shape_view *view = pm_shape_view_of(whole);
        if (!view->refinement_count) break;
        const pm_shape_refinement *first = view->refinements;
        bool is_chosen = first->source == source && is_union(first);
        if (view->refinement_count == 1) return is_chosen ? pm_shape_split(whole, first) : NULL;
        whole = pm_shape_without(whole, first + is_chosen);
    }
    return NULL;
}

static pm_text find_tag(pm_types *plan, const pm_shape_union *split) {
    pm_list objects = {0};
    for (size_t i = 0; i < split->count; i++) {
        if (pm_shape_kinds(split->branches[i]) == PM_MASK(PM_NULL)) continue;
        pm_list_push(&objects, plan->arena, split->branches[i]);
    }
    if (objects.count < 2) return (pm_text){0};
    pm_shape_tag tag = pm_shape_find_tag((const pm_shape *const *)objects.items, objects.count);
    return tag.form == PM_SHAPE_INTERNAL || tag.form == PM_SHAPE_ADJACENT ? tag.tag : (pm_text){0};
}

/* A branch is named after the definition that it extends, or the value of its tag. */
static pm_text branch_hint(const pm_shape *whole, const pm_shape *written, pm_text tag) {
    const pm_shape *member = tag.bytes ? pm_shape_of_member(whole, tag, NULL) : NULL;
    const json_t *value = member ? pm_shape_constant(member) : NULL;
    if (value && pm_json_is_string(value)) return pm_string_text(value);
    const pm_shape *target = pm_shape_reference(written);
    const pm_node *node = target ? pm_shape_node(target) : NULL;
    return node && pm_node_name(node).bytes ? pm_node_name(node) : text_of("option");
}

const pm_shape_refinement *structural_split(pm_form *of) {
    const pm_shape_view *view = of->view;
    if (view->listed || view->refinement_count > MOST_REFINEMENTS) return NULL;
    const pm_shape_refinement *chosen = NULL;
    for (size_t i = 0; !chosen && i < view->refinement_count; i++) {
        if (is_worth_splitting(of, &view->refinements[i])) chosen = &view->refinements[i];
    }
    const pm_shape_union *split = chosen ? split_alone(of->shape, chosen->source) : NULL;
    if (!split) return NULL;
    of->kind = split->count ? PM_FORM_UNION : PM_FORM_NEVER;
    structure *whole = structure_of(of);
    whole->one_of = split->exactly_one ? chosen->source : NULL;
    of->tag = find_tag(of->plan, split);
    of->tagging = of->tag.bytes ? PM_TAG_KEPT : whole->one_of ? PM_ONLY_MATCH : PM_FIRST_MATCH;
    for (size_t i = 0; i < split->count; i++) {
        site where = {branch_hint(split->branches[i], split->written[i], of->tag), whole->context,
                      whole->base};
        pm_use *option =
            structural_use(of, &whole->sections[PM_IN_PARTS], split->branches[i], where);
        option->written = split->written[i];
    }
    return chosen;
}

/* --- Checks */

pm_form_check *structural_add_check(pm_form *of, pm_shape_rule kind, const pm_constraint *source,
                                    const pm_list *branches) {
    pm_arena *arena = of->plan->arena;
    pm_form_check *check = pm_arena_alloc(arena, 1, sizeof *check);
    if (!check || !pm_list_push(&structure_of(of)->checks, arena, check)) return NULL;
    *check = (pm_form_check){kind, source, (const pm_use *const *)branches->items, branches->count,
                             false};
    return check;
}

static pm_list plan_branches(pm_form *of, const pm_shape *const *branches, size_t count) {
    site where = {.hint = text_of("rule"), .context = of->kinds};
    if (where.context & PM_MASK_NUMBERS) where.context |= PM_MASK_NUMBERS;
    /* Other forms may print as `unknown`, which drops out and cannot allow other members. */
    bool has_object =
        of->kinds == KINDS_OBJECT || (of->kinds & KINDS_OBJECT && pm_form_is(of, PM_FORM_BY_TYPE));
    if (!has_guards(of->plan) && has_object) where.base = of->shape;
    pm_list uses = {0};
    for (size_t i = 0; i < count; i++) structural_use(of, &uses, branches[i], where);
    return uses;
}

/* Whether an intersection with the branch would refuse some object that the base's type accepts.
 * A member that only has to differ from a constant does so where the base lists its values. */
static bool narrows_object(const pm_shape *base, const pm_shape *branch) {
    const pm_shape_object *object = pm_shape_view_of(branch)->object;
    for (size_t i = 0; i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        const pm_shape_view *value = pm_shape_view_of(member->value);
        bool was_required = false;
        const pm_shape *known = pm_shape_of_member(base, member->name, &was_required);
        if (value->listed || value->kinds != PM_MASK_ALL) return true;
        if (known && pm_shape_view_of(known)->listed && !pm_shape_is_any(member->value))
            return true;
        if (member->required && !was_required && !value->refinement_count) return true;
    }
    return !pm_shape_is_any(object->rest);
}

static bool narrows_type(const pm_form *of, const pm_shape *branch) {
    const pm_shape_view *view = pm_shape_view_of(branch);
    if (view->listed || (of->kinds & ~view->kinds)) return true;
    if (of->kinds & KINDS_OBJECT && narrows_object(of->shape, branch)) return true;
    if (of->kinds & view->constrained & KINDS_ARRAY) return shapes_a_type(branch, KINDS_ARRAY);
    for (size_t i = 0; i < view->refinement_count; i++) {
        if (is_union(&view->refinements[i])) return true;
    }
    return false;
}

static bool only_requires_a_key(const pm_shape *branch) {
    const pm_shape_view *view = pm_shape_view_of(branch);
    const pm_shape_member *member = view->object->members;
    return view->object->member_count == 1 && member->required && pm_shape_is_any(member->value);
}

/* Makes "exactly one of these keys" say which keys must be absent. */
static const pm_shape *const *exclusive_branches(pm_types *plan,
                                                 const pm_shape_refinement *refinement) {
    size_t count = refinement->branch_count;
    for (size_t i = 0; i < count; i++) {
        if (!only_requires_a_key(refinement->branches[i])) return NULL;
    }
    const pm_shape **branches = pm_arena_alloc(plan->arena, count, sizeof *branches);
    for (size_t i = 0; branches && i < count; i++) {
        branches[i] = pm_shape_intersect(refinement->branches[i],
                                         pm_shape_of_kinds(plan->shapes, KINDS_OBJECT));
        for (size_t j = 0; j < count; j++) {
            const pm_shape *other = refinement->branches[j];
            if (j != i) branches[i] = pm_shape_intersect(branches[i], pm_shape_complement(other));
        }
    }
    return branches;
}

/* Clears `*may_overlap` when the branches of the intersection exclude one another. */
static pm_list plan_intersection(pm_form *of, const pm_shape_refinement *refinement,
                                 bool *may_overlap) {
    const pm_shape *const *branches = refinement->branches;
    size_t count = refinement->branch_count;
    const pm_shape *outcomes[2];
    if (refinement->rule == PM_SHAPE_CONDITION) {
        outcomes[0] = pm_shape_intersect(branches[0], branches[1]);
        outcomes[1] = pm_shape_intersect(pm_shape_complement(branches[0]), branches[2]);
        branches = outcomes;
        count = 2;
    } else if (*may_overlap && of->kinds == KINDS_OBJECT && count <= MOST_EXCLUSIVE_KEYS) {
        const pm_shape *const *exclusive = exclusive_branches(of->plan, refinement);
        *may_overlap = !exclusive;
        branches = exclusive ? exclusive : branches;
    }
    for (size_t i = 0; i < count; i++) {
        if (!narrows_type(of, branches[i])) return (pm_list){0};
    }
    return plan_branches(of, branches, count);
}

void structural_check(pm_form *of, const pm_shape_refinement *refinement) {
    pm_shape_rule kind = refinement->rule;
    bool may_overlap = kind == PM_SHAPE_ONE_OF &&
                       !pm_shape_all_disjoint(refinement->branches, refinement->branch_count);
    pm_list branches = {0};
    if (has_guards(of->plan)) {
        branches = plan_branches(of, refinement->branches, refinement->branch_count);
    } else if (kind != PM_SHAPE_NOT && kind != PM_SHAPE_OTHER) {
        branches = plan_intersection(of, refinement, &may_overlap);
    }
    pm_form_check *check = structural_add_check(of, kind, refinement->source, &branches);
    if (check) check->may_overlap = may_overlap;
}
