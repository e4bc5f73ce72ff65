/* The form of a union: `Option`, an enum of values, one of serde's tagged enums, a single branch,
 * or an untagged enum. */
#include "plugins/targets/rust/plan.h"

static const pm_shape *const *whole_shapes(rust_module *module, const rust_branches *branches) {
    pm_list shapes = {0};
    for (size_t i = 0; i < branches->each.count; i++) {
        pm_list_push(&shapes, module->arena, branch_at(branches, i)->whole);
    }
    return shapes.count == branches->each.count ? (const pm_shape *const *)shapes.items : NULL;
}

static bool is_null(const pm_shape *of) { return json_is_null(pm_shape_constant(of)); }

/* Takes out the branch that is `null`, unless that would change how matches are counted. */
static bool take_null(rust_branches *branches) {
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
        rust_branch *branch = branch_at(branches, i);
        if (!is_null(branch->whole)) branches->each.items[kept++] = branch;
    }
    branches->each.count = kept;
    return true;
}

/* A definition that lists several values keeps its own enum. */
static bool are_lists(const rust_module *module, const rust_branches *branches) {
    for (size_t i = 0; i < branches->each.count; i++) {
        const pm_shape *whole = branch_at(branches, i)->whole;
        const pm_shape_view *view = pm_shape_view_of(whole);
        if (!rust_is_list(view)) return false;
        if (view->value_count > 1 && plan_definition_of(module, whole)) return false;
    }
    return branches->overlap != OVERLAP_REFUSED;
}

static rust_part *plan_branch(rust_module *module, rust_type *type, const rust_branches *branches,
                              const rust_branch *branch) {
    size_t known = module->types.count;
    rust_part *variant = plan_part(module, type, branch->whole, branch->label);
    if (module->types.count > known && !variant->type->definition) {
        variant->type->stays_whole = branches->has_leftovers;
        variant->type->combinations += branch->is_joint;
    }
    variant->written = branch->written;
    return variant;
}

/* Strings that a branch lists become variants of the union itself. */
static bool add_strings(rust_module *module, rust_type *type, const rust_branch *branch,
                        pm_value_set *seen) {
    const pm_shape_view *view = pm_shape_view_of(branch->whole);
    if (!rust_is_list(view) || view->kinds != KINDS_STRING) return false;
    if (view->value_count > 1 && plan_definition_of(module, branch->whole)) return false;
    plan_variants(module, &type->parts, seen, branch->whole, branch->written);
    return true;
}

void plan_untagged(rust_module *module, rust_type *type, const rust_branches *branches) {
    bool is_single = branches->each.count == 1;
    type->kind = is_single ? RUST_ALIAS : RUST_UNION;
    if (is_single) branch_at(branches, 0)->label = text_of("");
    pm_value_set seen = {0};
    pm_list others = {0};
    for (size_t i = 0; i < branches->each.count; i++) {
        const rust_branch *branch = branch_at(branches, i);
        if (is_single || type->tagging == RUST_ONLY_MATCH ||
            !add_strings(module, type, branch, &seen)) {
            pm_list_push(&others, module->arena, branch);
        }
    }
    for (size_t i = 0; i < others.count; i++) plan_branch(module, type, branches, others.items[i]);
}

/* --- Tags */

/* The branch says no more than serde's form for it does. */
static bool fits_form(rust_module *module, const pm_shape *branch, const pm_shape_tag *tag) {
    const pm_shape_view *view = pm_shape_view_of(branch);
    if (view->listed) return true;
    if (view->refinement_count || view->format_count || plan_object_has_checks(view->object)) {
        return false;
    }
    if (tag->form == PM_SHAPE_EXTERNAL) return true;
    const pm_shape *selector = pm_shape_of_member(branch, tag->tag, NULL);
    if (!selector || !pm_shape_constant(selector)) return false;
    /* A definition has a struct already, and that holds the tag. */
    return tag->form == PM_SHAPE_ADJACENT || !plan_definition_of(module, branch);
}

static rust_tagging choose_tagging(rust_module *module, const rust_branches *branches,
                                   const pm_shape_tag *tag) {
    bool fits = tag->single_strings;
    for (size_t i = 0; i < branches->each.count; i++) {
        const pm_shape_variant *variant = &tag->variants[i];
        for (size_t j = 0; j < variant->value_count; j++) {
            bool is_name = pm_json_is_string(variant->values[j]);
            if (!is_name || !rust_holds(module, variant->values[j], NULL)) return RUST_FIRST_MATCH;
        }
        if (!variant->value_count) return RUST_FIRST_MATCH;
        fits = fits && fits_form(module, branch_at(branches, i)->whole, tag);
    }
    if (tag->form == PM_SHAPE_EXTERNAL) return fits ? RUST_EXTERNAL : RUST_FIRST_MATCH;
    return !fits ? RUST_KEPT_TAG : tag->form == PM_SHAPE_ADJACENT ? RUST_ADJACENT : RUST_INTERNAL;
}

/* The struct beside an internal tag, or NULL when there can be nothing beside it. */
static rust_type *plan_payload(rust_module *module, rust_type *type, const rust_branch *branch) {
    const pm_shape_view *view = pm_shape_view_of(branch->whole);
    const pm_shape_object *object = view->object;
    if (object->member_count == 1 && !object->pattern_count && pm_shape_is_empty(object->rest)) {
        return NULL;
    }
    rust_type *payload = plan_piece(module, type, "");
    payload->hint = branch->label;
    payload->shape = branch->whole;
    payload->view = view;
    payload->kinds = KINDS_OBJECT;
    plan_struct(module, payload, type->tag);
    return payload;
}

static void plan_tagged(rust_module *module, rust_type *type, const rust_branches *branches,
                        const pm_shape_tag *tag) {
    type->tag = tag->tag;
    type->content = tag->content;
    for (size_t i = 0; i < branches->each.count; i++) {
        rust_branch *branch = branch_at(branches, i);
        const pm_shape_variant *selector = &tag->variants[i];
        if (selector->value_count == 1) branch->label = pm_string_text(selector->values[0]);
        rust_part *variant = NULL;
        if (type->tagging == RUST_KEPT_TAG) {
            variant = plan_branch(module, type, branches, branch);
        } else if (type->tagging == RUST_INTERNAL) {
            variant = plan_add(module, &type->parts, plan_payload(module, type, branch));
        } else if (selector->content) {
            variant = plan_part(module, type, selector->content, branch->label);
        } else {
            variant = plan_add(module, &type->parts, NULL);
        }
        variant->written = branch->written;
        variant->label = branch->label;
        variant->values = selector->values;
        variant->value_count = selector->value_count;
    }
}

/* --- The choice */

static bool plan_branches(rust_module *module, rust_type *type, rust_branches *branches) {
    size_t count = branches->each.count;
    const pm_shape *const *shapes = whole_shapes(module, branches);
    if (!count || !shapes || (count > 1 && are_lists(module, branches))) {
        plan_values(module, type, shapes, shapes ? count : 0);
        return true;
    }
    if (count == 1) {
        plan_untagged(module, type, branches);
        return true;
    }
    branches_label(module, branches);
    if (branches->overlap && pm_shape_all_disjoint(shapes, count)) branches->overlap = OVERLAP_NONE;
    if (branches->overlap == OVERLAP_ALLOWED) return plan_combinations(module, type, branches);
    type->kind = RUST_UNION;
    pm_shape_tag tag = pm_shape_find_tag(shapes, count);
    type->tagging = tag.form != PM_SHAPE_UNTAGGED ? choose_tagging(module, branches, &tag)
                    : branches->overlap           ? RUST_ONLY_MATCH
                                                  : RUST_FIRST_MATCH;
    if (type->tagging >= RUST_EXTERNAL) {
        plan_tagged(module, type, branches, &tag);
    } else {
        plan_untagged(module, type, branches);
    }
    return true;
}

bool plan_union(rust_module *module, rust_type *type) {
    rust_branches branches = {0};
    if (type->stays_whole || !branches_find(module, type, &branches)) return false;
    if (!take_null(&branches)) return plan_branches(module, type, &branches);
    rust_type *inner = plan_piece(module, type, "");
    inner->kinds &= ~KINDS_NULL;
    if (!plan_branches(module, inner, &branches)) return false;
    type->kind = RUST_OPTION;
    plan_add(module, &type->parts, inner);
    return true;
}

/* --- Unions that stay checks */

static void add_views(rust_module *module, const rust_type *type,
                      const pm_shape_refinement *refinement, rust_branches *views) {
    const pm_shape *kinds = pm_shape_of_kinds(module->shapes, type->kinds);
    bool is_condition = refinement->rule == PM_SHAPE_CONDITION;
    for (size_t i = is_condition; i < (is_condition ? 2 : refinement->branch_count); i++) {
        const pm_shape *written = refinement->branches[i];
        const pm_shape *whole =
            is_condition ? pm_shape_intersect(refinement->branches[0], written) : written;
        if (pm_shape_kinds(whole) & ~type->kinds) whole = pm_shape_intersect(whole, kinds);
        if (pm_shape_is_empty(whole) || pm_shape_is_any(written)) continue;
        branches_add(module, views, (rust_branch){.whole = whole, .written = written});
    }
}

void plan_accessors(rust_module *module, rust_type *type) {
    if (!(type->kinds & (KINDS_OBJECT | KINDS_ARRAY))) return;
    rust_branches views = {0};
    for (size_t i = 0; i < type->view->refinement_count; i++) {
        const pm_shape_refinement *refinement = &type->view->refinements[i];
        if (branches_select_shape(type->view, refinement))
            add_views(module, type, refinement, &views);
    }
    branches_label(module, &views);
    for (size_t i = 0; i < views.each.count; i++) {
        const rust_branch *view = branch_at(&views, i);
        rust_type *read = plan_type(module, type, view->whole, view->label);
        rust_part *accessor = plan_add(module, &type->accessors, read);
        accessor->written = view->written;
        accessor->label = text_of(rust_format(module, "as %s", rust_suffix(module, view->label)));
    }
}
