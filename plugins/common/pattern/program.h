/* A pattern as the instructions of a non-deterministic automaton.
 *
 * `^(?=A)(?!B)C` says that A and C match at the start and B does not, so each of them becomes a
 * part with its own entry, and all run side by side. Any other pattern is one part. */
#ifndef PM_PATTERN_PROGRAM_H
#define PM_PATTERN_PROGRAM_H

#include "plugins/common/pattern/tree.h"

enum { MOST_PARTS = 32 };

/* Each goes on to the next instruction, except for the last two. */
typedef enum opcode { OP_SET, OP_START, OP_END, OP_SPLIT, OP_JUMP, OP_MATCH } opcode;

typedef struct instruction {
    uint8_t op; /* an opcode */
    uint8_t part;
    uint32_t target;    /* splits and jumps */
    const charset *set; /* OP_SET */
} instruction;

typedef struct program {
    instruction *code;
    uint32_t size;
    uint32_t entries[MOST_PARTS];
    uint32_t part_count;
    uint32_t required; /* a bit for each part that must match; the others must not */
} program;

/* False for a pattern that needs backtracking or is too large, and when the arena fails. */
bool program_build(program *out, pm_arena *arena, const pattern_tree *tree);

#endif
