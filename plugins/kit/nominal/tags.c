/* Unions that a tag tells apart. Where the branches say no more than one of the usual layouts does,
 * the tag goes into the variant and out of its record. Otherwise the record keeps it. */
#include "plugins/kit/nominal/nominal.h"

static bool fits_layout(pm_types *plan, const pm_shape *whole, const pm_shape_tag *tag) {
    const pm_shape_view *view = pm_shape_view_of(whole);
    if (view->listed) return true;
    if (view->refinement_count || view->format_count || object_needs_guards(plan, view->object)) {
        return false;
    }
    if (tag->form == PM_SHAPE_EXTERNAL) return true;
    const pm_shape *selector = pm_shape_of_member(whole, tag->tag, NULL);
    if (!selector || !pm_shape_constant(selector)) return false;
    /* A definition has a record already, and that holds the tag. */
    return tag->form == PM_SHAPE_ADJACENT || !types_definition_of(plan, whole);
}

static pm_tagging choose_tagging(pm_types *plan, const branch_list *branches,
                                 const pm_shape_tag *tag) {
    bool fits = tag->single_strings && has_feature(plan, PM_HAS_SUM_TYPES);
    for (size_t i = 0; i < branches->each.count; i++) {
        const pm_shape_variant *variant = &tag->variants[i];
        for (size_t j = 0; j < variant->value_count; j++) {
            bool is_name = pm_json_is_string(variant->values[j]);
            if (!is_name || !types_read_exactly(plan, variant->values[j])) return PM_FIRST_MATCH;
        }
        if (!variant->value_count) return PM_FIRST_MATCH;
        fits = fits && fits_layout(plan, branch_at(branches, i)->whole, tag);
    }
    if (tag->form == PM_SHAPE_EXTERNAL) return fits ? PM_TAG_EXTERNAL : PM_FIRST_MATCH;
    return !fits ? PM_TAG_KEPT : tag->form == PM_SHAPE_ADJACENT ? PM_TAG_ADJACENT : PM_TAG_INTERNAL;
}

/* The record beside an internal tag, or NULL when there is nothing to hold. */
static pm_form *plan_payload(pm_form *form, const branch *each) {
    const pm_shape_view *view = pm_shape_view_of(each->whole);
    const pm_shape_object *object = view->object;
    if (object->member_count == 1 && !object->pattern_count && pm_shape_is_empty(object->rest)) {
        return NULL;
    }
    pm_form *payload = plan_piece(form, "");
    payload->hint = each->label;
    payload->former_hint = each->former_label;
    payload->shape = each->whole;
    payload->view = view;
    payload->kinds = KINDS_OBJECT;
    plan_record(payload, form->tag);
    return payload;
}

static pm_use *plan_variant(pm_form *form, const branch_list *branches, const branch *each,
                            const pm_shape_variant *selector) {
    if (form->tagging == PM_TAG_KEPT) return plan_branch(form, branches, each);
    if (form->tagging == PM_TAG_INTERNAL) return plan_add(form, plan_payload(form, each));
    return selector->content ? plan_use(form, selector->content, each->label)
                             : plan_add(form, NULL);
}

bool plan_tagged(pm_form *form, const branch_list *branches, const pm_shape *const *wholes) {
    if (!has_feature(form->plan, PM_HAS_TAGGED_UNIONS)) return false;
    pm_shape_tag tag = pm_shape_find_tag(wholes, branches->each.count);
    if (tag.form != PM_SHAPE_UNTAGGED) form->tagging = choose_tagging(form->plan, branches, &tag);
    if (form->tagging == PM_FIRST_MATCH) return false;
    form->kind = PM_FORM_UNION;
    form->tag = tag.tag;
    form->content = tag.content;
    for (size_t i = 0; i < branches->each.count; i++) {
        branch *each = branch_at(branches, i);
        const pm_shape_variant *selector = &tag.variants[i];
        if (selector->value_count == 1)
            each->label = each->former_label = pm_string_text(selector->values[0]);
        pm_use *variant = plan_variant(form, branches, each, selector);
        variant->written = each->written;
        variant->label = each->label;
        variant->former_label = each->former_label;
        variant->values = selector->values;
        variant->value_count = selector->value_count;
    }
    return true;
}
