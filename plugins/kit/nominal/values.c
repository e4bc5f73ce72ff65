/* Listed values, as enums. */
#include "plugins/kit/nominal/nominal.h"

pm_text label_of_value(pm_types *plan, const json_t *value) {
    if (pm_json_is_string(value)) return pm_string_text(value);
    if (json_is_array(value)) return text_of(json_array_size(value) ? "array" : "empty array");
    if (json_is_object(value)) return text_of(json_object_size(value) ? "object" : "empty object");
    pm_buffer text = {0};
    pm_json_write(&text, value, PM_LAYOUT_COMPACT);
    const char *spelling = pm_types_keep(plan, &text);
    return text_of(*spelling == '-' ? pm_types_format(plan, "minus %s", spelling + 1) : spelling);
}

void plan_variants(pm_types *plan, pm_list *variants, pm_value_set *seen, const pm_shape *list,
                   const pm_shape *written) {
    const pm_shape_view *view = pm_shape_view_of(list);
    given_names given = types_given_names(list);
    if (view->kinds & KINDS_NULL) pm_value_set_add(seen, plan->arena, json_null());
    for (size_t i = 0; i < view->value_count; i++) {
        const json_t *value = view->values[i];
        if (!pm_value_set_add(seen, plan->arena, value) || json_is_null(value)) continue;
        if (!types_can_read(plan, value, list)) continue;
        pm_use *variant = types_add_use(plan, variants, NULL);
        variant->values = &view->values[i];
        variant->value_count = 1;
        variant->written = view->value_count == 1 ? written : NULL;
        if (variant->written && !pm_json_is_string(value))
            set_label(variant, types_short_title(list));
        if (!variant->label.size) set_label(variant, label_of_value(plan, value));
        pm_text name = types_given_name(&given, value);
        if (name.size) variant->label = name;
    }
}

/* For a language whose enums list only strings: the values' common type, with a guard. */
static void plan_unlisted(pm_form *form, unsigned kinds) {
    plan_opaque(form);
    pm_form *held = form->uses.count ? use_at(form, 0)->form : form;
    if (!(kinds & ~KINDS_BOOLEAN)) {
        held->kind = PM_FORM_BOOLEAN;
        held->kinds = KINDS_BOOLEAN;
    } else if (!(kinds & ~PM_MASK_NUMBERS)) {
        bool is_whole = !(kinds & PM_MASK(PM_FRACTION));
        held->kind = is_whole ? PM_FORM_INTEGER : PM_FORM_NUMBER;
        held->kinds = is_whole ? PM_MASK_INTEGERS : PM_MASK_NUMBERS;
        held->bits = 64;
    }
}

void plan_values(pm_form *form, const pm_shape *const *lists, size_t count) {
    pm_list variants = {0};
    pm_value_set seen = {0};
    for (size_t i = 0; i < count; i++) {
        plan_variants(form->plan, &variants, &seen, lists[i], count > 1 ? lists[i] : NULL);
    }
    unsigned kinds = 0;
    for (size_t i = 0; i < variants.count; i++) {
        const pm_use *variant = variants.items[i];
        const json_t *value = variant->values[0];
        /* No integer of 64 bits holds the numbers that jansson does not. */
        bool is_large = pm_json_is_number(value) && !json_is_integer(value);
        kinds |= is_large ? PM_MASK_NUMBERS : PM_MASK(pm_json_kind(value));
    }
    bool has_null = pm_value_set_has(&seen, json_null());
    if (has_null && variants.count) form = plan_wrap(form, PM_FORM_NULLABLE, "");
    if (kinds == KINDS_BOOLEAN && variants.count == 2) {
        form->kind = PM_FORM_BOOLEAN;
    } else if (kinds & ~KINDS_STRING && !has_feature(form->plan, PM_HAS_MIXED_ENUMS)) {
        plan_unlisted(form, kinds);
    } else if (variants.count ||
               (form->definition && !has_null && has_feature(form->plan, PM_HAS_SUM_TYPES))) {
        form->kind = PM_FORM_ENUM;
        form->uses = variants;
    } else {
        form->kind = has_null ? PM_FORM_NULL : PM_FORM_NEVER;
    }
}
