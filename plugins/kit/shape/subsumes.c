/* Subsumption: whether every value of one shape is in another. It compares slot with slot, and
 * gives up where that is not enough. */
#include "plugins/kit/shape/internal.h"

static bool range_covers(pm_shape_range wide, pm_shape_range narrow) {
    return wide.min <= narrow.min && narrow.max <= wide.max;
}

static bool bound_covers(pm_shape_bound wide, pm_shape_bound narrow, int sign) {
    pm_shape_bound tighter = tighter_bound(narrow, wide, sign);
    return !wide.value || (tighter.value == narrow.value && tighter.exclusive == narrow.exclusive);
}

static bool number_covers(pm_shape_set *set, const pm_shape_number *wide,
                          const pm_shape_number *narrow) {
    for (size_t i = 0; i < wide->multiple_count; i++) {
        bool is_implied = false;
        for (size_t j = 0; j < narrow->multiple_count; j++) {
            is_implied |=
                pm_term_is_multiple(set, narrow->multiples[j], wide->multiples[i]) == PM_SHAPE_YES;
        }
        if (!is_implied) return false;
    }
    return bound_covers(wide->min, narrow->min, 1) && bound_covers(wide->max, narrow->max, -1);
}

static bool string_covers(pm_shape_set *set, const pm_shape_string *wide,
                          const pm_shape_string *narrow) {
    if (!proof_spend(set, wide->pattern_count * narrow->pattern_count)) return false;
    for (size_t i = 0; i < wide->pattern_count; i++) {
        bool is_implied = false;
        for (size_t j = 0; j < narrow->pattern_count; j++) {
            is_implied |= pm_same_text(wide->patterns[i], narrow->patterns[j]);
        }
        if (!is_implied) return false;
    }
    return range_covers(wide->length, narrow->length);
}

static bool contains_is_implied(const pm_shape_contains *wanted, const pm_shape_array *narrow) {
    for (size_t i = 0; i < narrow->contains_count; i++) {
        const pm_shape_contains *given = &narrow->contains[i];
        if (range_covers(wanted->count, given->count) &&
            prove_subsumes(wanted->item, given->item) &&
            (wanted->count.max == PM_SHAPE_UNBOUNDED ||
             prove_subsumes(given->item, wanted->item))) {
            return true;
        }
    }
    return false;
}

static bool array_covers(const pm_shape_array *wide, const pm_shape_array *narrow) {
    if (!range_covers(wide->length, narrow->length)) return false;
    if (wide->unique && !narrow->unique && narrow->length.max > 1) return false;
    for (size_t i = 0; i < narrow->length.max; i++) {
        if (!prove_subsumes(array_item(wide, i), array_item(narrow, i))) return false;
        if (i >= wide->position_count && i >= narrow->position_count) break;
    }
    for (size_t i = 0; i < wide->contains_count; i++) {
        if (!contains_is_implied(&wide->contains[i], narrow)) return false;
    }
    return true;
}

static bool member_is_covered(pm_shape_set *set, const draft *wide, const draft *narrow,
                              pm_text name) {
    const pm_shape *allowed = draft_member_shape(set, wide, name);
    const pm_shape *given = draft_member_shape(set, narrow, name);
    return allowed && given && prove_subsumes(allowed, given);
}

static bool is_required(const draft *of, pm_text name) {
    const pm_shape_member *member = draft_member(of, name);
    return member && member->required;
}

/* Whether `rule` accepts each member of `narrow` that has no name there. */
static bool covers_all_others(const pm_shape *rule, const pm_shape_object *narrow) {
    for (size_t i = 0; i < narrow->pattern_count; i++) {
        if (!prove_subsumes(rule, narrow->patterns[i].value)) return false;
    }
    return prove_subsumes(rule, narrow->rest);
}

static bool others_are_covered(const pm_shape_object *wide, const pm_shape_object *narrow) {
    bool same_patterns = wide->pattern_count == narrow->pattern_count;
    for (size_t i = 0; same_patterns && i < wide->pattern_count; i++) {
        same_patterns = pm_same_text(wide->patterns[i].pattern, narrow->patterns[i].pattern);
    }
    for (size_t i = 0; i < wide->pattern_count; i++) {
        const pm_shape *rule = wide->patterns[i].value;
        bool is_covered = same_patterns ? prove_subsumes(rule, narrow->patterns[i].value)
                                        : covers_all_others(rule, narrow);
        if (!is_covered) return false;
    }
    for (size_t i = 0; i < wide->remainder_count; i++) {
        if (!covers_all_others(wide->remainders[i].value, narrow)) return false;
    }
    return same_patterns ? prove_subsumes(wide->rest, narrow->rest)
                         : covers_all_others(wide->rest, narrow);
}

static bool dependency_is_implied(pm_shape_set *set, const pm_shape_dependency *wanted,
                                  const draft *narrow) {
    const pm_shape_object *object = narrow->view.object;
    if (!proof_spend(set, object->dependency_count / 4)) return false;
    for (size_t i = 0; i < object->dependency_count; i++) {
        const pm_shape_dependency *given = &object->dependencies[i];
        bool is_alike = pm_same_text(given->name, wanted->name) &&
                        given->required_count == wanted->required_count;
        for (size_t j = 0; is_alike && j < wanted->required_count; j++) {
            is_alike = pm_same_text(given->required[j], wanted->required[j]);
        }
        if (is_alike && prove_subsumes(wanted->whole, given->whole)) return true;
    }
    const pm_shape *trigger = draft_member_shape(set, narrow, wanted->name);
    return trigger && !prove_kinds(trigger);
}

static bool object_covers(pm_shape_set *set, const draft *wide, const draft *narrow) {
    const pm_shape_object *outer = wide->view.object;
    const pm_shape_object *inner = narrow->view.object;
    if (!proof_spend(set, (outer->member_count + inner->member_count) / 4)) return false;
    pm_shape_range size = {0, inner->size.max};
    for (size_t i = 0; i < inner->member_count; i++) size.min += inner->members[i].required;
    if (!range_covers(outer->size, range_overlap(size, inner->size))) return false;
    for (size_t i = 0; i < outer->member_count; i++) {
        const pm_shape_member *member = &outer->members[i];
        if (member->required && !is_required(narrow, member->name)) return false;
        if (!member_is_covered(set, wide, narrow, member->name)) return false;
    }
    for (size_t i = 0; i < inner->member_count; i++) {
        pm_text name = inner->members[i].name;
        if (!draft_member(wide, name) && !member_is_covered(set, wide, narrow, name)) return false;
    }
    for (size_t i = 0; i < outer->dependency_count; i++) {
        if (!dependency_is_implied(set, &outer->dependencies[i], narrow)) return false;
    }
    return others_are_covered(outer, inner) && prove_subsumes(outer->names, inner->names);
}

static bool formats_are_implied(const pm_shape_view *wide, const pm_shape_view *narrow) {
    for (size_t i = 0; i < wide->format_count; i++) {
        bool is_implied = false;
        for (size_t j = 0; j < narrow->format_count; j++) {
            is_implied |= pm_json_equal(pm_constraint_operand(wide->formats[i]),
                                        pm_constraint_operand(narrow->formats[j]));
        }
        if (!is_implied) return false;
    }
    return true;
}

static bool slots_cover(pm_shape_set *set, const draft *wide, const draft *narrow, unsigned kinds) {
    const pm_shape_view *outer = &wide->view;
    const pm_shape_view *inner = &narrow->view;
    if (outer->listed || kinds & ~outer->kinds) return false;
    kinds &= outer->constrained;
    if (kinds & PM_MASK_NUMBERS && !number_covers(set, outer->number, inner->number)) return false;
    if (kinds & MASK_STRING && !string_covers(set, outer->string, inner->string)) return false;
    if (kinds & MASK_ARRAY && !array_covers(outer->array, inner->array)) return false;
    if (kinds & MASK_OBJECT && !object_covers(set, wide, narrow)) return false;
    return formats_are_implied(outer, inner);
}

static bool has_refinement(const pm_shape *of, const pm_shape_refinement *wanted) {
    const pm_shape_view *view = &draft_of(of)->view;
    if (!proof_spend(of->set, view->refinement_count / 4)) return false;
    for (size_t i = 0; i < view->refinement_count; i++) {
        const pm_shape_refinement *given = &view->refinements[i];
        if (given->rule == wanted->rule && given->source == wanted->source &&
            (!given->branch_count || given->branches[0] == wanted->branches[0])) {
            return true;
        }
    }
    return false;
}

static bool meets_exactly_one(const pm_shape_refinement *refinement, const pm_shape *narrow) {
    size_t covering = 0;
    for (size_t i = 0; i < refinement->branch_count; i++) {
        if (!prove_shared_kinds(refinement->branches[i], narrow)) continue;
        if (covering++ || !prove_subsumes(refinement->branches[i], narrow)) return false;
    }
    return covering == 1;
}

bool prove_refinement(const pm_shape_refinement *refinement, const pm_shape *narrow) {
    const pm_shape *const *branches = refinement->branches;
    if (has_refinement(narrow, refinement)) return true;
    switch (refinement->rule) {
    case PM_SHAPE_ONE_OF: return meets_exactly_one(refinement, narrow);
    case PM_SHAPE_NOT: return !prove_shared_kinds(branches[0], narrow);
    case PM_SHAPE_CONDITION:
        return (prove_subsumes(branches[1], narrow) || !prove_shared_kinds(branches[0], narrow)) &&
               (prove_subsumes(branches[2], narrow) || prove_subsumes(branches[0], narrow));
    default:
        for (size_t i = 0; i < refinement->branch_count && narrow->set->steps; i++) {
            if (prove_subsumes(branches[i], narrow)) return true;
        }
        return false;
    }
}

static bool covers_values(const pm_shape *wide, const pm_shape *narrow, const json_t *const *values,
                          size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (prove_accepts(wide, values[i]) == PM_SHAPE_YES) continue;
        if (prove_accepts(narrow, values[i]) != PM_SHAPE_NO) return false;
    }
    return true;
}

/* Whether some union of `narrow` lies inside `wide` with all its branches. */
static bool covers_a_union(const pm_shape *wide, const pm_shape_view *narrow) {
    for (size_t i = 0; i < narrow->refinement_count; i++) {
        const pm_shape_refinement *refinement = &narrow->refinements[i];
        bool is_covered = refinement->rule != PM_SHAPE_NOT && refinement->rule != PM_SHAPE_OTHER;
        size_t first = refinement->rule == PM_SHAPE_CONDITION;
        for (size_t j = first; is_covered && j < refinement->branch_count; j++) {
            is_covered = prove_subsumes(wide, refinement->branches[j]);
        }
        if (is_covered) return true;
    }
    return false;
}

static bool covers(const pm_shape *wide, const pm_shape *narrow) {
    const draft *outer = draft_of(wide);
    const draft *inner = draft_of(narrow);
    unsigned kinds = prove_kinds(narrow);
    if (!(kinds & ~(PM_MASK(PM_NULL) | PM_MASK(PM_BOOLEAN)))) {
        const json_t *all[] = {json_null(), json_true(), json_false()};
        return !kinds || covers_values(wide, narrow, all, 3);
    }
    if (inner->view.listed) {
        return covers_values(wide, narrow, inner->view.values, inner->view.value_count);
    }
    bool is_covered = slots_cover(wide->set, outer, inner, kinds);
    for (size_t i = 0; is_covered && i < outer->view.refinement_count; i++) {
        is_covered = prove_refinement(&outer->view.refinements[i], narrow);
    }
    return is_covered || covers_a_union(wide, &inner->view);
}

bool prove_subsumes(const pm_shape *wide, const pm_shape *narrow) {
    pm_shape_set *set = wide->set;
    if (flatten(wide) == set->any || flatten(wide) == flatten(narrow)) return true;
    if (!proof_enter(set)) return false;
    bool is_covered = covers(wide, narrow);
    proof_leave(set);
    return is_covered;
}

bool pm_shape_subsumes(const pm_shape *wide, const pm_shape *narrow) {
    proof_begin(wide->set);
    return prove_subsumes(wide, narrow);
}

bool pm_shape_is_any(const pm_shape *of) { return pm_shape_subsumes(of, of->set->any); }
