/* A search through the subschemas that apply in place. Each one that may fail starts a new cover.
 */
#include "plugins/kit/rewrite/evaluation.h"

/* Conditions are built by recursion over their parents. */
enum { DEEPEST_CONDITION = 64 };

typedef struct visit {
    const pm_node *node;
    cover *under;
} visit;

typedef struct search {
    pm_arena *arena;
    const pm_constraint *unevaluated;
    pm_evaluated_parts parts;
    pm_list covers;
    pm_list queue;
    pm_map *seen;
    bool is_unknown;
    const pm_constraint **opaque;
} search;

static void enqueue(search *self, const pm_node *node, cover *under) {
    visit next = {node, under};
    if (!node || pm_map_get(self->seen, &next, sizeof next)) return;
    visit *kept = pm_arena_alloc(self->arena, 1, sizeof *kept);
    if (!kept || !under) return;
    *kept = next;
    pm_map_set(self->seen, &next, sizeof next, kept);
    pm_list_push(&self->queue, self->arena, kept);
}

static cover *new_cover(search *self, cover *parent, const pm_constraint *choice, size_t index) {
    cover *added = pm_arena_alloc(self->arena, 1, sizeof *added);
    if (!added) return NULL;
    *added = (cover){.parent = parent, .choice = choice, .index = index};
    size_t depth = 0;
    for (const cover *at = parent; at; at = at->parent) depth++;
    self->is_unknown |= depth > DEEPEST_CONDITION;
    pm_list_push(&self->covers, self->arena, added);
    return added;
}

static void add_keys(search *self, pm_list *keys, const pm_constraint *constraint) {
    size_t count = pm_constraint_child_count(constraint);
    pm_text *texts = pm_arena_alloc(self->arena, count, sizeof *texts);
    for (size_t i = 0; texts && i < count; i++) {
        texts[i] = pm_constraint_key(constraint, i);
        pm_list_push(keys, self->arena, &texts[i]);
    }
}

static void note_members(search *self, const pm_constraint *constraint, cover *under) {
    if (pm_has_id(constraint, "properties")) add_keys(self, &under->names, constraint);
    if (pm_has_id(constraint, "patternProperties")) add_keys(self, &under->patterns, constraint);
    under->covers_all |= pm_has_id(constraint, "additionalProperties") ||
                         pm_has_id(constraint, "unevaluatedProperties");
}

static void note_items(search *self, const pm_constraint *constraint, cover *under) {
    if (pm_has_id(constraint, "prefixItems") &&
        pm_constraint_child_count(constraint) > under->prefix) {
        under->prefix = pm_constraint_child_count(constraint);
    }
    if (pm_has_id(constraint, "contains") && !json_is_false(pm_constraint_operand(constraint))) {
        pm_list_push(&under->matchers, self->arena, pm_constraint_child(constraint, 0));
    }
    under->covers_all |=
        pm_has_id(constraint, "items") || pm_has_id(constraint, "unevaluatedItems");
}

static void follow_condition(search *self, const pm_constraint *condition, cover *under) {
    const pm_node *node = pm_constraint_node(condition);
    const pm_node *tested = pm_constraint_child(condition, 0);
    if (!pm_node_is_false(tested)) {
        cover *holds = pm_node_accepts_all(tested) ? under : new_cover(self, under, condition, 0);
        enqueue(self, tested, holds);
        enqueue(self, pm_child_named(node, "then"), holds);
    }
    if (!pm_node_accepts_all(tested)) {
        cover *fails = pm_node_is_false(tested) ? under : new_cover(self, under, condition, 1);
        enqueue(self, pm_child_named(node, "else"), fails);
    }
}

static void follow(search *self, const pm_constraint *constraint, cover *under) {
    size_t count = pm_constraint_child_count(constraint);
    bool is_reference = pm_constraint_role(constraint) != PM_ROLE_ASSERTION;
    bool is_union = pm_has_id(constraint, "anyOf") || pm_has_id(constraint, "oneOf");
    bool is_dependent =
        pm_has_id(constraint, "dependentSchemas") && self->parts == PM_EVALUATED_MEMBERS;
    /* A plugin's keyword that holds subschemas may evaluate anything. Its expansion says what. */
    if (count && !is_reference &&
        !(pm_constraint_keyword(constraint)->flags & PM_KEYWORD_STANDARD)) {
        if (!pm_constraint_expansion(constraint)) *self->opaque = constraint;
        self->is_unknown |= !pm_constraint_expansion(constraint);
        enqueue(self, pm_constraint_expansion(constraint), under);
        return;
    }
    self->is_unknown |= is_reference && count != 1;
    if (pm_has_id(constraint, "if")) follow_condition(self, constraint, under);
    for (size_t i = 0; i < count; i++) {
        const pm_node *child = pm_constraint_child(constraint, i);
        if (is_reference || pm_has_id(constraint, "allOf") || (is_union && count == 1)) {
            enqueue(self, child, under);
        } else if (is_union || is_dependent) {
            enqueue(self, child, new_cover(self, under, constraint, i));
        }
    }
}

static bool is_empty(const cover *of) {
    return !of->covers_all && !of->names.count && !of->patterns.count && !of->prefix &&
           !of->matchers.count;
}

pm_list find_covers(const pm_constraint *unevaluated, pm_evaluated_parts parts, size_t *budget,
                    const pm_constraint **opaque) {
    const pm_node *start = pm_constraint_node(unevaluated);
    search self = {.arena = pm_arena_of(start), .unevaluated = unevaluated, .parts = parts};
    self.opaque = opaque;
    self.seen = pm_map_new(self.arena);
    cover *always = new_cover(&self, NULL, NULL, 0);
    enqueue(&self, start, always);
    for (size_t next = 0; next < self.queue.count && !self.is_unknown; next++) {
        const visit *at = self.queue.items[next];
        if (at->under->covers_all) continue;
        self.is_unknown = !*budget;
        *budget -= *budget > 0;
        for (size_t i = 0; i < pm_node_size(at->node); i++) {
            const pm_constraint *constraint = pm_node_at(at->node, i);
            if (constraint == unevaluated || !pm_constraint_applies(constraint)) continue;
            (parts == PM_EVALUATED_MEMBERS ? note_members : note_items)(&self, constraint,
                                                                        at->under);
            follow(&self, constraint, at->under);
        }
    }
    if (pm_arena_failed(self.arena) || (self.is_unknown && !always->covers_all))
        return (pm_list){0};
    size_t count = 1;
    for (size_t i = 1; i < self.covers.count; i++) {
        if (!is_empty(self.covers.items[i])) self.covers.items[count++] = self.covers.items[i];
    }
    self.covers.count = count;
    return self.covers;
}

pm_node *cover_condition(cover *of) {
    if (of->condition) return of->condition;
    const pm_node *at = pm_constraint_node(of->choice);
    pm_node *own = pm_constraint_child(of->choice, of->index);
    if (pm_has_id(of->choice, "dependentSchemas"))
        own = pm_compose_having(at, pm_constraint_key(of->choice, of->index));
    if (pm_has_id(of->choice, "if") && of->index)
        own = pm_compose_not(pm_constraint_child(of->choice, 0));
    of->condition = of->parent->parent ? pm_compose_both(cover_condition(of->parent), own) : own;
    return of->condition;
}

bool covers_exclude(const cover *a, const cover *b) {
    for (; a->parent; a = a->parent) {
        if (!pm_has_id(a->choice, "oneOf") && !pm_has_id(a->choice, "if")) continue;
        for (const cover *other = b; other->parent; other = other->parent) {
            if (other->choice == a->choice && other->index != a->index) return true;
        }
    }
    return false;
}
