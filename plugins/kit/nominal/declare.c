/* Which forms are declared under a name, and in what order. */
#include "plugins/kit/nominal/nominal.h"

/* A form with more uses than this is not spelled in several places. */
enum { MOST_REPEATED_USES = 3 };

/* --- Forms that nothing uses */

static void reach(pm_types *plan, const pm_list *uses, pm_list *queue) {
    for (size_t i = 0; i < uses->count; i++) {
        pm_form *form = ((pm_use *)uses->items[i])->form;
        if (!form) continue;
        if (form->is_unused) pm_list_push(queue, plan->arena, form);
        form->is_unused = false;
        form->use_count++;
    }
}

void nominal_find_unused(pm_types *plan) {
    pm_list queue = {0};
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_form *form = form_at(plan, i);
        form->is_unused = !form->definition;
        form->use_count = 0;
        if (form->definition) pm_list_push(&queue, plan->arena, form);
    }
    while (queue.count) {
        const pm_form *form = queue.items[--queue.count];
        reach(plan, &form->uses, &queue);
        reach(plan, &form->views, &queue);
    }
}

/* --- Forms that are spelled out. Those that the language always declares end each spelling. */

static pm_form *follow_spelling(const pm_form *from, const pm_use *use) {
    return from->is_nominal || from->is_unused || use->form->is_nominal ? NULL : use->form;
}

static void name_itself(pm_use *use) {
    use->form->is_declared = true;
    use->form->flags |= PM_FORM_SELF_NAMING;
}

static bool repeats_at_length(const pm_form *form) {
    bool is_long = form->uses.count > MOST_REPEATED_USES || form->rules.count > MOST_REPEATED_USES;
    return form->kind >= PM_FORM_RECORD && form->use_count > 1 && is_long;
}

static void finish_spelling(pm_form *form, bool is_on_cycle, void *data) {
    (void)is_on_cycle;
    size_t *heights = data;
    if (form->is_nominal || form->is_unused) return;
    for (size_t i = 0; i < form->uses.count; i++) {
        const pm_form *part = use_at(form, i)->form;
        size_t below = !part || part->is_declared ? 0 : heights[part->index];
        if (below >= heights[form->index]) heights[form->index] = below + 1;
    }
    bool is_deep = heights[form->index] > form->plan->language.deepest_inline && !form->is_piece;
    form->is_declared |= is_deep || repeats_at_length(form);
    bool stands_in = form->kind == PM_FORM_ALIAS || form->kind == PM_FORM_NULLABLE;
    const pm_form *inner = stands_in ? pm_form_part(form, 0) : NULL;
    if (!inner || form->flags & PM_FORM_SELF_NAMING) return;
    if (form->kind == PM_FORM_ALIAS) form->resolved = inner->resolved;
    form->core = inner->core;
}

/* --- Cycles and order */

static void finish_cycles(pm_form *form, bool is_on_cycle, void *data) {
    (void)data;
    if (is_on_cycle) form->flags |= PM_FORM_RECURSIVE | PM_FORM_ENDLESS;
    for (size_t i = 0; i < form->uses.count; i++) {
        if (use_at(form, i)->form) form->flags |= use_at(form, i)->form->flags & PM_FORM_ENDLESS;
    }
}

static void add_declaration(pm_form *form, bool is_on_cycle, void *data) {
    (void)is_on_cycle, (void)data;
    pm_types *plan = form->plan;
    if (!form->is_declared || form->position != SIZE_MAX) return;
    form->position = plan->declarations.count;
    pm_list_push(&plan->declarations, plan->arena, form);
}

/* Each definition is followed by the forms that were first met within it. */
static void order_by_parents(pm_types *plan) {
    pm_list *children = pm_arena_alloc(plan->arena, plan->forms.count + 1, sizeof *children);
    pm_list stack = {0};
    for (size_t i = plan->forms.count; children && i-- > 0;) {
        pm_form *form = form_at(plan, i);
        pm_list_push(form->parent ? &children[form->parent->index] : &stack, plan->arena, form);
    }
    while (stack.count && !pm_arena_failed(plan->arena)) {
        pm_form *form = stack.items[--stack.count];
        add_declaration(form, false, NULL);
        for (size_t i = 0; i < children[form->index].count; i++) {
            pm_list_push(&stack, plan->arena, children[form->index].items[i]);
        }
    }
}

void nominal_declare(pm_types *plan) {
    nominal_find_unused(plan);
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_form *form = form_at(plan, i);
        form->is_nominal = !form->is_unused && plan->language.declares(form);
        form->is_declared = form->is_nominal || form->definition;
        form->resolved = form->core = form;
        form->position = SIZE_MAX;
    }
    size_t *heights = pm_arena_alloc(plan->arena, plan->forms.count + 1, sizeof *heights);
    types_walk(plan, (walk){follow_spelling, name_itself, finish_spelling, heights});
    types_walk(plan, (walk){.finish = finish_cycles});
    if (has_feature(plan, PM_DECLARES_FIRST))
        types_walk(plan, (walk){.finish = add_declaration, .ends_with_root = true});
    order_by_parents(plan);
}
