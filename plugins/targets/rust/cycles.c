/* Making the graph of types finite for rustc: an alias may not mention itself, and a type may not
 * hold itself without a `Box`. Each question is one depth-first walk, with a stack of its own. */
#include "plugins/targets/rust/model.h"

/* A type that is spelled with more levels than this gets a name. */
enum { DEEPEST_SPELLING = 3 };
/* Sizes can double with each level, and a value has to fit on the stack many times over. So a
 * type past the first of these sizes boxes its parts that are past the second. */
enum { LARGEST_WHOLE = 8192, LARGEST_PART = 512 };

typedef struct visit {
    enum { UNSEEN, OPEN, DONE } state;
    size_t next_part;
    size_t height;
    rust_type *from;
} visit;

typedef struct walk {
    /* Where a part leads, or NULL when the walk does not go there. */
    rust_type *(*follow)(const rust_type *type, const rust_part *part);
    /* The part leads to a type that is still open. */
    void (*close_cycle)(rust_type *type, rust_part *part);
    void (*finish)(rust_type *type, visit *visits);
} walk;

static void walk_from(const walk *rules, rust_type *type, visit *visits) {
    while (type) {
        visit *here = &visits[type->index];
        here->state = OPEN;
        if (here->next_part == type->parts.count) {
            rules->finish(type, visits);
            here->state = DONE;
            type = here->from;
            continue;
        }
        rust_part *part = part_at(type, here->next_part++);
        rust_type *next = part->type ? rules->follow(type, part) : NULL;
        if (next && visits[next->index].state == OPEN) rules->close_cycle(type, part);
        if (next && visits[next->index].state == UNSEEN) {
            visits[next->index].from = type;
            type = next;
        }
    }
}

static void walk_all(rust_module *module, walk rules) {
    visit *visits = pm_arena_alloc(module->arena, module->types.count + 1, sizeof *visits);
    for (size_t i = 0; visits && i < module->types.count; i++) {
        if (visits[i].state == UNSEEN) walk_from(&rules, module->types.items[i], visits);
    }
}

/* --- Types that are spelled out */

static rust_type *follow_spelling(const rust_type *type, const rust_part *part) {
    return is_nominal(type) || is_nominal(part->type) ? NULL : part->type;
}

static void wrap(rust_type *type) {
    type->is_declared = true;
    type->is_wrapper = true;
    type->resolved = type;
    type->core = type;
}

static void wrap_cycle(rust_type *type, rust_part *part) {
    (void)type;
    wrap(part->type);
}

static void finish_spelling(rust_type *type, visit *visits) {
    if (is_nominal(type)) return;
    size_t *height = &visits[type->index].height;
    for (size_t i = 0; i < type->parts.count; i++) {
        const rust_type *part = part_at(type, i)->type;
        size_t below = part->is_declared ? 0 : visits[part->index].height;
        if (below >= *height) *height = below + 1;
    }
    type->is_declared |= *height > DEEPEST_SPELLING && !type->is_piece;
    if (type->is_declared && rust_needs_whole(type)) wrap(type);
    if (type->is_wrapper) return;
    if (type->kind == RUST_ALIAS) type->resolved = part_at(type, 0)->type->resolved;
    if (type->kind == RUST_ALIAS || type->kind == RUST_OPTION) {
        type->core = part_at(type, 0)->type->core;
    }
}

/* --- Types that hold one another */

static bool is_on_heap(const rust_type *type) {
    return type->kind == RUST_VEC || type->kind == RUST_MAP;
}

static rust_type *follow_value(const rust_type *type, const rust_part *part) {
    return is_on_heap(type) || type->core != type ? NULL : part->type->core;
}

static void box(rust_type *type, rust_part *part) {
    (void)type;
    part->boxed = true;
}

size_t rust_size_of(const rust_part *part) {
    if (!part->type) return 0;
    return part->boxed ? 8 : part->type->core->size + (part->type->core != part->type->resolved);
}

static size_t measure(const rust_type *type) {
    size_t sum = 0;
    size_t largest = 0;
    for (size_t i = 0; i < type->parts.count; i++) {
        size_t size = rust_size_of(part_at(type, i)) + (part_at(type, i)->optional ? 8 : 0);
        sum += size;
        if (size > largest) largest = size;
    }
    if (type->kind == RUST_ARRAY) return sum * type->view->array->length.min;
    if (type->kind == RUST_UNION || type->kind == RUST_VALUES) return largest + 8;
    return type->kind == RUST_PLAIN ? type->plain->size : is_on_heap(type) ? 24 : sum;
}

static void finish_size(rust_type *type, visit *visits) {
    (void)visits;
    type->size = measure(type);
    if (type->size <= LARGEST_WHOLE || type->core != type || type->kind == RUST_CHECKED) return;
    for (size_t i = 0; i < type->parts.count; i++) {
        rust_part *part = part_at(type, i);
        part->boxed |= rust_size_of(part) > LARGEST_PART && !part->flattened;
    }
    type->size = measure(type);
}

/* --- Types whose values can nest without end */

static rust_type *follow_all(const rust_type *type, const rust_part *part) {
    (void)type;
    return part->type;
}

static void mark_recursive(rust_type *type, rust_part *part) {
    (void)part;
    type->is_recursive = true;
}

static void finish_recursion(rust_type *type, visit *visits) {
    (void)visits;
    for (size_t i = 0; i < type->parts.count; i++) {
        const rust_type *part = part_at(type, i)->type;
        type->is_recursive |= part && part->is_recursive;
    }
}

void rust_break_cycles(rust_module *module) {
    for (size_t i = 0; i < module->types.count; i++) {
        rust_type *type = module->types.items[i];
        type->is_declared = is_nominal(type) || type->definition;
        type->resolved = type;
        type->core = type;
    }
    walk_all(module, (walk){follow_spelling, wrap_cycle, finish_spelling});
    walk_all(module, (walk){follow_value, box, finish_size});
    walk_all(module, (walk){follow_all, mark_recursive, finish_recursion});
}
