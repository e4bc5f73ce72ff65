/* Lists, arrays of one length, and tuples. */
#include "plugins/kit/nominal/nominal.h"

/* The shape of every item, or NULL when they differ by position. */
static const pm_shape *common_item(const pm_shape_array *array) {
    bool has_rest = array->length.max > array->position_count || !array->position_count;
    const pm_shape *item = has_rest ? array->rest : array->positions[0];
    for (size_t i = 0; i < array->position_count; i++) {
        const pm_shape *other = array->positions[i];
        if (pm_shape_canonical(other) == pm_shape_canonical(item)) continue;
        if (!pm_shape_subsumes(item, other) || !pm_shape_subsumes(other, item)) return NULL;
    }
    return item;
}

static const pm_shape *item_at(const pm_shape_array *array, size_t index) {
    return index < array->position_count ? array->positions[index] : array->rest;
}

static pm_text item_hint(pm_types *plan, size_t index) {
    return text_of(pm_types_format(plan, "item %zu", index));
}

static void add_item_views(pm_form *form) {
    const pm_shape_array *array = form->view->array;
    size_t count = array->position_count;
    bool has_rest = array->length.max > count && !pm_shape_is_any(array->rest);
    for (size_t i = 0; i < count + has_rest; i++) {
        pm_text hint = i < count ? item_hint(form->plan, i) : text_of("item");
        pm_use *view =
            types_add_use(form->plan, &form->views, plan_form(form, item_at(array, i), hint));
        view->written = item_at(array, i);
        set_label(view, i < count ? hint : text_of("rest"));
        view->position = i + 1;
        view->flags = i == count ? PM_USE_REST : 0;
    }
}

/* No form has a few typed positions and a free length, so the items stay JSON. */
static void plan_positions(pm_form *form) {
    form->guards_for.everything = true;
    pm_form *items = plan_guards(form, true, "");
    items->kind = PM_FORM_LIST;
    plan_use(items, pm_shape_any(form->plan->shapes), text_of("item"));
    if (has_feature(form->plan, PM_HAS_VIEWS)) add_item_views(form);
}

void plan_array(pm_form *form) {
    const pm_language *language = &form->plan->language;
    const pm_shape_array *array = form->view->array;
    const pm_shape *item = common_item(array);
    uint64_t length = array->length.min;
    bool is_array = item && language->longest_array;
    size_t longest = is_array ? language->longest_array : language->longest_tuple;
    bool is_fixed = longest && length == array->length.max && length <= longest;
    if (!item && (!is_fixed || array->unique)) {
        plan_positions(form);
        return;
    }
    bool is_bounded = !is_fixed && (length || array->length.max != PM_SHAPE_UNBOUNDED);
    form = plan_guards(form, is_bounded || array->unique || array->contains_count, "");
    form->kind = !is_fixed ? PM_FORM_LIST : is_array ? PM_FORM_ARRAY : PM_FORM_TUPLE;
    if (form->kind != PM_FORM_TUPLE) plan_use(form, item, text_of("item"));
    for (size_t i = 0; form->kind == PM_FORM_TUPLE && i < length; i++) {
        plan_use(form, item_at(array, i), item_hint(form->plan, i));
    }
}
