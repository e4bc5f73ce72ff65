/* What a printer reads of a finished plan. */
#include "plugins/kit/structural/structure.h"

enum { LONGEST_ALIAS_CHAIN = 32 };

static const void *item_of(const pm_list *list, size_t index) {
    return index < list->count ? list->items[index] : NULL;
}

pm_shape_set *pm_types_shapes(const pm_types *plan) { return plan->shapes; }

size_t pm_form_count_in(const pm_form *form, pm_section section) {
    return structure_of(form)->sections[section].count;
}

const pm_use *pm_form_use_in(const pm_form *form, pm_section section, size_t index) {
    return item_of(&structure_of(form)->sections[section], index);
}

const pm_form *pm_form_in(const pm_form *form, pm_section section) {
    const pm_use *use = pm_form_use_in(form, section, 0);
    return use ? use->form : NULL;
}

const pm_form_check *pm_form_check_at(const pm_form *form, size_t index) {
    return item_of(&structure_of(form)->checks, index);
}

const pm_form_mapping *pm_form_mapping_at(const pm_form *form, size_t index) {
    return item_of(&structure_of(form)->mappings, index);
}

const pm_form_mapping *pm_types_mapping_at(const pm_types *plan, size_t index) {
    return item_of(&((const structural_plan *)plan->state)->mappings, index);
}

const pm_constraint *pm_form_one_of(const pm_form *form) { return structure_of(form)->one_of; }

const json_t *pm_form_annotation_at(const pm_form *form, const pm_use *use, const char *id) {
    if (!use) return form->definition ? pm_shape_own_annotation(form->shape, id) : NULL;
    if (!use->written) return NULL;
    if (!form->definition) return pm_shape_annotation(use->written, id);
    return use->written == form->shape ? NULL : pm_shape_own_annotation(use->written, id);
}

const pm_use *structural_member(const pm_form *form, pm_text name) {
    structure *of = structure_of(form);
    if (form->kind != PM_FORM_RECORD) return NULL;
    if (!of->members) {
        of->members = pm_map_new(form->plan->arena);
        for (size_t i = 0; i < pm_form_part_count(form); i++) {
            const pm_use *member = use_at(form, i);
            pm_map_set(of->members, member->key.bytes, member->key.size, member);
        }
    }
    return pm_map_get(of->members, name.bytes, name.size);
}

/* --- Flags that depend on other forms */

static void resolve(pm_form *form) {
    pm_form *behind = form;
    for (unsigned step = 0; step < LONGEST_ALIAS_CHAIN; step++) {
        if (behind->kind != PM_FORM_UNION || behind->uses.count != 1) break;
        if (structure_of(behind)->checks.count) break;
        behind = use_at(behind, 0)->form;
    }
    form->resolved = behind;
    if (behind->kind == PM_FORM_ANY && !structure_of(behind)->checks.count)
        form->flags |= PM_FORM_ALLOWS_ALL;
    if (behind->kind == PM_FORM_NEVER) form->flags |= PM_FORM_ALLOWS_NONE;
    if (behind->kind == PM_FORM_ENUM && behind->view->kinds == KINDS_STRING)
        form->flags |= PM_FORM_LISTS_STRINGS;
}

static void describe_rest(pm_form *form) {
    const pm_form *rest = pm_form_in(form, PM_IN_REST);
    if (!rest) return;
    bool is_closed = pm_form_is(rest, PM_FORM_ALLOWS_NONE);
    if (is_closed) form->flags |= PM_FORM_CLOSED;
    if (pm_form_is(rest, PM_FORM_ALLOWS_ALL)) form->flags |= PM_FORM_OPEN;
    if (form->kind == PM_FORM_RECORD && !pm_form_part_count(form) &&
        pm_form_pattern_count(form) == (is_closed ? 1 : 0))
        form->flags |= PM_FORM_IS_MAP;
}

void structural_describe(pm_types *plan) {
    for (size_t i = 0; i < plan->forms.count; i++) resolve(form_at(plan, i));
    for (size_t i = 0; i < plan->forms.count; i++) describe_rest(form_at(plan, i));
}
