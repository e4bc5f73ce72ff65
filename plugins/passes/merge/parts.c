/* Joining the keywords that constrain the parts of a value: members, names and items.
 *
 * The result's keywords are tables whose rows collect the nodes that each part must match. After
 * every source they are again the keywords of one ordinary node, which the next source joins. */
#include "plugins/passes/merge/merge.h"

void open_table(fold *self, const pm_constraint *added, pm_term term) {
    table *opened = &self->tables[term];
    if (opened->holder) return;
    opened->holder = pm_node_add_copy(self->result, added);
    opened->by_key = pm_map_new(self->arena);
    for (size_t i = pm_constraint_child_count(opened->holder); i-- > 0;) {
        pm_constraint_remove_child(opened->holder, i);
    }
}

static row *find_row(const table *in, pm_text key) {
    return pm_map_get(in->by_key, key.bytes, key.size);
}

static row *add_row(fold *self, table *to, pm_text key) {
    row *added = pm_arena_alloc(self->arena, 1, sizeof *added);
    if (!added) return NULL;
    added->key = key;
    if (key.bytes) pm_map_set(to->by_key, key.bytes, key.size, added);
    pm_list_push(&to->rows, self->arena, added);
    return added;
}

/* The row of a keyword that holds one subschema, or NULL before any source has had it. */
static row *only_row(const table *of) { return of->rows.count ? of->rows.items[0] : NULL; }

static void add_node(fold *self, row *to, pm_node *node, const source *from) {
    if (!to) return;
    pm_list_push(&to->nodes, self->arena, node);
    record *facts = from && from->is_borrowed ? record_of(self->pass, node) : NULL;
    if (facts) facts->is_borrowed = true;
}

/* The annotations of a rule that refuses nothing are not worth spreading. */
static void add_rule(fold *self, row *to, pm_node *rule, const source *from) {
    if (!pm_node_accepts_all(rule) && spend(self->pass, 1)) add_node(self, to, rule, from);
}

static void add_rules(fold *self, row *to, const row *rules) {
    for (size_t i = 0; rules && i < rules->nodes.count && spend(self->pass, 1); i++) {
        add_rule(self, to, rules->nodes.items[i], NULL);
    }
}

void join_children(fold *self, const pm_constraint *added, pm_term term, const source *from) {
    open_table(self, added, term);
    table *into = &self->tables[term];
    for (size_t i = 0; i < pm_constraint_child_count(added); i++) {
        pm_text key = pm_constraint_key(added, i);
        row *found = key.bytes ? find_row(into, key) : only_row(into);
        add_node(self, found ? found : add_row(self, into, key), pm_constraint_child(added, i),
                 from);
    }
}

void join_items(fold *self, const source *from) {
    const pm_constraint *prefix = pm_term_find(from->node, PM_TERM_PREFIX_ITEMS);
    const pm_constraint *items = pm_term_find(from->node, PM_TERM_ITEMS);
    table *positions = &self->tables[PM_TERM_PREFIX_ITEMS];
    for (size_t i = 0; i < pm_constraint_child_count(prefix); i++) {
        bool is_new = i >= positions->rows.count;
        row *position = is_new ? add_row(self, positions, (pm_text){0}) : positions->rows.items[i];
        add_node(self, position, pm_constraint_child(prefix, i), from);
        if (is_new) add_rules(self, position, only_row(&self->tables[PM_TERM_ITEMS]));
    }
    if (!items) return;
    for (size_t i = pm_constraint_child_count(prefix); i < positions->rows.count; i++) {
        add_rule(self, positions->rows.items[i], pm_constraint_child(items, 0), from);
    }
    join_children(self, items, PM_TERM_ITEMS, from);
}

/* The names and patterns of one side of a join, and whether other members are restricted. */
typedef struct side {
    table names;
    table patterns;
    bool restricts_others;
} side;

static table table_of_keys(fold *self, const pm_constraint *holder) {
    table keys = {.by_key = holder ? pm_map_new(self->arena) : NULL};
    for (size_t i = 0; i < pm_constraint_child_count(holder); i++) {
        add_row(self, &keys, pm_constraint_key(holder, i));
    }
    return keys;
}

static side side_of_node(fold *self, const pm_node *node) {
    const pm_constraint *additional = pm_term_find(node, PM_TERM_ADDITIONAL_PROPERTIES);
    return (side){table_of_keys(self, pm_term_find(node, PM_TERM_PROPERTIES)),
                  table_of_keys(self, pm_term_find(node, PM_TERM_PATTERN_PROPERTIES)),
                  additional && !pm_node_accepts_all(pm_constraint_child(additional, 0))};
}

static side side_of_result(const fold *self) {
    return (side){self->tables[PM_TERM_PROPERTIES], self->tables[PM_TERM_PATTERN_PROPERTIES],
                  self->restricts_others};
}

static pm_text key_at(const table *of, size_t index) {
    return ((const row *)of->rows.items[index])->key;
}

static pm_shape_answer fits(fold *self, pm_text pattern, pm_text name) {
    if (!spend(self->pass, 1)) return PM_SHAPE_UNKNOWN;
    return pm_term_pattern_matches(self->pass->shapes, pattern, name);
}

/* Whether the side's `additionalProperties` applies to a member of that name. */
static pm_shape_answer is_additional(fold *self, const side *of, pm_text name) {
    if (find_row(&of->names, name)) return PM_SHAPE_NO;
    for (size_t i = 0; i < of->patterns.rows.count; i++) {
        pm_shape_answer answer = fits(self, key_at(&of->patterns, i), name);
        if (answer != PM_SHAPE_NO) return answer == PM_SHAPE_YES ? PM_SHAPE_NO : answer;
    }
    return PM_SHAPE_YES;
}

/* The plain text that every match of the pattern starts the subject with. */
static pm_text anchored_prefix(pm_text pattern) {
    if (!pattern.size || pattern.bytes[0] != '^' || memchr(pattern.bytes, '|', pattern.size)) {
        return (pm_text){0};
    }
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-/:";
    size_t end = 1;
    while (end < pattern.size && memchr(plain, pattern.bytes[end], sizeof plain - 1)) end++;
    bool is_quantified = end > 1 && end < pattern.size && strchr("?*{", pattern.bytes[end]);
    return (pm_text){pattern.bytes + 1, end - 1 - is_quantified};
}

static bool never_match_together(pm_text a, pm_text b) {
    pm_text x = anchored_prefix(a);
    pm_text y = anchored_prefix(b);
    x.size = y.size = x.size < y.size ? x.size : y.size;
    return !pm_same_text(x, y);
}

/* Whether the side's `additionalProperties` applies to all the names that a pattern matches. */
static bool is_wholly_additional(fold *self, const side *of, pm_text pattern) {
    for (size_t i = 0; i < of->names.rows.count; i++) {
        if (fits(self, pattern, key_at(&of->names, i)) != PM_SHAPE_NO) return false;
    }
    for (size_t i = 0; i < of->patterns.rows.count; i++) {
        if (!spend(self->pass, 1) || !never_match_together(pattern, key_at(&of->patterns, i))) {
            return false;
        }
    }
    return true;
}

/* The names and patterns of `other` will hide members from the `additionalProperties` of
 * `restricting`. That is exact when the rule can be added to each of them instead. */
static bool can_spread(fold *self, const side *restricting, const side *other) {
    if (!restricting->restricts_others) return true;
    for (size_t i = 0; i < other->names.rows.count; i++) {
        if (!spend(self->pass, 1)) return false;
        if (is_additional(self, restricting, key_at(&other->names, i)) == PM_SHAPE_UNKNOWN)
            return false;
    }
    for (size_t i = 0; i < other->patterns.rows.count; i++) {
        pm_text pattern = key_at(&other->patterns, i);
        if (find_row(&restricting->patterns, pattern)) continue;
        if (!is_wholly_additional(self, restricting, pattern)) return false;
    }
    return true;
}

bool can_join_members(fold *self, const pm_node *from) {
    side present = side_of_result(self);
    side added = side_of_node(self, from);
    return can_spread(self, &present, &added) && can_spread(self, &added, &present);
}

/* Gives the source's `additionalProperties` to the rows that were there before it. */
static void spread_added(fold *self, const source *from, const side *present) {
    side added = side_of_node(self, from->node);
    if (!added.restricts_others) return;
    pm_node *rule = pm_constraint_child(pm_term_find(from->node, PM_TERM_ADDITIONAL_PROPERTIES), 0);
    for (size_t i = 0; i < present->names.rows.count; i++) {
        row *name = present->names.rows.items[i];
        if (is_additional(self, &added, name->key) == PM_SHAPE_YES)
            add_rule(self, name, rule, from);
    }
    for (size_t i = 0; i < present->patterns.rows.count; i++) {
        row *pattern = present->patterns.rows.items[i];
        if (!find_row(&added.patterns, pattern->key)) add_rule(self, pattern, rule, from);
    }
    self->restricts_others = true;
}

/* Gives the result's `additionalProperties` to the rows that the source has brought. */
static void spread_present(fold *self, const side *present) {
    if (!present->restricts_others) return;
    const row *rules = only_row(&self->tables[PM_TERM_ADDITIONAL_PROPERTIES]);
    const side old_patterns = {.patterns = present->patterns};
    const pm_list *names = &self->tables[PM_TERM_PROPERTIES].rows;
    for (size_t i = present->names.rows.count; i < names->count; i++) {
        row *name = names->items[i];
        if (is_additional(self, &old_patterns, name->key) == PM_SHAPE_YES)
            add_rules(self, name, rules);
    }
    const pm_list *patterns = &self->tables[PM_TERM_PATTERN_PROPERTIES].rows;
    for (size_t i = present->patterns.rows.count; i < patterns->count; i++) {
        add_rules(self, patterns->items[i], rules);
    }
}

static void join_keyword(fold *self, const source *from, pm_term term) {
    const pm_constraint *added = pm_term_find(from->node, term);
    if (added) join_children(self, added, term, from);
}

void join_members(fold *self, const source *from) {
    side present = side_of_result(self);
    join_keyword(self, from, PM_TERM_PROPERTIES);
    join_keyword(self, from, PM_TERM_PATTERN_PROPERTIES);
    spread_present(self, &present);
    spread_added(self, from, &present);
    join_keyword(self, from, PM_TERM_ADDITIONAL_PROPERTIES);
}

static void take_names(fold *self, const pm_constraint *definitions) {
    for (size_t i = 0; i < pm_constraint_child_count(definitions); i++) {
        pm_text key = pm_constraint_key(definitions, i);
        pm_map_set(self->definitions, key.bytes, key.size, definitions);
    }
}

bool join_definitions(fold *self, const pm_constraint *added) {
    pm_constraint *present = find_alike(self, added);
    if (!present) return pm_node_add_copy(self->result, added) != NULL;
    if (!self->definitions) {
        self->definitions = pm_map_new(self->arena);
        take_names(self, present);
    }
    for (size_t i = 0; i < pm_constraint_child_count(added); i++) {
        pm_text key = pm_constraint_key(added, i);
        if (pm_map_get(self->definitions, key.bytes, key.size)) return false;
    }
    take_names(self, added);
    for (size_t i = 0; i < pm_constraint_child_count(added); i++) {
        pm_constraint_add_named_child(present, pm_constraint_key(added, i),
                                      pm_constraint_child(added, i));
    }
    return true;
}

/* Refusing each of several schemas is refusing their union. */
static pm_node *union_of(const pm_list *nodes) {
    if (nodes->count == 1) return nodes->items[0];
    pm_node *made = pm_node_new(nodes->items[0]);
    pm_constraint *any = pm_node_add(made, "anyOf", NULL);
    for (size_t i = 0; i < nodes->count; i++) pm_constraint_add_child(any, nodes->items[i]);
    return made;
}

void finish_tables(fold *self) {
    if (pm_arena_failed(self->arena)) return;
    for (pm_term term = 0; term < PM_TERM_COUNT; term++) {
        const table *each = &self->tables[term];
        for (size_t i = 0; i < each->rows.count; i++) {
            const row *part = each->rows.items[i];
            pm_node *child =
                term == PM_TERM_NOT ? union_of(&part->nodes) : conjunction_of(self, &part->nodes);
            if (part->key.bytes) pm_constraint_add_named_child(each->holder, part->key, child);
            if (!part->key.bytes) pm_constraint_add_child(each->holder, child);
        }
    }
}
