/* The form of a union: nullable, an enum of values, a single branch, tagged (tags.c) or untagged.
 */
#include "plugins/kit/nominal/nominal.h"

static const pm_shape *const *whole_shapes(pm_types *plan, const branch_list *branches) {
    pm_list shapes = {0};
    for (size_t i = 0; i < branches->each.count; i++) {
        pm_list_push(&shapes, plan->arena, branch_at(branches, i)->whole);
    }
    return shapes.count == branches->each.count ? (const pm_shape *const *)shapes.items : NULL;
}

static bool is_null(const pm_shape *of) { return json_is_null(pm_shape_constant(of)); }

/* Takes out the branch that is `null`, unless that would change how matches are counted. */
static bool take_null(branch_list *branches) {
    size_t nulls = 0;
    size_t nullables = 0;
    for (size_t i = 0; i < branches->each.count; i++) {
        nulls += is_null(branch_at(branches, i)->whole);
        nullables += (pm_shape_kinds(branch_at(branches, i)->whole) & KINDS_NULL) != 0;
    }
    if (!nulls || nulls == branches->each.count) return false;
    if (branches->overlap == OVERLAP_REFUSED && nullables > 1) return false;
    size_t kept = 0;
    for (size_t i = 0; i < branches->each.count; i++) {
        branch *each = branch_at(branches, i);
        if (!is_null(each->whole)) branches->each.items[kept++] = each;
    }
    branches->each.count = kept;
    return true;
}

/* A definition that lists several values keeps its own enum, if a union can hold that. */
static bool is_inline_list(const pm_types *plan, const pm_shape *of) {
    const pm_shape_view *view = pm_shape_view_of(of);
    return is_plain_list(view) && (view->value_count <= 1 || !types_definition_of(plan, of) ||
                                   !has_feature(plan, PM_HAS_UNIONS));
}

static bool are_lists(const pm_types *plan, const branch_list *branches) {
    for (size_t i = 0; i < branches->each.count; i++) {
        if (!is_inline_list(plan, branch_at(branches, i)->whole)) return false;
    }
    return branches->overlap != OVERLAP_REFUSED;
}

/* --- Untagged unions */

pm_use *plan_branch(pm_form *form, const branch_list *branches, const branch *each) {
    size_t known = form->plan->forms.count;
    pm_use *variant = plan_use(form, each->whole, each->label);
    if (form->plan->forms.count > known && !variant->form->definition) {
        variant->form->former_hint = each->former_label;
        variant->form->stays_whole = branches->has_leftovers;
        variant->form->combinations += each->is_joint;
    }
    variant->former_label = each->former_label;
    variant->written = each->written;
    variant->values = (const json_t *const *)each->tags.items;
    variant->value_count = each->tags.count;
    return variant;
}

void plan_untagged(pm_form *form, const branch_list *branches) {
    pm_types *plan = form->plan;
    if (branches->each.count == 1) {
        branch *only = branch_at(branches, 0);
        only->label = only->former_label = text_of("");
        form->kind = PM_FORM_ALIAS;
        plan_branch(form, branches, only);
        return;
    }
    form->kind = PM_FORM_UNION;
    form->tag = branches->tag;
    bool takes_strings = form->tagging == PM_FIRST_MATCH && has_feature(plan, PM_HAS_SUM_TYPES);
    pm_value_set seen = {0};
    pm_list others = {0};
    for (size_t i = 0; i < branches->each.count; i++) {
        const branch *each = branch_at(branches, i);
        /* Strings that a branch lists become variants of the union itself. */
        if (takes_strings && pm_shape_view_of(each->whole)->kinds == KINDS_STRING &&
            is_inline_list(plan, each->whole)) {
            plan_variants(plan, &form->uses, &seen, each->whole, each->written);
        } else {
            pm_list_push(&others, plan->arena, each);
        }
    }
    for (size_t i = 0; i < others.count; i++) plan_branch(form, branches, others.items[i]);
}

/* How much a branch asks of a value, roughly. */
static size_t demands_of(const pm_types *plan, const pm_shape *of) {
    const pm_shape_view *view = pm_shape_view_of(of);
    size_t demands = view->listed ? 4 : types_find_native_format(plan, of) ? 3 : 0;
    demands += (view->constrained & KINDS_STRING) || view->kinds == PM_MASK_INTEGERS;
    for (size_t i = 0; view->kinds & KINDS_OBJECT && i < view->object->member_count; i++) {
        demands += view->object->members[i].required;
    }
    return demands + !pm_shape_is_any(of);
}

/* Branches that overlap are tried in order, so each goes before those that would swallow it. */
static void plan_first_match(pm_form *form, const branch_list *branches) {
    enum { MOST_SORTED = 256 };
    void **items = branches->each.items;
    for (size_t i = 1; i < branches->each.count && i < MOST_SORTED; i++) {
        branch *moved = items[i];
        size_t demands = demands_of(form->plan, moved->whole);
        size_t place = i;
        for (size_t j = i; j-- > 0;) {
            const pm_shape *earlier = branch_at(branches, j)->whole;
            if (pm_shape_disjoint(earlier, moved->whole)) continue;
            if (demands_of(form->plan, earlier) >= demands) break;
            place = j;
        }
        memmove(items + place + 1, items + place, (i - place) * sizeof *items);
        items[place] = moved;
    }
    plan_untagged(form, branches);
    /* A record that requires nothing takes any object, and must not drop what it took. */
    for (size_t i = 0; i + 1 < form->uses.count; i++) {
        pm_form *variant = use_at(form, i)->form;
        if (variant && demands_of(form->plan, variant->shape) <= 1) variant->keeps_rest = true;
    }
}

/* --- The choice */

static bool plan_branches(pm_form *form, branch_list *branches) {
    pm_types *plan = form->plan;
    size_t count = branches->each.count;
    const pm_shape *const *wholes = whole_shapes(plan, branches);
    if (!count || !wholes || (count > 1 && are_lists(plan, branches))) {
        plan_values(form, wholes, wholes ? count : 0);
        return true;
    }
    if (count == 1) {
        plan_untagged(form, branches);
        return true;
    }
    branches_label(form, branches);
    if (branches->overlap && pm_shape_all_disjoint(wholes, count)) branches->overlap = OVERLAP_NONE;
    bool are_combined = branches->overlap == OVERLAP_ALLOWED &&
                        has_feature(plan, PM_HAS_SUM_TYPES) && !plan->is_native;
    if (!are_combined && plan_tagged(form, branches, wholes)) return true;
    if (branches_lift_bars(plan, branches)) {
        branches_label(form, branches);
    } else if (are_combined) {
        return plan_combinations(form, branches);
    }
    if (!has_feature(plan, PM_HAS_UNIONS)) return false;
    /* Native types accept a little more than their branches, so their matches cannot be counted. */
    if (branches->overlap == OVERLAP_REFUSED && has_feature(plan, PM_HAS_COUNTED_UNIONS) &&
        !plan->is_native) {
        form->tagging = PM_ONLY_MATCH;
        plan_untagged(form, branches);
        return true;
    }
    if (branches->overlap == OVERLAP_REFUSED) {
        form->guards_for.only_refinements = true;
        form = plan_wrap(form, PM_FORM_GUARDED, "value");
    }
    if (branches->overlap) plan_first_match(form, branches);
    if (!branches->overlap) plan_untagged(form, branches);
    return true;
}

bool plan_union(pm_form *form) {
    branch_list branches = {0};
    if (form->stays_whole || !branches_find(form, &branches)) return false;
    if (!take_null(&branches)) return plan_branches(form, &branches);
    pm_form *inner = plan_piece(form, "");
    inner->kinds &= ~KINDS_NULL;
    if (!plan_branches(inner, &branches)) return false;
    form->kind = PM_FORM_NULLABLE;
    plan_add(form, inner);
    return true;
}

/* --- Unions that stay guards */

static void add_views(const pm_form *form, const pm_shape_refinement *refinement,
                      branch_list *views) {
    const pm_shape *kinds = pm_shape_of_kinds(form->plan->shapes, form->kinds);
    bool is_condition = refinement->rule == PM_SHAPE_CONDITION;
    for (size_t i = is_condition; i < (is_condition ? 2 : refinement->branch_count); i++) {
        const pm_shape *written = refinement->branches[i];
        const pm_shape *whole =
            is_condition ? pm_shape_intersect(refinement->branches[0], written) : written;
        if (pm_shape_kinds(whole) & ~form->kinds) whole = pm_shape_intersect(whole, kinds);
        if (pm_shape_is_empty(whole) || pm_shape_is_any(written)) continue;
        branches_add(form->plan, views, (branch){.whole = whole, .written = written});
    }
}

static pm_text view_label(pm_types *plan, pm_text label, unsigned options) {
    return text_of(
        pm_types_format(plan, "as %s", types_words(plan, label, PM_CODE_PASCAL, options)));
}

void plan_views(pm_form *form) {
    pm_types *plan = form->plan;
    if (!has_feature(plan, PM_HAS_VIEWS) || !(form->kinds & (KINDS_OBJECT | KINDS_ARRAY))) return;
    branch_list views = {0};
    for (size_t i = 0; i < form->view->refinement_count; i++) {
        const pm_shape_refinement *refinement = &form->view->refinements[i];
        if (branches_select_shape(form->view, refinement)) add_views(form, refinement, &views);
    }
    branches_label(form, &views);
    for (size_t i = 0; i < views.each.count; i++) {
        const branch *each = branch_at(&views, i);
        size_t known = plan->forms.count;
        pm_use *view = types_add_use(plan, &form->views, plan_form(form, each->whole, each->label));
        if (plan->forms.count > known && !view->form->definition)
            view->form->former_hint = each->former_label;
        view->written = each->written;
        view->label = view_label(plan, each->label, 0);
        view->former_label = view_label(plan, each->former_label, WORDS_FORMER);
    }
}
