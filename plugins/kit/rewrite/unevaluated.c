/* Removing `unevaluatedProperties` and `unevaluatedItems`.
 *
 * A named member needs no case analysis: either it passes the keyword's schema, or one of the
 * conditions that evaluate it holds. That is linear. Only patterns, tuples and `contains` under a
 * condition need a branch for each set of conditions that can hold together. More conditions
 * holding only evaluates more, so no branch has to deny one. */
#include "plugins/common/pattern/pattern.h"
#include "plugins/kit/rewrite/evaluation.h"

enum { MOST_BRANCHES = 256 };

typedef struct plan {
    pm_constraint *keyword;
    pm_node *node;
    pm_node *rest; /* the keyword's schema */
    pm_arena *arena;
    pm_map *patterns; /* compiled, by source */
    pm_evaluated_parts parts;
    pm_list covers;
    const pm_constraint *opaque; /* a plugin's keyword that hides what is evaluated, or NULL */

    pm_list names;     /* pm_text: every member that a cover names */
    pm_list open;      /* the conditional covers that need a case analysis */
    pm_list escapes;   /* the conditions under which everything is evaluated */
    pm_list conjuncts; /* what the named members must pass */
    pm_list branches;  /* of the case analysis */
    size_t budget;
    bool failed;
} plan;

/* --- What is left over under a set of covers */

static pm_constraint *add_keyword(pm_node *node, const char *id, pm_constraint *beside) {
    return beside ? pm_constraint_add_sibling(beside, id, NULL) : pm_node_add(node, id, NULL);
}

static void add_missing_keys(pm_node *node, const char *id, const pm_list *keys,
                             pm_constraint *beside) {
    if (!keys->count) return;
    pm_constraint *map = pm_node_find(node, id);
    if (!map) map = add_keyword(node, id, beside);
    pm_map *present = pm_map_new(pm_arena_of(node));
    for (size_t i = 0; i < pm_constraint_child_count(map); i++) {
        pm_text key = pm_constraint_key(map, i);
        pm_map_set(present, key.bytes, key.size, map);
    }
    for (size_t i = 0; i < keys->count; i++) {
        const pm_text *key = keys->items[i];
        if (pm_map_get(present, key->bytes, key->size)) continue;
        pm_map_set(present, key->bytes, key->size, map);
        pm_constraint_add_named_child(map, *key, pm_node_new_boolean(node, true));
    }
}

static void close_members(const plan *self, pm_node *node, const pm_list *covers,
                          pm_constraint *beside) {
    if (beside)
        pm_constraint_add_child(add_keyword(node, "additionalProperties", beside), self->rest);
    add_missing_keys(node, "properties", &self->names, beside);
    for (size_t i = 0; i < covers->count; i++) {
        add_missing_keys(node, "patternProperties", &((const cover *)covers->items[i])->patterns,
                         beside);
    }
    if (!beside)
        pm_constraint_add_child(add_keyword(node, "additionalProperties", NULL), self->rest);
}

static void close_items(const plan *self, pm_node *node, const pm_list *covers,
                        pm_constraint *beside) {
    size_t prefix = 0;
    pm_list allowed = {0};
    for (size_t i = 0; i < covers->count; i++) {
        const cover *one = covers->items[i];
        if (one->prefix > prefix) prefix = one->prefix;
        for (size_t j = 0; j < one->matchers.count; j++)
            pm_list_push(&allowed, self->arena, one->matchers.items[j]);
    }
    pm_list_push(&allowed, self->arena, self->rest);
    pm_constraint *items = beside ? add_keyword(node, "items", beside) : NULL;
    pm_constraint *tuple = pm_node_find(node, "prefixItems");
    if (!tuple && prefix) tuple = add_keyword(node, "prefixItems", beside);
    for (size_t i = pm_constraint_child_count(tuple); i < prefix; i++) {
        pm_constraint_add_child(tuple, pm_node_new_boolean(node, true));
    }
    pm_constraint_add_child(items ? items : add_keyword(node, "items", NULL),
                            pm_compose_any_of(node, &allowed));
}

/* Applies the keyword's schema to all that the covers leave. */
static void close_parts(const plan *self, pm_node *node, const pm_list *covers,
                        pm_constraint *beside) {
    (self->parts == PM_EVALUATED_MEMBERS ? close_members : close_items)(self, node, covers, beside);
}

/* --- The case analysis */

static bool is_only_prefix(const cover *of) { return of->prefix && !of->matchers.count; }

static bool can_join(const pm_list *chosen, const cover *candidate) {
    for (size_t i = 1; i < chosen->count; i++) {
        /* Of two tuples, the longer one says it all. */
        if (is_only_prefix(candidate) && is_only_prefix(chosen->items[i])) return false;
        if (covers_exclude(candidate, chosen->items[i])) return false;
    }
    return true;
}

static void add_branches(plan *self, pm_list *chosen, size_t first) {
    self->failed |= self->branches.count >= MOST_BRANCHES || pm_arena_failed(self->arena) ||
                    self->branches.count * self->names.count > self->budget;
    if (self->failed) return;
    pm_list parts = {0};
    for (size_t i = 1; i < chosen->count; i++)
        pm_list_push(&parts, self->arena, cover_condition(chosen->items[i]));
    pm_node *closed = pm_node_new(self->node);
    close_parts(self, closed, chosen, NULL);
    pm_list_push(&parts, self->arena, closed);
    pm_list_push(&self->branches, self->arena, pm_compose_all_of(self->node, &parts));
    for (size_t i = first; i < self->open.count && !self->failed; i++) {
        if (!can_join(chosen, self->open.items[i]) ||
            !pm_list_push(chosen, self->arena, self->open.items[i]))
            continue;
        add_branches(self, chosen, i + 1);
        chosen->count--;
    }
}

/* --- Named members */

static bool matches_pattern(plan *self, const cover *of, const pm_text *name) {
    for (size_t i = 0; i < of->patterns.count; i++) {
        const pm_text *source = of->patterns.items[i];
        const regex *pattern = pm_map_get(self->patterns, source->bytes, source->size);
        if (!pattern)
            pattern =
                pattern_new(self->arena, pm_schema_context(pm_node_schema(self->node)), *source);
        if (!pattern || !pm_map_set(self->patterns, source->bytes, source->size, pattern))
            return false;
        pattern_answer answer = pattern_match(pattern, name->bytes, name->size);
        if (answer == PATTERN_YES) return true;
        if (answer == PATTERN_NO_MEMORY) pm_arena_keep(self->arena, NULL);
        self->failed |= answer != PATTERN_NO;
    }
    return false;
}

/* Lists the names, and maps each to the covers that have it. */
static pm_map *collect_names(plan *self) {
    pm_map *naming = pm_map_new(self->arena);
    for (size_t i = 0; i < self->covers.count; i++) {
        const cover *one = self->covers.items[i];
        for (size_t j = 0; j < one->names.count; j++) {
            const pm_text *name = one->names.items[j];
            pm_list *covers = pm_map_get(naming, name->bytes, name->size);
            if (!covers) {
                covers = pm_arena_alloc(self->arena, 1, sizeof *covers);
                if (!covers || !pm_map_set(naming, name->bytes, name->size, covers)) return NULL;
                pm_list_push(&self->names, self->arena, name);
            }
            if (!covers->count || covers->items[covers->count - 1] != one)
                pm_list_push(covers, self->arena, one);
        }
    }
    return naming;
}

/* The `properties` that holds the names which these covers evaluate. */
static pm_constraint *group_for(plan *self, pm_map *groups, const pm_list *covers) {
    pm_constraint *group = pm_map_get(groups, covers->items, covers->count * sizeof(void *));
    if (group) return group;
    pm_node *passes = pm_node_new(self->node);
    pm_list choices = {0};
    group = pm_node_add(passes, "properties", NULL);
    pm_list_push(&choices, self->arena, passes);
    for (size_t i = 0; i < covers->count; i++)
        pm_list_push(&choices, self->arena, cover_condition(covers->items[i]));
    for (size_t i = 0; i < self->escapes.count; i++)
        pm_list_push(&choices, self->arena, self->escapes.items[i]);
    pm_list_push(&self->conjuncts, self->arena, pm_compose_any_of(self->node, &choices));
    pm_map_set(groups, covers->items, covers->count * sizeof(void *), group);
    return group;
}

static void plan_names(plan *self) {
    const pm_map *naming = collect_names(self);
    const cover *always = self->covers.items[0];
    pm_map *groups = pm_map_new(self->arena);
    for (size_t i = 0; i < self->names.count && !pm_arena_failed(self->arena); i++) {
        const pm_text *name = self->names.items[i];
        pm_list *covers = pm_map_get(naming, name->bytes, name->size);
        if (covers->items[0] == always || matches_pattern(self, always, name)) continue;
        for (size_t j = 0; j < self->open.count; j++) {
            if (matches_pattern(self, self->open.items[j], name))
                pm_list_push(covers, self->arena, self->open.items[j]);
        }
        pm_constraint_add_named_child(group_for(self, groups, covers), *name, self->rest);
    }
}

/* --- Planning and applying */

static bool has_nothing_to_do(const plan *self) {
    return pm_node_accepts_all(self->rest) || ((const cover *)self->covers.items[0])->covers_all;
}

static void sort_covers(plan *self) {
    size_t certain_prefix = ((const cover *)self->covers.items[0])->prefix;
    for (size_t i = 1; i < self->covers.count; i++) {
        cover *one = self->covers.items[i];
        if (one->covers_all) {
            pm_list_push(&self->escapes, self->arena, cover_condition(one));
        } else if (one->patterns.count || one->matchers.count || one->prefix > certain_prefix) {
            pm_list_push(&self->open, self->arena, one);
        }
    }
}

static bool make_plan(plan *self, size_t *budget) {
    if (pm_node_accepts_all(self->rest)) return true;
    self->covers = find_covers(self->keyword, self->parts, budget, &self->opaque);
    if (!self->covers.count || has_nothing_to_do(self)) return self->covers.count;
    size_t before = pm_schema_node_count(pm_node_schema(self->node));
    self->budget = *budget;
    sort_covers(self);
    plan_names(self);
    pm_list chosen = {0};
    if ((self->open.count || self->escapes.count) &&
        pm_list_push(&chosen, self->arena, self->covers.items[0])) {
        add_branches(self, &chosen, 0);
    }
    size_t cost = pm_schema_node_count(pm_node_schema(self->node)) - before + self->names.count;
    self->failed |= cost > *budget;
    *budget -= cost < *budget ? cost : *budget;
    return !self->failed;
}

static void apply_plan(plan *self) {
    if (self->branches.count) {
        for (size_t i = 0; i < self->escapes.count; i++)
            pm_list_push(&self->branches, self->arena, self->escapes.items[i]);
        pm_list_push(&self->conjuncts, self->arena, pm_compose_any_of(self->node, &self->branches));
    } else if (!has_nothing_to_do(self)) {
        close_parts(self, self->node, &(pm_list){self->covers.items, 1, 1}, self->keyword);
    }
    pm_rewrite_replace(self->keyword, pm_compose_all_of(self->node, &self->conjuncts));
}

static void give_up(const plan *self) {
    const char *reason =
        self->opaque
            ? pm_arena_printf(self->arena,
                              "only its plugin knows what \"%s\" evaluates, since that keyword has "
                              "no expansion, so the rest is not checked",
                              pm_constraint_id(self->opaque))
            : "what counts as evaluated here depends on a schema that is not at hand, or on more "
              "cases than the limit rewrite-nodes allows, so the rest is not checked";
    unsigned kinds = PM_MASK(self->parts == PM_EVALUATED_MEMBERS ? PM_OBJECT : PM_ARRAY);
    if (reason) pm_rewrite_give_up_on(self->keyword, kinds, reason);
}

/* Every plan is made before any is applied, since applying one changes what its node evaluates. */
void pm_rewrite_unevaluated_parts(pm_conversion *conversion, pm_evaluated_parts parts) {
    const pm_schema *schema = pm_conversion_schema(conversion);
    pm_arena *arena = pm_schema_arena(schema);
    size_t budget = pm_context_limit(pm_schema_context(schema), PM_LIMIT_REWRITE_NODES);
    pm_map *patterns = pm_map_new(arena);
    pm_list nodes = pm_rewrite_written_nodes(conversion);
    pm_list plans = {0};
    pm_list too_hard = {0};
    for (size_t i = 0; i < nodes.count; i++) {
        pm_constraint *keyword =
            pm_node_find(nodes.items[i], parts == PM_EVALUATED_MEMBERS ? "unevaluatedProperties"
                                                                       : "unevaluatedItems");
        plan *made = keyword ? pm_arena_alloc(arena, 1, sizeof *made) : NULL;
        if (!made) continue;
        *made = (plan){.keyword = keyword,
                       .node = nodes.items[i],
                       .rest = pm_constraint_child(keyword, 0),
                       .arena = arena,
                       .patterns = patterns,
                       .parts = parts};
        pm_list_push(make_plan(made, &budget) ? &plans : &too_hard, arena, made);
    }
    for (size_t i = 0; i < plans.count && !pm_schema_failed(schema); i++)
        apply_plan(plans.items[i]);
    for (size_t i = 0; i < too_hard.count; i++) {
        give_up(too_hard.items[i]);
    }
}

pm_status pm_rewrite_unevaluated(pm_conversion *conversion) {
    pm_rewrite_unevaluated_parts(conversion, PM_EVALUATED_MEMBERS);
    pm_rewrite_unevaluated_parts(conversion, PM_EVALUATED_ITEMS);
    return pm_arena_failed(pm_schema_arena(pm_conversion_schema(conversion))) ? PM_ERROR_MEMORY
                                                                              : PM_OK;
}
