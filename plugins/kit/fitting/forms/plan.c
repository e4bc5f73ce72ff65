/* The graph of forms. They are filled from a queue, so recursion in the schema needs none here. */
#include "plugins/kit/fitting/forms/form.h"

form *fit_new_form(fit_plan *plan, form_kind kind, const pm_shape *shape, pm_text name) {
    form *made = pm_arena_alloc(plan->arena, 1, sizeof *made);
    if (!made) return NULL;
    *made = (form){.kind = kind,
                   .index = plan->forms.count,
                   .shape = shape,
                   .name = name,
                   .length = {0, PM_SHAPE_UNBOUNDED},
                   .keywords = fit_object(plan->arena)};
    return pm_list_push(&plan->forms, plan->arena, made) ? made : NULL;
}

slot *fit_add_slot(fit_plan *plan, form *to, slot added) {
    slot *kept = to && added.value ? pm_arena_alloc(plan->arena, 1, sizeof *kept) : NULL;
    if (!kept) return NULL;
    *kept = added;
    if (added.role == SLOT_MEMBER) {
        pm_map_set(plan->member_names, added.name.bytes, added.name.size, kept);
    }
    return pm_list_push(&to->slots, plan->arena, kept) ? kept : NULL;
}

void fit_index_slots(fit_plan *plan, form *of) {
    enum { FEW_SLOTS = 16 };
    if (of->kind != FORM_RECORD || of->slots.count <= FEW_SLOTS) return;
    of->by_name = pm_map_new(plan->arena);
    for (size_t i = 0; i < of->slots.count; i++) {
        const slot *each = slot_at(of, i);
        pm_map_set(of->by_name, each->name.bytes, each->name.size, each);
    }
}

slot *fit_member_named(const form *of, pm_text name) {
    if (of->by_name) return pm_map_get(of->by_name, name.bytes, name.size);
    for (size_t i = 0; i < of->slots.count; i++) {
        if (pm_same_text(slot_at(of, i)->name, name)) return slot_at(of, i);
    }
    return NULL;
}

pm_text fit_free_name(fit_plan *plan, const char *wanted) {
    const char *name = wanted;
    for (size_t i = 2; name && pm_map_get(plan->member_names, name, strlen(name)); i++) {
        name = pm_arena_printf(plan->arena, "%s_%zu", wanted, i);
    }
    return fit_text(name ? name : wanted);
}

void fit_plan_forms(fit_plan *plan) {
    plan->known = pm_map_new(plan->arena);
    plan->member_names = pm_map_new(plan->arena);
    plan->root = fit_slot_of_one(plan, SLOT_CONTENT, plan->job->root,
                                 fit_text(pm_conversion_options(plan->job->conversion)->name));
    for (size_t i = 0; i < plan->unfilled.count && !pm_arena_failed(plan->arena); i++) {
        form *next = plan->unfilled.items[i];
        if (next->kinds & PM_MASK_NUMBERS) fit_fill_number(plan, next);
        if (next->kinds == FIT_STRINGS) fit_fill_string(plan, next, (pm_text){0});
        if (next->kinds == FIT_ARRAYS) fit_fill_array(plan, next);
        if (next->kinds == FIT_OBJECTS) fit_fill_object(plan, next);
        fit_say_rest(plan, next);
    }
    plan->null_marker = fit_free_name(plan, "set_to_null");
}

pm_list fit_reached(const fit_plan *plan) {
    pm_list reached = {0};
    bool *is_seen = pm_arena_alloc(plan->arena, plan->forms.count, sizeof *is_seen);
    if (!is_seen || !plan->root.value) return reached;
    is_seen[plan->root.value->index] = true;
    pm_list_push(&reached, plan->arena, plan->root.value);
    for (size_t i = 0; i < reached.count; i++) {
        const form *parent = reached.items[i];
        for (size_t j = 0; j < parent->slots.count; j++) {
            const form *child = slot_at(parent, j)->value;
            if (!is_seen[child->index]) pm_list_push(&reached, plan->arena, child);
            is_seen[child->index] = true;
        }
    }
    return reached;
}

bool fit_keeps_extras(const fit_plan *plan, const pm_shape *shape, const char *keyword) {
    fit_extras extras = plan->job->extras;
    return extras == FIT_ALL_EXTRAS || (extras == FIT_INVITED_EXTRAS && fit_source(shape, keyword));
}

bool fit_takes_null(const form *of) {
    for (size_t i = 0; of->kind == FORM_UNION && i < of->slots.count; i++) {
        if (fit_takes_null(slot_at(of, i)->value)) return true;
    }
    return of->kind == FORM_SCALAR && of->kinds == FIT_NULLS;
}

/* Where null is the default, a real one means the same as none. */
bool fit_marks_null(const slot *member) {
    return member->is_null_when_absent && fit_takes_null(member->value) &&
           !(json_is_null(member->notes.fallback) && member->role == SLOT_MEMBER);
}
