/* What a printer reads of guards, and the helpers that they call. A helper is named, and a call's
 * body is made, only when the printer asks, so a module holds none that it does not use. */
#include "plugins/kit/guards/guard.h"

enum { LONGEST_OWNER = 28 };

static const rule *rule_at(const pm_form *form, size_t index) {
    static const rule none = {0};
    return index < form->rules.count ? form->rules.items[index] : &none;
}

const pm_guard *pm_form_guard(const pm_form *form, size_t index) {
    return rule_at(form, index)->guard;
}
const char *pm_form_demand(const pm_form *form, size_t index) {
    return rule_at(form, index)->demand;
}

const pm_guard *pm_form_pattern(const pm_form *form, pm_text pattern) {
    return guard_pattern((subject){form->plan, form}, pattern);
}

pm_guard_kind pm_guard_kind_of(const pm_guard *guard) { return guard->kind; }
unsigned pm_guard_kinds(const pm_guard *guard) { return guard->kinds; }
pm_shape_range pm_guard_range(const pm_guard *guard) { return guard->range; }
pm_text pm_guard_text(const pm_guard *guard) { return guard->text; }
const pm_shape *pm_guard_shape(const pm_guard *guard) { return guard->shape; }

const pm_guard *pm_guard_operand(const pm_guard *guard, size_t index) {
    return index < guard->operands.count ? guard->operands.items[index] : NULL;
}

const json_t *pm_guard_value(const pm_guard *guard, size_t index) {
    return index < guard->values.count ? guard->values.items[index] : NULL;
}

static const pm_node *tested_definition(const pm_guard *guard) {
    return guard->kind == PM_GUARD_CALL ? types_definition_of(guard->owner->plan, guard->shape)
                                        : NULL;
}

const pm_form *pm_guard_form(const pm_guard *guard) {
    const pm_node *definition = tested_definition(guard);
    return definition ? types_find(guard->owner->plan, definition) : NULL;
}

/* The last words of the name of the form that first needed it. */
static const char *short_owner(const pm_guard *helper) {
    const pm_form *form = helper->owner;
    while (form->same_as) form = form->same_as;
    const char *owner = form->name ? form->name : form->stem ? form->stem : "";
    for (const char *at = owner; *at && strlen(owner) > LONGEST_OWNER; at++) {
        if (*at >= 'A' && *at <= 'Z') owner = at;
    }
    return owner;
}

static const char *helper_words(pm_types *plan, const pm_guard *helper) {
    if (helper->kind == PM_GUARD_PATTERN)
        return pm_types_format(plan, "%s pattern", short_owner(helper));
    const pm_node *definition = tested_definition(helper);
    const pm_form *form = pm_guard_form(helper);
    pm_text subject_name = form         ? text_of(form->name)
                           : definition ? pm_node_name(definition)
                                        : helper->hint;
    const char *words = types_words(plan, subject_name, PM_CODE_PASCAL, 0);
    if (helper->kind == PM_GUARD_KEYWORD) return pm_types_format(plan, "meets %s", words);
    return pm_types_format(plan, "is %s %s", definition ? "" : short_owner(helper), words);
}

const char *pm_guard_name(pm_types *plan, const pm_guard *helper, pm_code_case style) {
    if (helper->name) return helper->name;
    if (!helper->owner) return "";
    const char *wanted = types_identifier(plan, text_of(helper_words(plan, helper)), style, 0);
    pm_list_push(&plan->helpers, plan->arena, helper);
    return ((pm_guard *)helper)->name = pm_code_claim(plan->scope, wanted);
}

const pm_guard *pm_types_helper(pm_types *plan, size_t index) {
    if (index >= plan->helpers.count) return NULL;
    pm_guard *helper = plan->helpers.items[index];
    if (helper->kind == PM_GUARD_CALL && !helper->operands.count) {
        const pm_guard *body =
            guard_whole((subject){plan, helper->owner, PM_MASK_ALL}, helper->shape);
        if (!pm_list_push(&helper->operands, plan->arena, body)) return NULL;
    }
    return helper;
}
