/* One depth-first walk over the forms, with a stack of its own, since schemas can be deep.
 *
 * It is Tarjan's. A form stays "open" after it is finished for as long as it leads back to a form
 * on the path, so a form lies on a cycle exactly when one of its uses leads to an open form. With
 * A -> B -> A and A -> C -> B, the use C -> B closes no cycle, yet B is open, so C lies on one. */
#include "plugins/kit/types/internal.h"

typedef struct visit {
    size_t number; /* in the order of arrival, from 1 */
    size_t lowest; /* the least number of an open form that it leads to */
    size_t next_use;
    pm_form *from;
    pm_form *open_before;
    bool is_on_path;
    bool is_open;
    bool is_on_cycle;
} visit;

typedef struct walker {
    walk rules;
    visit *visits;
    size_t count;
    pm_form *last_open;
} walker;

static pm_form *enter(walker *self, pm_form *form, pm_form *from) {
    self->count++;
    self->visits[form->index] = (visit){
        self->count, self->count, 0, from, self->last_open, .is_on_path = true, .is_open = true};
    return self->last_open = form;
}

static pm_form *leave(walker *self, pm_form *form) {
    visit *here = &self->visits[form->index];
    self->rules.finish(form, here->is_on_cycle, self->rules.data);
    here->is_on_path = false;
    while (here->lowest == here->number && here->is_open) {
        visit *closed = &self->visits[self->last_open->index];
        closed->is_open = false;
        self->last_open = closed->open_before;
    }
    return here->from;
}

static pm_form *step(walker *self, pm_form *form) {
    visit *here = &self->visits[form->index];
    if (here->next_use == form->uses.count) return leave(self, form);
    pm_use *use = use_at(form, here->next_use);
    pm_form *next = use->form && self->rules.follow ? self->rules.follow(form, use) : use->form;
    const visit *there = next ? &self->visits[next->index] : NULL;
    if (there && !there->number) return enter(self, next, form);
    here->next_use++;
    if (!there || !there->is_open) return form;
    if (there->is_on_path && self->rules.close_cycle) self->rules.close_cycle(use);
    if (self->rules.join_cycle) self->rules.join_cycle(form);
    here->is_on_cycle = true;
    if (there->lowest < here->lowest) here->lowest = there->lowest;
    return form;
}

static void walk_from(walker *self, pm_form *start) {
    if (self->visits[start->index].number) return;
    for (pm_form *at = enter(self, start, NULL); at;) at = step(self, at);
}

void types_walk(pm_types *plan, walk rules) {
    walker self = {rules, pm_arena_alloc(plan->arena, plan->forms.count + 1, sizeof(visit))};
    if (pm_arena_failed(plan->arena)) return;
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_form *form = form_at(plan, i);
        if (!rules.ends_with_root || (form->definition && form != plan->root))
            walk_from(&self, form);
    }
    if (plan->root) walk_from(&self, plan->root);
}
