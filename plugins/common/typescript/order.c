/* Chooses the forms that are declared, and their order, in one depth-first walk with a stack of its
 * own. The walk is Tarjan's, so it also finds the recursive forms. */
#include "plugins/common/typescript/form.h"

enum {
    HEAVIEST_REPEATED = 5, /* a heavier form is named rather than printed twice */
    TALLEST_INLINE = 12,
    /* TypeScript gives up on comparing an inferred type of about twice this depth. */
    DEEPEST_INFERRED = 9,
    /* TypeScript multiplies an intersection of unions out, and gives up on large products. */
    BROADEST_INTERSECTION = 128,
    BREADTH_DEPTH = 32
};

typedef struct walk {
    module *plan;
    pm_list path;
    pm_list stack; /* the forms whose component is still open */
    size_t visits;
} walk;

static void enter(walk *state, form *next) {
    next->visit = next->lowest_visit = ++state->visits;
    next->on_path = pm_list_push(&state->path, state->plan->arena, next);
    next->on_stack = pm_list_push(&state->stack, state->plan->arena, next);
}

/* Roughly the lines that a form takes in place. An open or empty form takes none. */
static void weigh(form *of) {
    of->weight = of->kind > FORM_NEVER || of->checks.count;
    if (of->kind == FORM_VALUES) {
        for (size_t i = 0; i < of->view->value_count; i++) {
            const json_t *value = of->view->values[i];
            of->weight += 1 + json_array_size(value) + json_object_size(value);
        }
    }
    if (of->kind == FORM_OBJECT) of->weight += of->parts.count;
    for (size_t i = 0; i < of->edges.count; i++) {
        const form *part = of->edges.items[i];
        of->weight += part->declared ? 1 : part->weight;
        if (!part->declared && part->height >= of->height) of->height = part->height + 1;
    }
}

/* A long cycle is cut into stretches, each with a stated type. A name that is there anyway is the
 * better place for a cut. */
static void limit_inference(form *of) {
    for (size_t i = 0; i < of->edges.count; i++) {
        const form *part = of->edges.items[i];
        if (part->recursive && !part->is_annotated && part->inferred_depth >= of->inferred_depth)
            of->inferred_depth = part->inferred_depth + 1;
    }
    of->is_annotated =
        of->inferred_depth > (of->declared ? DEEPEST_INFERRED - 3 : DEEPEST_INFERRED);
    of->declared |= of->is_annotated;
}

static void leave(walk *state, form *done) {
    state->path.count--;
    done->on_path = false;
    weigh(done);
    done->declared |= done->definition || done->height > TALLEST_INLINE ||
                      (done->use_count > 1 && done->weight > HEAVIEST_REPEATED);
    if (done->recursive && !state->plan->types_only) limit_inference(done);
    if (done->declared) {
        done->position = state->plan->declarations.count;
        pm_list_push(&state->plan->declarations, state->plan->arena, done);
    }
    if (done->lowest_visit != done->visit) return;
    while (done->on_stack) ((form *)state->stack.items[--state->stack.count])->on_stack = false;
}

static void walk_from(walk *state, form *start) {
    enter(state, start);
    while (state->path.count && !pm_arena_failed(state->plan->arena)) {
        form *current = state->path.items[state->path.count - 1];
        if (current->next_edge == current->edges.count) {
            leave(state, current);
            continue;
        }
        form *next = current->edges.items[current->next_edge];
        if (!next->visit) {
            enter(state, next);
            continue;
        }
        current->next_edge++;
        next->declared |= next->on_path;
        if (!next->on_stack) continue;
        current->recursive = true;
        if (next->lowest_visit < current->lowest_visit) current->lowest_visit = next->lowest_visit;
    }
}

static size_t breadth_of(form *of, unsigned depth);

static size_t total_breadth(form_uses options, unsigned depth) {
    size_t total = 0;
    for (size_t i = 0; i < options.count && total <= BROADEST_INTERSECTION; i++) {
        total += breadth_of(options.at[i].form, depth + 1);
    }
    return total;
}

/* How many members the type has as a union. Drops the checks that would make them too many. */
static size_t breadth_of(form *of, unsigned depth) {
    if (of->breadth) return of->breadth;
    if (depth > BREADTH_DEPTH) return BROADEST_INTERSECTION + 1;
    size_t breadth = of->kind == FORM_UNION    ? total_breadth(of->parts, depth)
                     : of->kind == FORM_VALUES ? of->view->value_count
                                               : 1;
    for (size_t i = 0; i < of->checks.count; i++) {
        form_check *check = of->checks.items[i];
        size_t product = breadth * total_breadth(check->branches, depth);
        if (product > BROADEST_INTERSECTION) check->branches.count = 0;
        if (check->branches.count) breadth = product;
    }
    return of->breadth = breadth ? breadth : 1;
}

void plan_order(module *plan) {
    walk state = {.plan = plan};
    /* The root comes last, after the definitions that it does not use. */
    for (size_t i = plan->root ? 1 : 0; i <= plan->forms.count; i++) {
        form *start = i < plan->forms.count ? plan->forms.items[i] : plan->root;
        if (start && start->definition && !start->visit) walk_from(&state, start);
    }
    for (size_t i = 0; plan->types_only && i < plan->forms.count; i++) {
        form *each = plan->forms.items[i];
        if (each->checks.count) breadth_of(each, 0);
    }
}
