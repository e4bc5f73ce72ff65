/* Polarity: what happens to the whole when one node accepts more. In {"not": A}, a wider A makes
 * the root narrower, and in {"oneOf": [A, B]} it can move the verdict either way. */
#include <pmconv/report.h>
#include <string.h>

#include "libcore/model/model.h"

static unsigned flipped(unsigned effect) { return (effect & 1U) << 1 | (effect & 2U) >> 1; }

/* A sibling that reads the keyword may count its matches, as `maxContains` does. */
static bool is_selecting(const pm_constraint *constraint) {
    for (size_t i = 0; i < pm_node_size(constraint->node); i++) {
        const pm_constraint *sibling = pm_node_at(constraint->node, i);
        if (sibling->child_count || !pm_constraint_applies(sibling)) continue;
        if (constraint_follows(sibling, constraint) || constraint_follows(constraint, sibling)) {
            return true;
        }
    }
    return constraint->keyword->flags & PM_KEYWORD_SELECTS;
}

typedef struct spreading {
    unsigned char *effects;
    pm_list queue;
    pm_arena *arena;
    bool reads_evaluation;
} spreading;

static void add_effect(spreading *self, const pm_node *node, unsigned effect) {
    if (!node || (self->effects[node->index] | effect) == self->effects[node->index]) return;
    self->effects[node->index] |= (unsigned char)effect;
    pm_list_push(&self->queue, self->arena, node);
}

static void spread_below(spreading *self, const pm_constraint *constraint, bool is_collection) {
    bool holds_roots = is_collection && constraint->node == constraint->node->schema->root;
    if (!pm_constraint_applies(constraint) && !(holds_roots && constraint->keyword)) return;
    unsigned flags = constraint->keyword->flags;
    unsigned effect = self->effects[constraint->node->index];
    self->reads_evaluation |= (flags & PM_KEYWORD_READS_EVALUATION) != 0;
    if (flags & PM_KEYWORD_NEGATES) effect = flipped(effect);
    if (constraint->child_count && is_selecting(constraint)) effect = PM_EFFECT_CHANGED;
    for (size_t i = 0; i < constraint->child_count; i++) {
        add_effect(self, constraint->children[i].node, effect);
    }
}

const unsigned char *pm_schema_effects(const pm_schema *schema, pm_arena *arena) {
    size_t count = pm_schema_node_count(schema);
    spreading self = {.effects = pm_arena_alloc(arena, count, 1), .arena = arena};
    if (!self.effects) return NULL;
    add_effect(&self, schema->root, PM_EFFECT_WIDENED);
    pm_node *entered = NULL;
    for (size_t i = 0; pm_schema_entry(schema, i, &entered); i++) {
        add_effect(&self, entered, PM_EFFECT_WIDENED);
    }
    for (size_t next = 0; next < self.queue.count; next++) {
        const pm_node *node = self.queue.items[next];
        for (size_t i = 0; i < pm_node_size(node); i++) {
            spread_below(&self, pm_node_at(node, i), schema->is_collection);
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (!self.effects[i]) self.effects[i] = PM_EFFECT_WIDENED;
    }
    /* What is missing evaluates nothing, which makes such a keyword stricter. */
    if (self.reads_evaluation) memset(self.effects, PM_EFFECT_CHANGED, count);
    return self.effects;
}
