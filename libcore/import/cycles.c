/* Loops: references that come back to a schema without moving into the data. Each is cut, so that
 * nothing after import can go round for ever, and an instance that comes to the cut has no verdict.
 * A depth-first search with its own stack, since chains of references can be very long. */
#include <pmconv/compile.h>

#include "libcore/import/importer.h"

typedef enum progress { UNVISITED, ON_PATH, FINISHED } progress;

typedef struct frame {
    pm_node *node;
    size_t constraint;
    size_t child;
} frame;

static bool applies_in_place(const pm_constraint *constraint) {
    if (!pm_constraint_applies(constraint)) return false;
    /* With several candidates, only validation knows which edge is taken. */
    if (constraint->role == PM_ROLE_DYNAMIC_REFERENCE) return constraint->child_count == 1;
    return constraint->role == PM_ROLE_REFERENCE ||
           (constraint->keyword->flags & PM_KEYWORD_IN_PLACE);
}

static pm_node *next_child(frame *at) {
    for (; at->constraint < pm_node_size(at->node); at->constraint++, at->child = 0) {
        const pm_constraint *constraint = pm_node_at(at->node, at->constraint);
        if (applies_in_place(constraint) && at->child < constraint->child_count) {
            return constraint->children[at->child++].node;
        }
    }
    return NULL;
}

static bool halt_in_loop(const void *text, const pm_value *value, pm_run *run) {
    (void)value;
    return pm_halt(run, PM_ERROR_INPUT,
                   "this value enters the loop at the reference \"%.*s\", so it has no verdict",
                   TEXT_ARGS(text_of_json(text)));
}

static pm_status compile_loop(pm_compiler *compiler, const pm_constraint *constraint) {
    return pm_compile_test(compiler, halt_in_loop, constraint->operand);
}

static const pm_keyword LOOP = {sizeof LOOP, "reference-cycle", .flags = PM_KEYWORD_VALIDATION_ONLY,
                                .kinds = PM_MASK_ALL, .compile = compile_loop};

/* Cuts the last reference on the path. Every cycle holds one. */
static void cut(importer *self, const frame *path, size_t depth) {
    pm_constraint *culprit = NULL;
    while (depth-- && !(culprit && constraint_refers(culprit))) {
        culprit = pm_node_at(path[depth].node, path[depth].constraint);
    }
    if (!culprit || !constraint_refers(culprit) || culprit->closes_loop) return;
    pm_finding finding = {.severity = self->options.check ? PM_ERROR : PM_WARNING,
                          .code = "reference-cycle",
                          .constraint = culprit};
    pm_report_add(self->report, &finding,
                  "the reference \"%.*s\" leads back to itself without moving into the data, so "
                  "a value that comes to it has no verdict",
                  TEXT_ARGS(text_of_json(culprit->operand)));
    culprit->written_for = culprit->children[0].node;
    culprit->child_count = 0;
    culprit->closes_loop = true;
    node_add_own(culprit->node, &LOOP, json_incref(culprit->operand), NULL);
}

void cut_loops(importer *self) {
    size_t count = pm_schema_node_count(self->schema);
    unsigned char *state = pm_arena_alloc(self->arena, count, 1);
    frame *path = pm_arena_alloc(self->arena, count + 1, sizeof *path);
    for (size_t i = 0; state && path && i < self->queue.count; i++) {
        pm_node *start = self->queue.items[i];
        if (state[start->index] != UNVISITED) continue;
        size_t depth = 0;
        path[depth++] = (frame){.node = start};
        state[start->index] = ON_PATH;
        while (depth) {
            pm_node *next = next_child(&path[depth - 1]);
            if (!next) {
                state[path[--depth].node->index] = FINISHED;
            } else if (state[next->index] == ON_PATH) {
                cut(self, path, depth);
            } else if (state[next->index] == UNVISITED) {
                state[next->index] = ON_PATH;
                path[depth++] = (frame){.node = next};
            }
        }
    }
}
