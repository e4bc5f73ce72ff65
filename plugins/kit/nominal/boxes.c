/* For languages whose types hold one another in place: a type may not hold itself but by a pointer,
 * and a value has to fit on the stack many times over. Sizes are rough. */
#include "plugins/kit/nominal/nominal.h"

/* Sizes can double with each level. So a form past the first of these boxes its uses that are past
 * the second. */
enum { LARGEST_WHOLE = 8192, LARGEST_PART = 512, WORD = 8 };

static bool is_on_heap(const pm_form *form) {
    return form->kind == PM_FORM_LIST || form->kind == PM_FORM_MAP;
}

static pm_form *follow_value(const pm_form *from, const pm_use *use) {
    return is_on_heap(from) || from->core != from || from->is_unused ? NULL : use->form->core;
}

static void box(pm_use *use) { use->flags |= PM_USE_BOXED; }

size_t pm_use_size(const pm_use *use) {
    const pm_form *form = use->form;
    if (!form || !form->core) return 0;
    return use->flags & PM_USE_BOXED ? WORD : form->core->size + (form->core != form->resolved);
}

static size_t measure(const pm_form *form) {
    size_t sum = 0;
    size_t largest = 0;
    for (size_t i = 0; i < form->uses.count; i++) {
        const pm_use *use = use_at(form, i);
        size_t size = pm_use_size(use) + (use->flags & PM_USE_OPTIONAL ? WORD : 0);
        sum += size;
        if (size > largest) largest = size;
    }
    switch (form->kind) {
    case PM_FORM_ANY:
    case PM_FORM_FOREIGN: return 4 * WORD;
    case PM_FORM_STRING:
    case PM_FORM_LIST:
    case PM_FORM_MAP: return 3 * WORD;
    case PM_FORM_BOOLEAN: return 1;
    case PM_FORM_INTEGER:
    case PM_FORM_NUMBER: return form->bits ? form->bits / 8 : 2 * WORD;
    case PM_FORM_ARRAY: return sum * pm_form_length(form);
    case PM_FORM_ENUM:
    case PM_FORM_UNION: return largest + WORD;
    default: return sum;
    }
}

static void finish_size(pm_form *form, bool is_on_cycle, void *data) {
    (void)is_on_cycle, (void)data;
    form->size = measure(form);
    if (form->size <= LARGEST_WHOLE || form->core != form || form->kind == PM_FORM_GUARDED) return;
    for (size_t i = 0; !form->is_unused && i < form->uses.count; i++) {
        pm_use *use = use_at(form, i);
        if (pm_use_size(use) > LARGEST_PART && !(use->flags & PM_USE_REST)) box(use);
    }
    form->size = measure(form);
}

void nominal_box(pm_types *plan) {
    if (has_feature(plan, PM_HAS_VALUE_TYPES))
        types_walk(plan, (walk){follow_value, box, finish_size});
}
