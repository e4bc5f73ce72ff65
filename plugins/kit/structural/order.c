/* Chooses the forms that are declared. Each comes after those that it uses, but for cycles.
 *
 * What is declared is exported, and a stated type has fewer methods than an inferred one. So users'
 * programs rest on each choice that is made here. */
#include "plugins/kit/structural/structure.h"

enum {
    HEAVIEST_REPEATED = 5, /* a heavier form is named rather than printed twice */
    TALLEST_INLINE = 12,
    /* TypeScript gives up on comparing an inferred type of about twice this depth. */
    DEEPEST_INFERRED = 9,
    /* TypeScript multiplies an intersection of unions out, and gives up on large products. */
    BROADEST_INTERSECTION = 128,
    BREADTH_DEPTH = 32
};

/* Roughly the lines that a form takes in place. An open or empty form takes none. */
static void weigh(pm_form *form) {
    structure *of = structure_of(form);
    of->weight = form->kind > PM_FORM_NEVER || of->checks.count;
    for (size_t i = 0; form->kind == PM_FORM_ENUM && i < form->view->value_count; i++) {
        const json_t *value = form->view->values[i];
        of->weight += 1 + json_array_size(value) + json_object_size(value);
    }
    if (form->kind == PM_FORM_RECORD) of->weight += of->sections[PM_IN_PARTS].count;
    for (size_t i = 0; i < form->uses.count; i++) {
        const pm_use *use = use_at(form, i);
        const structure *part = structure_of(use->form);
        size_t weight = use->form->is_declared ? 1 : part->weight;
        of->weight += use->flags & USE_REPEATED ? 2 * weight : weight;
        if (!use->form->is_declared && part->height >= of->height) of->height = part->height + 1;
    }
}

/* A long cycle is cut into stretches, each with a stated type. A name that is there anyway is the
 * better place for a cut. */
static void limit_inference(pm_form *form) {
    unsigned *depth = &structure_of(form)->inferred_depth;
    for (size_t i = 0; i < form->uses.count; i++) {
        const pm_form *part = use_at(form, i)->form;
        bool is_inferred = pm_form_is(part, PM_FORM_RECURSIVE) && !pm_form_is(part, PM_FORM_STATED);
        if (is_inferred && structure_of(part)->inferred_depth >= *depth)
            *depth = structure_of(part)->inferred_depth + 1;
    }
    if (*depth <= (form->is_declared ? DEEPEST_INFERRED - 3 : DEEPEST_INFERRED)) return;
    form->flags |= PM_FORM_STATED;
    form->is_declared = true;
}

static void close_cycle(pm_use *use) { use->form->is_declared = true; }

/* It is marked before it is finished, so that it counts in the stretches that lead back to it. */
static void join_cycle(pm_form *form) { form->flags |= PM_FORM_RECURSIVE; }

static void finish(pm_form *form, bool is_on_cycle, void *data) {
    pm_types *plan = data;
    const structure *of = structure_of(form);
    weigh(form);
    form->is_declared |= form->definition || of->height > TALLEST_INLINE ||
                         (of->use_count > 1 && of->weight > HEAVIEST_REPEATED);
    if (is_on_cycle && has_guards(plan)) limit_inference(form);
    if (!form->is_declared) return;
    form->position = plan->declarations.count;
    pm_list_push(&plan->declarations, plan->arena, form);
}

/* --- The breadth of a type: how many members it has as a union */

static size_t breadth_of(const pm_form *form, unsigned depth);

static size_t total_breadth(const pm_use *const *options, size_t count, unsigned depth) {
    size_t total = 0;
    for (size_t i = 0; i < count && total <= BROADEST_INTERSECTION; i++)
        total += breadth_of(options[i]->form, depth + 1);
    return total;
}

/* Drops the checks that would make it too broad. */
static size_t breadth_of(const pm_form *form, unsigned depth) {
    structure *of = structure_of(form);
    if (of->breadth) return of->breadth;
    if (depth > BREADTH_DEPTH) return BROADEST_INTERSECTION + 1;
    const pm_list *parts = &of->sections[PM_IN_PARTS];
    size_t breadth = form->kind == PM_FORM_ENUM ? form->view->value_count : 1;
    if (form->kind == PM_FORM_UNION)
        breadth = total_breadth((const pm_use *const *)parts->items, parts->count, depth);
    for (size_t i = 0; i < of->checks.count; i++) {
        pm_form_check *check = of->checks.items[i];
        size_t product = breadth * total_breadth(check->branches, check->branch_count, depth);
        if (product > BROADEST_INTERSECTION) check->branch_count = 0;
        if (check->branch_count) breadth = product;
    }
    return of->breadth = breadth ? breadth : 1;
}

void structural_order(pm_types *plan) {
    types_walk(plan, (walk){.close_cycle = close_cycle,
                            .join_cycle = join_cycle,
                            .finish = finish,
                            .data = plan,
                            .ends_with_root = true});
    for (size_t i = 0; !has_guards(plan) && i < plan->forms.count; i++) {
        if (structure_of(form_at(plan, i))->checks.count) breadth_of(form_at(plan, i), 0);
    }
}
