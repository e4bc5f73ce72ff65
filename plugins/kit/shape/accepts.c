/* Whether a shape accepts a constant: a small validator over drafts, in three-valued logic. */
#include "plugins/kit/shape/internal.h"

static pm_shape_answer answer_of(bool yes) { return yes ? PM_SHAPE_YES : PM_SHAPE_NO; }

static pm_shape_answer both(pm_shape_answer a, pm_shape_answer b) {
    if (a == PM_SHAPE_NO || b == PM_SHAPE_NO) return PM_SHAPE_NO;
    return a == PM_SHAPE_YES ? b : PM_SHAPE_UNKNOWN;
}

/* Answers that have been counted. */
typedef struct tally {
    uint64_t surely;
    uint64_t perhaps; /* includes the sure ones */
} tally;

static void count_answer(tally *counts, pm_shape_answer answer) {
    counts->surely += answer == PM_SHAPE_YES;
    counts->perhaps += answer != PM_SHAPE_NO;
}

static pm_shape_answer tally_within(tally counts, pm_shape_range range) {
    if (counts.perhaps < range.min || counts.surely > range.max) return PM_SHAPE_NO;
    return counts.surely >= range.min && counts.perhaps <= range.max ? PM_SHAPE_YES
                                                                     : PM_SHAPE_UNKNOWN;
}

static bool is_inside(const json_t *value, pm_shape_bound bound, int sign) {
    if (!bound.value) return true;
    int order = pm_json_compare(value, bound.value) * sign;
    return order > 0 || (order == 0 && !bound.exclusive);
}

static pm_shape_answer number_fits(pm_shape_set *set, const pm_shape_number *number,
                                   const json_t *value) {
    pm_shape_answer answer =
        answer_of(is_inside(value, number->min, 1) && is_inside(value, number->max, -1));
    for (size_t i = 0; i < number->multiple_count; i++) {
        answer = both(answer, pm_term_is_multiple(set, value, number->multiples[i]));
    }
    return answer;
}

static pm_shape_answer string_fits(pm_shape_set *set, const pm_shape_string *string, pm_text text) {
    uint64_t length = 0;
    for (size_t i = 0; i < text.size; i++) length += (text.bytes[i] & 0xC0) != 0x80;
    pm_shape_answer answer = answer_of(range_holds(string->length, length));
    for (size_t i = 0; answer != PM_SHAPE_NO && i < string->pattern_count; i++) {
        answer = both(answer, pm_term_pattern_matches(set, string->patterns[i], text));
    }
    return answer;
}

static pm_shape_answer is_unique(pm_shape_set *set, const json_t *items) {
    if (!proof_spend(set, json_array_size(items))) return PM_SHAPE_UNKNOWN;
    pm_arena *arena = pm_arena_new();
    pm_value_set seen = {0};
    for (size_t i = 0; i < json_array_size(items); i++) {
        pm_value_set_add(&seen, arena, json_array_get(items, i));
    }
    if (pm_arena_failed(arena)) set_fail(set);
    pm_arena_free(arena);
    return answer_of(seen.values.count == json_array_size(items));
}

static pm_shape_answer array_fits(pm_shape_set *set, const pm_shape_array *array,
                                  const json_t *items) {
    size_t size = json_array_size(items);
    pm_shape_answer answer = answer_of(range_holds(array->length, size));
    for (size_t i = 0; answer != PM_SHAPE_NO && i < size; i++) {
        answer = both(answer, prove_accepts(array_item(array, i), json_array_get(items, i)));
    }
    for (size_t i = 0; answer != PM_SHAPE_NO && i < array->contains_count; i++) {
        tally counts = {0};
        for (size_t j = 0; j < size; j++) {
            count_answer(&counts, prove_accepts(array->contains[i].item, json_array_get(items, j)));
        }
        answer = both(answer, tally_within(counts, array->contains[i].count));
    }
    return answer != PM_SHAPE_NO && array->unique ? both(answer, is_unique(set, items)) : answer;
}

static bool has_member(const json_t *object, pm_text name) {
    return json_object_getn(object, name.bytes, name.size) != NULL;
}

static pm_shape_answer dependency_holds(const pm_shape_dependency *dependency,
                                        const json_t *value) {
    if (!has_member(value, dependency->name)) return PM_SHAPE_YES;
    for (size_t i = 0; i < dependency->required_count; i++) {
        if (!has_member(value, dependency->required[i])) return PM_SHAPE_NO;
    }
    return prove_accepts(dependency->whole, value);
}

static pm_shape_answer object_fits(pm_shape_set *set, const draft *of, const json_t *value) {
    const pm_shape_object *object = of->view.object;
    if (!range_holds(object->size, json_object_size(value))) return PM_SHAPE_NO;
    if (!proof_spend(set, object->member_count / 4)) return PM_SHAPE_UNKNOWN;
    for (size_t i = 0; i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        if (member->required && !has_member(value, member->name)) return PM_SHAPE_NO;
    }
    pm_shape_answer answer = PM_SHAPE_YES;
    pm_text name = {0};
    json_t *held = NULL;
    json_object_keylen_foreach ((json_t *)value, name.bytes, name.size, held) {
        const pm_shape *rule = draft_member_shape(set, of, name);
        answer = both(answer, rule ? prove_accepts(rule, held) : PM_SHAPE_UNKNOWN);
        answer = both(answer, prove_accepts_name(object->names, name));
        if (answer == PM_SHAPE_NO) return answer;
    }
    for (size_t i = 0; answer != PM_SHAPE_NO && i < object->dependency_count; i++) {
        answer = both(answer, dependency_holds(&object->dependencies[i], value));
    }
    return answer;
}

static pm_shape_answer condition_holds(const pm_shape *const *branches, const json_t *value) {
    pm_shape_answer test = prove_accepts(branches[0], value);
    if (test != PM_SHAPE_UNKNOWN)
        return prove_accepts(branches[test == PM_SHAPE_YES ? 1 : 2], value);
    pm_shape_answer then = prove_accepts(branches[1], value);
    return then == prove_accepts(branches[2], value) ? then : PM_SHAPE_UNKNOWN;
}

static pm_shape_answer refinement_holds(const pm_shape_refinement *refinement,
                                        const json_t *value) {
    if (refinement->rule == PM_SHAPE_OTHER) return PM_SHAPE_UNKNOWN;
    if (refinement->rule == PM_SHAPE_CONDITION) return condition_holds(refinement->branches, value);
    pm_shape_range matches = {1, PM_SHAPE_UNBOUNDED};
    if (refinement->rule == PM_SHAPE_ONE_OF) matches.max = 1;
    if (refinement->rule == PM_SHAPE_NOT) matches = (pm_shape_range){0, 0};
    tally counts = {0};
    for (size_t i = 0; i < refinement->branch_count; i++) {
        count_answer(&counts, prove_accepts(refinement->branches[i], value));
        if (counts.surely && refinement->rule == PM_SHAPE_ANY_OF) break;
        if (!refinement->branches[i]->set->steps) return PM_SHAPE_UNKNOWN;
    }
    return tally_within(counts, matches);
}

static pm_shape_answer slot_fits(pm_shape_set *set, const draft *of, const json_t *value) {
    const pm_shape_view *view = &of->view;
    unsigned kind = PM_MASK(pm_json_kind(value));
    if (!(view->kinds & kind)) return PM_SHAPE_NO;
    if (view->listed && !pm_value_set_has(&of->values, value)) return PM_SHAPE_NO;
    if (!(view->constrained & kind)) return PM_SHAPE_YES;
    if (kind == MASK_OBJECT) return object_fits(set, of, value);
    if (kind == MASK_ARRAY) return array_fits(set, view->array, value);
    if (kind == MASK_STRING) return string_fits(set, view->string, pm_string_text(value));
    return number_fits(set, view->number, value);
}

pm_shape_answer prove_accepts(const pm_shape *of, const json_t *value) {
    pm_shape_set *set = of->set;
    if (of == set->any) return PM_SHAPE_YES;
    if (!proof_enter(set)) return PM_SHAPE_UNKNOWN;
    const draft *drafted = draft_of(of);
    const pm_shape_view *view = &drafted->view;
    pm_shape_answer answer = slot_fits(set, drafted, value);
    for (size_t i = 0; answer != PM_SHAPE_NO && i < view->format_count; i++) {
        answer = both(answer, format_accepts(set, view->formats[i], value));
    }
    for (size_t i = 0; answer != PM_SHAPE_NO && i < view->refinement_count; i++) {
        answer = both(answer, refinement_holds(&view->refinements[i], value));
    }
    proof_leave(set);
    return answer;
}

pm_shape_answer prove_accepts_name(const pm_shape *of, pm_text name) {
    if (of == of->set->any) return PM_SHAPE_YES;
    json_t *string = json_stringn_nocheck(name.bytes, name.size);
    if (!string) set_fail(of->set);
    pm_shape_answer answer = string ? prove_accepts(of, string) : PM_SHAPE_UNKNOWN;
    json_decref(string);
    return answer;
}

pm_shape_answer pm_shape_accepts(const pm_shape *of, const json_t *value) {
    proof_begin(of->set);
    return prove_accepts(of, value);
}
