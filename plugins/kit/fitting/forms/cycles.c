/* Unrolling recursion. A depth-first walk marks the slots that close a cycle. Each form that can
 * reach one is then copied for each level, such a slot leads to the next level, and at the last it
 * is cut. With depth 1,
 *
 *     Node {name, next?: Node}    becomes    Node {name, next?: {name}}
 *
 * so the graph grows by the depth, and not by its powers. */
#include "plugins/kit/fitting/forms/form.h"

typedef enum progress { UNSEEN, ON_PATH, DONE } progress;

typedef struct visit {
    const form *at;
    size_t next;
} visit;

static bool may_recurse(const fit_plan *plan, const slot *edge) {
    return plan->job->profile.recursion == FIT_OPTIONAL_CYCLES && edge->role == SLOT_MEMBER &&
           edge->is_optional && plan->job->profile.objects != FIT_ALL_REQUIRED;
}

static bool mark_cycles(fit_plan *plan, const pm_list *forms) {
    progress *states = pm_arena_alloc(plan->arena, plan->forms.count, sizeof *states);
    visit *path = pm_arena_alloc(plan->arena, forms->count, sizeof *path);
    bool found = false;
    for (size_t i = 0; states && path && i < forms->count; i++) {
        size_t length = 0;
        const form *start = forms->items[i];
        if (states[start->index] == UNSEEN) path[length++] = (visit){start};
        while (length) {
            visit *top = &path[length - 1];
            states[top->at->index] = top->next == top->at->slots.count ? DONE : ON_PATH;
            if (states[top->at->index] == DONE) {
                length--;
                continue;
            }
            slot *edge = slot_at(top->at, top->next++);
            if (may_recurse(plan, edge)) continue;
            edge->closes_cycle = states[edge->value->index] == ON_PATH;
            found |= edge->closes_cycle;
            if (states[edge->value->index] == UNSEEN) path[length++] = (visit){edge->value};
        }
    }
    return found;
}

static bool *find_recursive(fit_plan *plan, const pm_list *forms) {
    bool *is_recursive = pm_arena_alloc(plan->arena, plan->forms.count, sizeof *is_recursive);
    for (bool changed = is_recursive; changed;) {
        changed = false;
        for (size_t i = forms->count; i--;) {
            const form *each = forms->items[i];
            for (size_t j = 0; !is_recursive[each->index] && j < each->slots.count; j++) {
                const slot *edge = slot_at(each, j);
                is_recursive[each->index] = edge->closes_cycle || is_recursive[edge->value->index];
                changed |= is_recursive[each->index];
            }
        }
    }
    return is_recursive;
}

typedef struct copy {
    form *made;
    const form *original;
    size_t level;
} copy;

typedef struct unroller {
    fit_plan *plan;
    const bool *is_recursive;
    pm_map *copies;
    pm_list queue;
} unroller;

static unsigned kinds_of(const form *of) {
    unsigned kinds = of->is_untyped ? PM_MASK_ALL : of->kinds;
    for (size_t i = 0; of->kind == FORM_UNION && i < of->slots.count; i++) {
        kinds |= kinds_of(slot_at(of, i)->value);
    }
    return kinds;
}

static form *cut(fit_plan *plan, const form *original) {
    bool is_open = plan_is_open(plan);
    form *end =
        fit_new_form(plan, is_open ? FORM_ANY : FORM_NEVER, original->shape, original->name);
    if (!end) return NULL;
    end->kinds = kinds_of(original);
    fit_say(plan, end, "The same structure as above.");
    const char *message = pm_arena_printf(
        plan->arena, "%s takes no such recursion, so %s past depth %zu; --set depth=N chooses that",
        plan->job->consumer, is_open ? "nothing is checked" : "data cannot nest", plan->depth);
    pm_effect effect = is_open ? PM_EFFECT_WIDENED : PM_EFFECT_NARROWED;
    fit_lose(&plan->losses, plan->arena, (fit_loss){effect, original->shape, NULL, message});
    plan->has_cut = true;
    return end;
}

static pm_list copy_list(pm_arena *arena, const pm_list *from) {
    pm_list list = {0};
    for (size_t i = 0; i < from->count; i++) pm_list_push(&list, arena, from->items[i]);
    return list;
}

static form *form_at(unroller *self, form *original, size_t level) {
    fit_plan *plan = self->plan;
    if (!self->is_recursive[original->index]) return original;
    size_t key[] = {original->index, level};
    form *made = pm_map_get(self->copies, key, sizeof key);
    if (made) return made;
    bool is_cut = level > plan->depth;
    made = is_cut ? cut(plan, original) : fit_new_form(plan, original->kind, NULL, original->name);
    copy *task = pm_arena_alloc(plan->arena, 1, sizeof *task);
    if (!made || !task) return NULL;
    pm_map_set(self->copies, key, sizeof key, made);
    if (is_cut) return made;
    form blank = *made;
    *made = *original;
    made->index = blank.index;
    made->slots = blank.slots;
    made->keywords = blank.keywords;
    fit_put_all(plan->arena, made->keywords, original->keywords);
    made->words = copy_list(plan->arena, &original->words);
    made->losses = copy_list(plan->arena, &original->losses);
    *task = (copy){made, original, level};
    pm_list_push(&self->queue, plan->arena, task);
    return made;
}

void fit_unroll(fit_plan *plan) {
    if (plan->job->profile.recursion == FIT_ANY_CYCLES) return;
    pm_list forms = fit_reached(plan);
    if (!mark_cycles(plan, &forms)) return;
    unroller self = {plan, find_recursive(plan, &forms), pm_map_new(plan->arena)};
    if (!self.is_recursive || !self.copies) return;
    plan->root.value = form_at(&self, plan->root.value, 0);
    for (size_t i = 0; i < self.queue.count; i++) {
        const copy *task = self.queue.items[i];
        for (size_t j = 0; j < task->original->slots.count; j++) {
            slot edge = *slot_at(task->original, j);
            size_t level = may_recurse(plan, &edge) ? 0 : task->level + edge.closes_cycle;
            edge.value = form_at(&self, edge.value, level);
            fit_add_slot(plan, task->made, edge);
        }
    }
}
