/* Making dynamic references static, with one version of a node for each scope that can occur.
 *
 * The references with one anchor name share a list of candidates, which is called a family here. A
 * scope is the candidate that each family has settled on so far. A node keeps only the families
 * that it can still come to, so most nodes have one version, which is the node itself. */
#include <pmconv/kit/rewrite.h>
#include <stdint.h>

#include "plugins/passes/downgrade/downgrade.h"

enum { MOST_FAMILIES = 64 };

typedef struct version {
    pm_node *original;
    pm_node *node;
    pm_list children; /* the version of each child that applies, in order */
    /* The key: the original once more, then the scope. */
    const pm_node *key[];
} version;

typedef struct specialiser {
    pm_conversion *conversion;
    pm_arena *arena;
    pm_list nodes;
    const pm_constraint *families[MOST_FAMILIES];
    size_t family_count;
    bool sees_foreign;   /* other documents come back to this one, so their scopes matter */
    uint64_t *reachable; /* by node index: the families that it can come to */
    bool *must_move;     /* by node index: a foreign node that cannot stay in its document */
    bool *has_version;
    pm_map *versions;
    pm_list queue;
    size_t budget;
} specialiser;

static bool is_dynamic(const pm_constraint *constraint) {
    return pm_constraint_role(constraint) == PM_ROLE_DYNAMIC_REFERENCE;
}

static bool is_opaque(const specialiser *self, const pm_node *node) {
    return !self->sees_foreign && pm_rewrite_stays_outside(self->conversion, node);
}

/* MOST_FAMILIES when there is no room for another. */
static size_t family_of(specialiser *self, const pm_constraint *reference) {
    size_t index = 0;
    while (index < self->family_count &&
           pm_constraint_child(self->families[index], 1) != pm_constraint_child(reference, 1))
        index++;
    if (index == self->family_count && index < MOST_FAMILIES)
        self->families[self->family_count++] = reference;
    return index;
}

static void for_each_edge(specialiser *self,
                          void (*visit)(specialiser *, const pm_constraint *, pm_node *, void *),
                          void *data) {
    for (size_t i = 0; i < self->nodes.count; i++) {
        for (size_t j = 0; j < pm_node_size(self->nodes.items[i]); j++) {
            const pm_constraint *constraint = pm_node_at(self->nodes.items[i], j);
            for (size_t k = 0;
                 pm_constraint_applies(constraint) && k < pm_constraint_child_count(constraint);
                 k++) {
                visit(self, constraint, pm_constraint_child(constraint, k), data);
            }
        }
    }
}

static void note_way_back(specialiser *self, const pm_constraint *constraint, pm_node *child,
                          void *unused) {
    (void)unused;
    self->sees_foreign |=
        pm_rewrite_stays_outside(self->conversion, pm_constraint_node(constraint)) &&
        !pm_rewrite_stays_outside(self->conversion, child);
}

static void note_edge(specialiser *self, const pm_constraint *constraint, pm_node *child,
                      void *users) {
    const pm_node *node = pm_constraint_node(constraint);
    if (is_opaque(self, node)) return;
    pm_list_push(&((pm_list *)users)[pm_node_index(child)], self->arena, node);
    if (!is_dynamic(constraint)) return;
    self->must_move[pm_node_index(node)] = true;
    if (pm_constraint_child_count(constraint) < 2) return;
    size_t family = family_of(self, constraint);
    if (family < MOST_FAMILIES) self->reachable[pm_node_index(node)] |= UINT64_C(1) << family;
    if (family == MOST_FAMILIES) self->budget = 0;
}

static void find_reachable_families(specialiser *self, size_t node_count) {
    pm_list *users = pm_arena_alloc(self->arena, node_count, sizeof *users);
    pm_list queue = {0};
    if (users) for_each_edge(self, note_edge, users);
    for (size_t i = 0; users && i < self->nodes.count; i++) {
        if (self->must_move[pm_node_index(self->nodes.items[i])])
            pm_list_push(&queue, self->arena, self->nodes.items[i]);
    }
    while (queue.count) {
        size_t from = pm_node_index(queue.items[--queue.count]);
        for (size_t i = 0; i < users[from].count; i++) {
            size_t user = pm_node_index(users[from].items[i]);
            if (self->must_move[user] && !(self->reachable[from] & ~self->reachable[user]))
                continue;
            self->must_move[user] = true;
            self->reachable[user] |= self->reachable[from];
            pm_list_push(&queue, self->arena, users[from].items[i]);
        }
    }
}

static const pm_node *candidate_in(const pm_constraint *family, const pm_node *resource) {
    for (size_t i = 1; i < pm_constraint_child_count(family); i++) {
        if (pm_node_resource(pm_constraint_child(family, i)) == resource)
            return pm_constraint_child(family, i);
    }
    return NULL;
}

/* The version of a node that is entered from `outer`, which is NULL at the start. */
static version *enter(specialiser *self, pm_node *node, const version *outer) {
    const pm_node *key[MOST_FAMILIES + 1] = {node};
    size_t key_size = (self->family_count + 1) * sizeof *key;
    for (size_t i = 0; i < self->family_count; i++) {
        if (!(self->reachable[pm_node_index(node)] >> i & 1U)) continue;
        key[i + 1] = outer && outer->key[i + 1]
                         ? outer->key[i + 1]
                         : candidate_in(self->families[i], pm_node_resource(node));
    }
    version *found = pm_map_get(self->versions, key, key_size);
    if (found) return found;
    found = pm_arena_alloc(self->arena, 1, sizeof *found + key_size);
    if (!found) return NULL;
    memcpy(found->key, key, key_size);
    found->original = node;
    bool *has_version = &self->has_version[pm_node_index(node)];
    bool moves =
        self->must_move[pm_node_index(node)] && pm_rewrite_stays_outside(self->conversion, node);
    if (!*has_version && !moves) found->node = node;
    if (!found->node && self->budget) self->budget--;
    *has_version = true;
    pm_map_set(self->versions, key, key_size, found);
    pm_list_push(&self->queue, self->arena, found);
    return found;
}

static void enter_children(specialiser *self, version *of) {
    if (!self->must_move[pm_node_index(of->original)]) return;
    for (size_t i = 0; i < pm_node_size(of->original); i++) {
        const pm_constraint *constraint = pm_node_at(of->original, i);
        size_t count =
            pm_constraint_applies(constraint) ? pm_constraint_child_count(constraint) : 0;
        const pm_node *chosen =
            is_dynamic(constraint) && count > 1 ? of->key[family_of(self, constraint) + 1] : NULL;
        for (size_t j = 0; j < (is_dynamic(constraint) ? count > 0 : count); j++) {
            pm_node *child = chosen ? (pm_node *)chosen : pm_constraint_child(constraint, j);
            pm_list_push(&of->children, self->arena, enter(self, child, of));
        }
    }
}

static void link_children(const version *of) {
    size_t next = 0;
    for (size_t i = 0; next < of->children.count && i < pm_node_size(of->node); i++) {
        pm_constraint *constraint = pm_node_at(of->node, i);
        while (is_dynamic(constraint) && pm_constraint_child_count(constraint) > 1)
            pm_constraint_remove_child(constraint, 1);
        for (size_t j = 0;
             pm_constraint_applies(constraint) && j < pm_constraint_child_count(constraint); j++) {
            pm_constraint_set_child(constraint, j,
                                    ((const version *)of->children.items[next++])->node);
        }
    }
}

/* Nothing is edited until every version is known, since all are read from the originals. */
static void specialise(specialiser *self) {
    size_t next = 0;
    /* The root comes first. What it never applies starts in a scope of its own. */
    for (size_t i = 0; i < self->nodes.count && self->budget; i++) {
        pm_node *node = self->nodes.items[i];
        if (self->has_version[pm_node_index(node)] ||
            pm_rewrite_stays_outside(self->conversion, node))
            continue;
        enter(self, node, NULL);
        while (next < self->queue.count && self->budget)
            enter_children(self, self->queue.items[next++]);
    }
    if (!self->budget || pm_arena_failed(self->arena)) return;
    for (size_t i = 0; i < self->queue.count; i++) {
        version *one = self->queue.items[i];
        if (one->node) continue;
        one->node = pm_node_clone(one->original);
        pm_node_set_name(one->node, pm_node_name(one->original));
    }
    for (size_t i = 0; i < self->queue.count; i++) link_children(self->queue.items[i]);
}

void make_anchor_static(pm_constraint *anchor) {
    bool is_unnamed = !json_string_length(pm_constraint_operand(anchor));
    if (is_unnamed || pm_node_find(pm_constraint_node(anchor), "$anchor")) {
        pm_constraint_remove(anchor);
    } else {
        pm_constraint_rename(anchor, "$anchor");
    }
}

static bool supports_all(const pm_constraint *constraint, void *data, pm_buffer *reason) {
    (void)constraint;
    (void)data;
    (void)reason;
    return true;
}

/* Returns whether any reference had to be given up. */
static bool rename_keywords(const specialiser *self) {
    pm_list nodes = pm_rewrite_written_nodes(self->conversion);
    bool gave_up = false;
    for (size_t i = 0; i < nodes.count; i++) {
        for (size_t j = pm_node_size(nodes.items[i]); j--;) {
            pm_constraint *constraint = pm_node_at(nodes.items[i], j);
            if (pm_constraint_role(constraint) == PM_ROLE_DYNAMIC_ANCHOR)
                make_anchor_static(constraint);
            if (!is_dynamic(constraint)) continue;
            if (pm_constraint_child_count(constraint) < 2) {
                pm_constraint_rename(constraint, "$ref");
                continue;
            }
            gave_up = true;
            pm_rewrite_give_up_on(
                constraint, PM_MASK_ALL,
                "this dynamic reference has more scopes than the limit rewrite-nodes "
                "allows, so it accepts anything");
        }
    }
    return gave_up;
}

pm_status make_references_static(pm_conversion *conversion) {
    const pm_schema *schema = pm_conversion_schema(conversion);
    specialiser self = {.conversion = conversion, .arena = pm_schema_arena(schema)};
    size_t node_count = pm_schema_node_count(schema);
    self.nodes = pm_node_reach(pm_schema_root(schema), PM_REACH_ALL, self.arena);
    self.budget = pm_context_limit(pm_schema_context(schema), PM_LIMIT_REWRITE_NODES) + 1;
    self.reachable = pm_arena_alloc(self.arena, node_count, sizeof *self.reachable);
    self.must_move = pm_arena_alloc(self.arena, node_count, sizeof(bool));
    self.has_version = pm_arena_alloc(self.arena, node_count, sizeof(bool));
    self.versions = pm_map_new(self.arena);
    if (pm_arena_failed(self.arena)) return PM_ERROR_MEMORY;
    for_each_edge(&self, note_way_back, NULL);
    find_reachable_families(&self, node_count);
    if (self.family_count || self.sees_foreign) specialise(&self);
    if (!self.budget && self.sees_foreign) {
        pm_conversion_loss(
            conversion, NULL, PM_EFFECT_CHANGED,
            "the other documents' dynamic references no longer come back to this one");
    }
    return rename_keywords(&self) ? pm_rewrite_unsupported(conversion, supports_all, NULL) : PM_OK;
}
