/* Finding references that come back to a schema without moving into the data. A depth-first search
 * with its own stack, since chains of references can be very long. */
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

/* Blames the last reference on the path, and cuts it. Every cycle holds one. */
static void refuse(importer *self, const frame *path, size_t depth) {
    pm_constraint *culprit = NULL;
    while (depth-- && !(culprit && constraint_refers(culprit))) {
        culprit = pm_node_at(path[depth].node, path[depth].constraint);
    }
    if (!culprit || !constraint_refers(culprit)) return;
    bool matters = self->options.check || importer_state(self, culprit->node)->usage == APPLIED;
    pm_finding finding = {.severity = matters ? PM_ERROR : PM_WARNING,
                          .code = "reference-cycle",
                          .constraint = culprit};
    pm_report_add(self->report, &finding,
                  "the reference \"%.*s\" leads back to itself without moving into the data, so "
                  "validation would never end",
                  TEXT_ARGS(text_of_json(culprit->operand)));
    culprit->child_count = 0;
}

void refuse_empty_cycles(importer *self) {
    size_t count = pm_schema_node_count(self->schema);
    unsigned char *state = pm_arena_alloc(self->arena, count, 1);
    frame *path = pm_arena_alloc(self->arena, self->queue.count + 1, sizeof *path);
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
                refuse(self, path, depth);
            } else if (state[next->index] == UNVISITED) {
                state[next->index] = ON_PATH;
                path[depth++] = (frame){.node = next};
            }
        }
    }
}
