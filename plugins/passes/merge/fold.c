/* Folding one node: each source's constraints join the result, or stay in a leftover member. */
#include "plugins/passes/merge/merge.h"

/* Keywords that cannot be joined move in groups, named by their leading term. Others have none. */
static pm_term group_of(pm_term term) {
    switch (term) {
    case PM_TERM_THEN:
    case PM_TERM_ELSE: return PM_TERM_IF;
    case PM_TERM_MIN_CONTAINS:
    case PM_TERM_MAX_CONTAINS: return PM_TERM_CONTAINS;
    case PM_TERM_IF:
    case PM_TERM_CONTAINS:
    case PM_TERM_ANY_OF:
    case PM_TERM_ONE_OF:
    case PM_TERM_PATTERN:
    case PM_TERM_FORMAT: return term;
    default: return PM_TERM_NONE;
    }
}

static bool is_text_group(pm_term group) {
    return group == PM_TERM_PATTERN || group == PM_TERM_FORMAT;
}

/* Of two conditionals neither is lifted above the other: both stay members. */
static void find_contested(fold *self) {
    const pm_constraint *first[PM_TERM_COUNT] = {0};
    for (size_t i = 0; i < self->sources.count; i++) {
        const source *from = self->sources.items[i];
        for (size_t j = 0; !from->is_sealed && j < pm_node_size(from->node); j++) {
            const pm_constraint *each = pm_node_at(from->node, j);
            pm_term group = group_of(pm_term_of(each));
            if (!first[group]) first[group] = each;
            self->is_contested[group] |= is_text_group(group)
                                             ? !pm_json_equal(pm_constraint_operand(first[group]),
                                                              pm_constraint_operand(each))
                                             : pm_constraint_node(first[group]) != from->node;
        }
    }
}

static bool is_subject(const fold *self, const source *from) {
    return from->node == self->subject->node;
}

static bool join_group(fold *self, const pm_constraint *added, pm_term group, const source *from) {
    const pm_constraint *present = self->joined[group];
    if (present && is_text_group(group) &&
        pm_json_equal(pm_constraint_operand(present), pm_constraint_operand(added))) {
        return true;
    }
    if (self->is_contested[group] && !is_subject(self, from)) return false;
    self->joined[group] = pm_node_add_copy(self->result, added);
    return true;
}

static bool join_assertion(fold *self, const pm_constraint *added, const source *from,
                           bool members_join) {
    pm_term term = pm_term_of(added);
    if (group_of(term)) return join_group(self, added, group_of(term), from);
    switch (term) {
    case PM_TERM_PROPERTIES:
    case PM_TERM_PATTERN_PROPERTIES:
    case PM_TERM_ADDITIONAL_PROPERTIES:
        if (members_join) open_table(self, added, term);
        return members_join;
    case PM_TERM_PREFIX_ITEMS:
    case PM_TERM_ITEMS: open_table(self, added, term); return true;
    case PM_TERM_PROPERTY_NAMES:
    case PM_TERM_DEPENDENT_SCHEMAS:
    case PM_TERM_NOT: join_children(self, added, term, from); return true;
    case PM_TERM_OTHER: return join_other(self, added);
    default: return join_operand(self, added, term);
    }
}

/* A source that stays whole is still a member, or is still referred to. */
static void keep_whole(fold *self, const source *from) {
    pm_node *member = from->node;
    if (from->reference) {
        member = pm_node_new(pm_constraint_node(from->reference));
        pm_node_add_copy(member, from->reference);
    }
    pm_list_push(&self->leftovers, self->arena, member);
}

/* Definitions move up where their names are free. Other fixtures end with their node, since
 * references are edges and the exporter finds a place for what they point at. */
static bool join_fixture(fold *self, const pm_constraint *added, const source *from) {
    if (from->is_borrowed || pm_constraint_role(added) != PM_ROLE_DEFINITIONS) return true;
    return join_definitions(self, added);
}

static void join_remarks(fold *self, const source *from, pm_node *leftover) {
    /* Words about constraints that stay apart stay with them. */
    bool stay = pm_node_size(leftover) > 0;
    for (size_t i = 0; i < pm_node_size(from->node); i++) {
        const pm_constraint *each = pm_node_at(from->node, i);
        if (pm_constraint_applies(each)) continue;
        bool has_joined = spots_is_fixture(each) ? join_fixture(self, each, from)
                                                 : !stay && join_annotation(self, each, from);
        if (!has_joined) pm_node_add_copy(leftover, each);
    }
}

static void join_source(fold *self, const source *from) {
    self->is_impossible |= pm_node_is_false(from->node);
    bool members_join = can_join_members(self, from->node);
    pm_node *leftover = pm_node_new(from->node);
    bool has_moved = false;
    for (size_t i = 0; i < pm_node_size(from->node); i++) {
        const pm_constraint *each = pm_node_at(from->node, i);
        pm_term term = pm_term_of(each);
        if (term == PM_TERM_ALL_OF || term == PM_TERM_REFERENCE) {
            if (self->members_at == SIZE_MAX) self->members_at = pm_node_size(self->result);
            has_moved = true;
        } else if (term == PM_TERM_NONE) {
            if (is_subject(self, from)) pm_node_add_copy(self->result, each);
        } else if (join_assertion(self, each, from, members_join)) {
            has_moved = true;
        } else {
            pm_node_add_copy(leftover, each);
        }
    }
    if (members_join) join_members(self, from);
    join_items(self, from);
    if (!has_moved && pm_node_size(leftover)) {
        keep_whole(self, from);
        return;
    }
    if (from->is_borrowed) pm_list_push(&self->borrowed, self->arena, from);
    if (!from->is_borrowed && !is_subject(self, from)) join_remarks(self, from, leftover);
    if (pm_node_size(leftover)) pm_list_push(&self->leftovers, self->arena, leftover);
}

/* A single reference that is left needs no `allOf` around it. */
static void add_leftovers(fold *self) {
    const pm_node *only = self->leftovers.count == 1 ? self->leftovers.items[0] : NULL;
    if (pm_node_size(only) == 1 && pm_term_of(pm_node_at(only, 0)) == PM_TERM_REFERENCE) {
        pm_node_add_copy(self->result, pm_node_at(only, 0));
    } else if (self->leftovers.count) {
        pm_constraint *all = pm_node_add(self->result, "allOf", NULL);
        for (size_t i = 0; i < self->leftovers.count; i++) {
            pm_constraint_add_child(all, self->leftovers.items[i]);
        }
    }
}

/* `false`, unless the node has annotations or fixtures to keep. */
static pm_node *impossible_node(const fold *self) {
    pm_node *node = pm_node_new_boolean(self->result, false);
    for (size_t i = 0; i < pm_node_size(self->result); i++) {
        const pm_constraint *each = pm_node_at(self->result, i);
        if (!pm_constraint_applies(each)) pm_node_add_copy(node, each);
    }
    if (pm_node_size(node))
        pm_constraint_add_child(pm_node_add(node, "not", NULL), pm_node_new(node));
    return node;
}

static void copy_range(pm_node *to, const pm_node *from, size_t start, size_t end) {
    for (size_t i = start; i < end; i++) pm_node_add_copy(to, pm_node_at(from, i));
}

/* What the members brought goes where the `allOf` stood, among the node's `own` constraints. */
static pm_node *in_author_order(const fold *self, size_t own) {
    pm_node *node = pm_node_new(self->result);
    copy_range(node, self->result, 0, self->members_at);
    copy_range(node, self->result, own, pm_node_size(self->result));
    copy_range(node, self->result, self->members_at, own);
    return node;
}

static pm_node *join_sources(fold *self) {
    self->result = pm_node_new(self->subject->node);
    find_contested(self);
    size_t own = 0;
    for (size_t i = 0; i < self->sources.count; i++) {
        const source *from = self->sources.items[i];
        if (from->is_sealed) keep_whole(self, from);
        if (!from->is_sealed) join_source(self, from);
        if (!i) own = pm_node_size(self->result);
    }
    /* Last, so that an annotation that is written nearer by wins. */
    for (size_t i = 0; i < self->borrowed.count; i++)
        join_remarks(self, self->borrowed.items[i], NULL);
    finish_values(self);
    if (self->is_impossible) return impossible_node(self);
    align_enum_names(self);
    finish_tables(self);
    add_leftovers(self);
    return in_author_order(self, own);
}

void fold_node(merger *pass, record *subject) {
    if (!has_something_to_fold(pass, subject->node)) return;
    pm_arena *arena = pm_arena_new();
    fold *self = pm_arena_alloc(arena, 1, sizeof *self);
    if (self) {
        *self = (fold){.pass = pass, .arena = arena, .subject = subject, .members_at = SIZE_MAX};
        pm_node *folded = gather_sources(self) ? join_sources(self) : NULL;
        if (!pass->is_over_budget) subject->folded = folded;
    }
    if (pm_arena_failed(arena)) pm_arena_keep(pass->arena, NULL);
    pm_arena_free(arena);
}
