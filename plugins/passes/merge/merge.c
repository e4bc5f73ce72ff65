/* The course of the pass: a queue of nodes to fold, the conjunctions that folding asks for, and
 * the final exchange of constraints. See merge.h. */
#include <pmconv/plugin.h>
#include <stdlib.h>

#include "plugins/passes/merge/merge.h"

enum {
    STEPS_PER_NODE = 8,
    /* Conjunctions within conjunctions start a definition this often, to bound the nesting. */
    DEEPEST_CONJUNCTION = 24
};

record *record_of(merger *pass, const pm_node *node) {
    record *found = pm_map_get(pass->records, &node, sizeof node);
    if (found || !node) return found;
    found = pm_arena_alloc(pass->arena, 1, sizeof *found);
    if (!found) return NULL;
    found->node = (pm_node *)node;
    return pm_map_set(pass->records, &node, sizeof node, found) ? found : NULL;
}

bool spend(merger *pass, size_t cost) {
    pass->is_over_budget |= cost > pass->budget;
    pass->budget -= pass->is_over_budget ? pass->budget : cost;
    return !pass->is_over_budget;
}

static int compare_indices(const void *a, const void *b) {
    size_t x = *(const size_t *)a;
    size_t y = *(const size_t *)b;
    return (x > y) - (x < y);
}

static pm_node *new_conjunction(fold *self, const pm_list *nodes) {
    pm_node *made = pm_node_new(nodes->items[0]);
    pm_constraint *all = pm_node_add(made, "allOf", NULL);
    for (size_t i = 0; i < nodes->count; i++) pm_constraint_add_child(all, nodes->items[i]);
    record *facts = record_of(self->pass, made);
    if (!facts) return NULL;
    facts->depth = (self->subject->depth + 1) % DEEPEST_CONJUNCTION;
    return facts->depth ? made : spots_new_reference(made, made);
}

pm_node *conjunction_of(fold *self, const pm_list *nodes) {
    pm_list members = {0};
    for (size_t i = 0; i < nodes->count; i++) {
        pm_node *node = nodes->items[i];
        if (pm_node_is_false(node)) return node;
        if (pm_node_size(node)) pm_list_push(&members, self->arena, node);
    }
    if (members.count < 2) return members.count ? members.items[0] : nodes->items[0];
    size_t *key = pm_arena_alloc(self->arena, members.count, sizeof *key);
    if (!key) return NULL;
    for (size_t i = 0; i < members.count; i++) key[i] = pm_node_index(members.items[i]);
    qsort(key, members.count, sizeof *key, compare_indices);
    size_t size = members.count * sizeof *key;
    pm_node *made = pm_map_get(self->pass->conjunctions, key, size);
    if (made) return made;
    made = new_conjunction(self, &members);
    pm_map_set(self->pass->conjunctions, key, size, made);
    return made;
}

static void enqueue(merger *pass, const pm_node *node) {
    record *facts = record_of(pass, node);
    if (!facts || facts->is_queued) return;
    facts->is_queued = true;
    pm_list_push(&pass->queue, pass->arena, facts);
}

static void enqueue_children(merger *pass, const pm_node *node, const pm_node *contents) {
    for (size_t i = 0; i < pm_node_size(contents); i++) {
        const pm_constraint *constraint = pm_node_at(contents, i);
        if (pm_constraint_role(constraint) == PM_ROLE_DEFINITIONS && pm_node_is_foreign(node)) {
            continue;
        }
        for (size_t j = 0; j < pm_constraint_child_count(constraint); j++) {
            const pm_node *child = pm_constraint_child(constraint, j);
            if (spots_may_hold(&pass->original, child)) enqueue(pass, child);
        }
    }
}

static void take_effect(const record *facts) {
    pm_node_set_boolean(facts->node, !pm_node_is_false(facts->folded));
    for (size_t i = 0; i < pm_node_size(facts->folded); i++) {
        pm_node_add_copy(facts->node, pm_node_at(facts->folded, i));
    }
}

static void merge_all(merger *pass) {
    pm_schema *schema = pm_conversion_schema(pass->conversion);
    enqueue(pass, pm_schema_root(schema));
    for (size_t i = 0; i < pass->queue.count && !pm_schema_failed(schema); i++) {
        record *next = pass->queue.items[i];
        if (!pass->is_over_budget) fold_node(pass, next);
        enqueue_children(pass, next->node, next->folded ? next->folded : next->node);
    }
    if (pm_arena_failed(pass->arena) || pm_schema_failed(schema)) return;
    for (size_t i = 0; i < pass->queue.count; i++) {
        const record *next = pass->queue.items[i];
        if (next->folded) take_effect(next);
    }
    unshare(pass);
}

static size_t budget_for(const pm_schema *schema) {
    size_t limit = pm_context_limit(pm_schema_context(schema), PM_LIMIT_REWRITE_NODES);
    size_t nodes = pm_schema_node_count(schema);
    return limit < SIZE_MAX / 2 / STEPS_PER_NODE ? (limit + nodes) * STEPS_PER_NODE : SIZE_MAX;
}

static pm_status run(pm_conversion *conversion) {
    pm_status status = spots_settle_references(conversion);
    if (status != PM_OK) return status;
    pm_schema *schema = pm_conversion_schema(conversion);
    pm_report *report = pm_conversion_report(conversion);
    pm_arena *arena = pm_arena_new();
    merger pass = {.conversion = conversion,
                   .arena = arena,
                   .shapes = pm_shape_set_new(schema),
                   .original = spots_of(conversion, arena),
                   .records = pm_map_new(arena),
                   .conjunctions = pm_map_new(arena),
                   .budget = budget_for(schema)};
    if (pass.shapes) merge_all(&pass);
    status = pm_arena_failed(arena) ? pm_report_no_memory(report)
                                    : pm_shape_set_status(pass.shapes, report);
    pm_shape_set_free(pass.shapes);
    pm_arena_free(arena);
    if (status != PM_OK || !pass.is_over_budget) return status;
    pm_finding finding = {.severity = PM_NOTE,
                          .code = "merge-budget",
                          .place = pm_node_place(pm_schema_root(schema))};
    return pm_report_add(report, &finding,
                         "some \"allOf\" stay, since folding them would pass the limit \"%s\"",
                         pm_limit_name(PM_LIMIT_REWRITE_NODES));
}

static pm_status start(pm_registrar *registrar) {
    static const pm_pass pass = {sizeof pass, "merge", "Fold allOf wherever that is exact", run};
    return pm_register_pass(registrar, &pass);
}

PM_PLUGIN("merge", PM_VERSION, start);
