/* Thompson's construction. A counted repeat is written out, so the size is measured first. */
#include "plugins/common/pattern/program.h"

enum { LARGEST_PROGRAM = 30000, TOO_LARGE = LARGEST_PROGRAM + 1 };

static uint64_t measure(const term *t);

static uint64_t measure_list(const term *t, uint64_t overhead) {
    uint64_t size = 0;
    for (; t; t = t->next) size += measure(t) + overhead;
    return size;
}

/* No less than the instructions that a term takes. What has none is too large. */
static uint64_t measure(const term *t) {
    uint64_t size = TOO_LARGE;
    switch (t->kind) {
    case TERM_SET: size = t->set.properties ? TOO_LARGE : 1; break;
    case TERM_START:
    case TERM_END: size = 1; break;
    case TERM_SEQUENCE:
    case TERM_CAPTURE: size = measure_list(t->first, 0); break;
    case TERM_CHOICE: size = measure_list(t->first, 2); break;
    case TERM_REPEAT:
        size = measure_list(t->first, 2) * (t->most == UNBOUNDED ? t->least + 1ULL : t->most);
        break;
    default: break;
    }
    return size < TOO_LARGE ? size : TOO_LARGE;
}

static uint32_t add(program *out, opcode op, uint32_t target) {
    out->code[out->size] = (instruction){(uint8_t)op, (uint8_t)(out->part_count - 1), target, NULL};
    return out->size++;
}

/* Instructions that wait for their target are chained through it, up to this. */
#define CHAIN_END UINT32_MAX

static void point_chain_here(program *out, uint32_t waiting) {
    while (waiting != CHAIN_END) {
        uint32_t earlier = out->code[waiting].target;
        out->code[waiting].target = out->size;
        waiting = earlier;
    }
}

static void emit(program *out, const term *t);

static void emit_list(program *out, const term *t) {
    for (; t; t = t->next) emit(out, t);
}

static void emit_choice(program *out, const term *alternative) {
    uint32_t exits = CHAIN_END;
    for (; alternative && alternative->next; alternative = alternative->next) {
        uint32_t split = add(out, OP_SPLIT, CHAIN_END);
        emit(out, alternative);
        exits = add(out, OP_JUMP, exits);
        point_chain_here(out, split);
    }
    emit_list(out, alternative);
    point_chain_here(out, exits);
}

static void emit_repeat(program *out, const term *repeat) {
    for (uint32_t i = 0; i < repeat->least; i++) emit(out, repeat->first);
    uint32_t exits = CHAIN_END;
    uint32_t optional = repeat->most == UNBOUNDED ? 1 : repeat->most - repeat->least;
    for (uint32_t i = 0; i < optional; i++) {
        exits = add(out, OP_SPLIT, exits);
        emit(out, repeat->first);
    }
    if (repeat->most == UNBOUNDED) add(out, OP_JUMP, exits);
    point_chain_here(out, exits);
}

static void emit(program *out, const term *t) {
    switch (t->kind) {
    case TERM_SET: out->code[add(out, OP_SET, 0)].set = &t->set; break;
    case TERM_START: add(out, OP_START, 0); break;
    case TERM_END: add(out, OP_END, 0); break;
    case TERM_CHOICE: emit_choice(out, t->first); break;
    case TERM_REPEAT: emit_repeat(out, t); break;
    default: emit_list(out, t->first); break;
    }
}

static void emit_part(program *out, const term *terms, bool anchored, bool required) {
    out->required |= (uint32_t)required << out->part_count;
    out->entries[out->part_count++] = out->size;
    if (anchored) add(out, OP_START, 0);
    emit_list(out, terms);
    add(out, OP_MATCH, 0);
}

bool program_build(program *out, pm_arena *arena, const pattern_tree *tree) {
    const term *start = tree_sequence(tree);
    bool anchored = start && start->kind == TERM_START;
    const term *looks = anchored ? start->next : tree->root;
    const term *rest = looks;
    uint64_t size = 2;
    for (size_t parts = 1; rest && rest->kind == TERM_AHEAD && parts < MOST_PARTS; parts++) {
        size += measure(rest->first) + 2;
        rest = rest->next;
    }
    size += measure_list(rest, 0);
    if (size > LARGEST_PROGRAM) return false;
    *out = (program){.code = pm_arena_alloc(arena, size, sizeof *out->code)};
    if (!out->code) return false;
    for (; looks != rest; looks = looks->next) emit_part(out, looks->first, true, !looks->negated);
    emit_part(out, rest, anchored, true);
    return true;
}
