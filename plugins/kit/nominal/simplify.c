/* What is left out of the planned forms: the guards that the language cannot run, and in the native
 * style all that a programmer would not write. Each omission is declared. */
#include "plugins/kit/nominal/nominal.h"

enum { LONGEST_ALIAS_CHAIN = 32 };

/* --- Guards */

/* In the native style a guard must not cost a wrapper, except the shared ones around strings. */
static bool keeps_guards(const pm_form *form) {
    const pm_types *plan = form->plan;
    if (!has_feature(plan, PM_HAS_GUARDS)) return false;
    return !plan->is_native || !plan->language.declares(form) ||
           (use_at(form, 0)->form->kind == PM_FORM_STRING && !form->guards_for.refinements);
}

static void declare_rules(pm_form *form) {
    pm_types *plan = form->plan;
    for (size_t i = 0; i < form->rules.count; i++) {
        const rule *each = form->rules.items[i];
        const pm_constraint *source = types_source(form->shape, each->keywords);
        const char *what = source ? pm_types_format(plan, "\"%s\"", pm_constraint_id(source))
                                  : "all that this schema says";
        pm_types_loss(plan, form->shape, each->keywords, PM_EFFECT_WIDENED,
                      pm_types_format(plan, "%s %s types do not check %s",
                                      plan->is_native ? "native" : "the", plan->language.name,
                                      what));
    }
}

/* The form becomes the one that it held, which nothing uses any more. */
static void unwrap(pm_form *form) {
    pm_form *held = use_at(form, 0)->form;
    form->kind = held->kind;
    form->flags |= held->flags;
    form->kinds = held->kinds;
    form->view = held->view;
    form->uses = held->uses;
    form->bits = held->bits;
    form->code = held->code;
    form->tagging = held->tagging;
    form->tag = held->tag;
    form->content = held->content;
    form->rules = held->rules;
    form->views = held->views;
    set_hint(held, text_of(""));
}

static void settle_guards(pm_form *form) {
    types_find_rules(form);
    if (keeps_guards(form)) {
        use_at(form, 0)->form->flags |= PM_FORM_HELD;
        return;
    }
    declare_rules(form);
    form->rules.count = 0;
    unwrap(form);
}

/* --- Records */

static pm_form *behind_aliases(pm_form *form) {
    for (size_t i = 0; i < LONGEST_ALIAS_CHAIN && form->kind == PM_FORM_ALIAS; i++) {
        form = use_at(form, 0)->form;
    }
    return form;
}

static void declare_laxness(pm_form *record) {
    pm_types *plan = record->plan;
    bool has_required = false;
    bool has_optional = false;
    for (size_t i = 0; i < record->uses.count; i++) {
        has_required |= !(use_at(record, i)->flags & (PM_USE_OPTIONAL | PM_USE_REST));
        has_optional |= use_at(record, i)->flags & PM_USE_OPTIONAL;
    }
    if (has_required) {
        pm_types_loss(plan, record->shape, "required", PM_EFFECT_WIDENED,
                      "a required member may be missing");
    }
    if (has_optional) {
        pm_types_loss(plan, record->shape, "properties", PM_EFFECT_WIDENED,
                      "null is read as an absent member");
    }
    if (record->flags & PM_FORM_CLOSED) {
        pm_types_loss(plan, record->shape, "additionalProperties", PM_EFFECT_WIDENED,
                      "members that the schema does not allow are passed over");
    }
}

/* The native form is sure to take the value, though it may refuse some that the schema accepts. */
static bool surely_holds(pm_form *form, const json_t *value) {
    form = behind_aliases(form);
    switch (form->kind) {
    case PM_FORM_INTEGER:
        return !form->bits ||
               (json_is_integer(value) &&
                json_integer_value(value) >= (form->flags & PM_FORM_UNSIGNED ? 0 : INT32_MIN) &&
                json_integer_value(value) <= INT32_MAX);
    case PM_FORM_GUARDED: return surely_holds(use_at(form, 0)->form, value);
    case PM_FORM_MAP: return !json_object_size(value);
    case PM_FORM_LIST:
        for (size_t i = 0; i < json_array_size(value); i++) {
            if (!surely_holds(use_at(form, 0)->form, json_array_get(value, i))) return false;
        }
        return true;
    case PM_FORM_UNION:
        for (size_t i = 0; i < form->uses.count; i++) {
            pm_form *variant = use_at(form, i)->form;
            if (variant && variant->kinds & PM_MASK(pm_json_kind(value)) &&
                (behind_aliases(variant)->kind == PM_FORM_UNION || !surely_holds(variant, value)))
                return false;
        }
        return true;
    default: return form->kind < PM_FORM_FOREIGN || form->kind == PM_FORM_ENUM;
    }
}

static void simplify_optional(const pm_form *record, pm_use *member) {
    pm_types *plan = record->plan;
    pm_form *form = behind_aliases(member->form);
    const json_t *preset = form->kinds & KINDS_NULL ? NULL : pm_use_default(member);
    if (preset && surely_holds(form, preset)) {
        member->flags |= PM_USE_FILLED;
        pm_types_loss(plan, member->written, NULL, PM_EFFECT_CHANGED,
                      "an absent member takes its default, and is written with it");
        return;
    }
    member->flags |= PM_USE_NULL_IS_ABSENT;
    if (form->kind == PM_FORM_NULLABLE) member->form = use_at(form, 0)->form;
    pm_types_loss(plan, record->shape, "properties",
                  form->kinds & KINDS_NULL ? PM_EFFECT_CHANGED : PM_EFFECT_WIDENED,
                  "null is read as an absent member");
}

static void simplify_record(pm_form *record) {
    pm_types *plan = record->plan;
    const pm_use *last = record->uses.count ? use_at(record, record->uses.count - 1) : NULL;
    bool has_rest = last && last->flags & PM_USE_REST;
    if (has_rest && plan->is_native && !record->keeps_rest &&
        types_is_open_by_chance(record->shape)) {
        record->uses.count--;
        has_rest = false;
    }
    if (!has_rest && !(record->flags & PM_FORM_CLOSED)) {
        pm_types_loss(plan, record->shape, "properties", PM_EFFECT_CHANGED,
                      "members that the schema does not list are read, but not kept");
    }
    if (!has_feature(plan, PM_HAS_STRICT_RECORDS)) declare_laxness(record);
    for (size_t i = 0; plan->is_native && i < record->uses.count; i++) {
        pm_use *member = use_at(record, i);
        if (member->flags & PM_USE_OPTIONAL && !(member->flags & PM_USE_NULL_IS_ABSENT))
            simplify_optional(record, member);
        if (member->flags & PM_USE_CONSTANT && has_feature(plan, PM_OMITS_CONSTANTS) &&
            (pm_json_is_string(member->values[0]) || json_is_boolean(member->values[0])))
            member->form = NULL;
    }
}

/* A variant whose record was left with nothing holds nothing. */
static void simplify_variants(pm_form *form) {
    for (size_t i = 0; form->tagging == PM_TAG_INTERNAL && i < form->uses.count; i++) {
        pm_use *variant = use_at(form, i);
        if (!variant->form || variant->form->uses.count) continue;
        variant->form = NULL;
        variant->flags |= PM_USE_REST;
    }
}

void nominal_simplify(pm_types *plan) {
    /* What a guarded form holds comes after it, and may be guarded in turn. */
    for (size_t i = plan->forms.count; i-- > 0 && !pm_arena_failed(plan->arena);) {
        if (form_at(plan, i)->kind == PM_FORM_GUARDED) settle_guards(form_at(plan, i));
    }
    if (pm_arena_failed(plan->arena)) return;
    nominal_find_unused(plan);
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_form *form = form_at(plan, i);
        if (form->kind == PM_FORM_RECORD && !form->is_unused) simplify_record(form);
    }
    for (size_t i = 0; plan->is_native && i < plan->forms.count; i++) {
        if (form_at(plan, i)->kind == PM_FORM_UNION) simplify_variants(form_at(plan, i));
    }
}
