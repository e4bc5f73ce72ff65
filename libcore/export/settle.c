/* Settling one node's keywords for a dialect. Afterwards each constraint's `spelling` is the name
 * that it is written under. */
#include "libcore/export/conversion.h"

static void move_to_conjunction(pm_constraint *constraint) {
    pm_node *moved = pm_node_new(constraint->node);
    pm_node_add_copy(moved, constraint);
    node_conjoin_at(constraint, moved);
    pm_constraint_remove(constraint);
}

static void move_children(pm_constraint *from, pm_constraint *to) {
    for (size_t i = 0; i < from->child_count; i++) {
        constraint_push_child(to, from->children[i].key, from->children[i].node);
    }
    pm_constraint_remove(from);
}

/* A JSON object holds a name once. Returns whether the node changed. */
static bool separate_repeat(pm_conversion *self, pm_constraint *constraint) {
    const char *id = pm_constraint_id(constraint);
    pm_constraint *first = constraint->keyword ? pm_node_find(constraint->node, id) : constraint;
    if (first == constraint) return false;
    if (constraint->role == PM_ROLE_DEFINITIONS ||
        !strcmp(id, context_conjunction(self->context))) {
        move_children(constraint, first);
    } else if (!constraint->child_count && !first->child_count && constraint->role == first->role &&
               pm_json_equal(constraint->operand, first->operand)) {
        pm_constraint_remove(constraint);
    } else {
        move_to_conjunction(constraint);
    }
    return true;
}

static void separate_repeats(pm_conversion *self, pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node) && !pm_schema_failed(self->schema);) {
        if (!separate_repeat(self, pm_node_at(node, i))) i++;
    }
}

static bool would_be_hidden(const pm_conversion *self, const pm_constraint *constraint) {
    if (constraint->role == PM_ROLE_DEFINITIONS) return constraint->node != self->schema->root;
    return constraint->role != PM_ROLE_ANNOTATION && constraint->role != PM_ROLE_UNKNOWN &&
           constraint->role != PM_ROLE_DIALECT;
}

/* Returns whether a reference stays on the node, and so hides the rest. */
static bool shield_siblings(pm_conversion *self, pm_node *node) {
    pm_constraint *reference = node_find_role(node, PM_ROLE_REFERENCE);
    if (!reference || !(self->dialect->dialect.flags & PM_DIALECT_REFERENCE_HIDES_SIBLINGS))
        return false;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        if (pm_node_at(node, i) == reference || !would_be_hidden(self, pm_node_at(node, i)))
            continue;
        move_to_conjunction(reference);
        return false;
    }
    return true;
}

/* True when the dialect's meta-schema is known to take the value under this row. */
static bool takes_value(const dialect_row *row, const json_t *value) {
    const pm_keyword *keyword = row->keyword;
    if (!keyword || keyword != row->standard || row->spelling->value_schema) return false;
    if (keyword->subschemas != PM_SUBSCHEMAS_NONE || keyword->references_in) return false;
    return keyword->check_value ? !keyword->check_value(value) : !keyword->value_schema;
}

/* Whether a keyword that has no effect can keep its name and still have none. */
static bool stays_inert(pm_conversion *self, const pm_constraint *constraint, pm_text name,
                        bool is_hidden) {
    const dialect_row *row = dialect_row_named(self->dialect, name);
    bool is_unofficial = row && (row->spelling->flags & PM_SPELLING_UNOFFICIAL) && row->standard &&
                         row->standard->role == PM_ROLE_ANNOTATION;
    if (!row || (is_unofficial && !constraint->keyword)) {
        if (!constraint->keyword && dialects_extension(self->context, name)) return is_hidden;
        bool needs_prefix = self->dialect->dialect.flags & PM_DIALECT_ONLY_EXTENSIONS;
        return !needs_prefix || text_starts_with(name, "x-");
    }
    if (constraint->keyword || !takes_value(row, constraint->operand)) return false;
    /* There a count such as 1.0 would be a wrong value. */
    if ((self->dialect->dialect.flags & PM_DIALECT_INTEGERS_BY_SPELLING) &&
        row->keyword->role == PM_ROLE_ASSERTION && pm_json_kind(constraint->operand) == PM_WHOLE) {
        return false;
    }
    return is_hidden || row->keyword->role == PM_ROLE_ANNOTATION ||
           (row->spelling->flags & PM_SPELLING_ANNOTATES);
}

/* The constraint that has each name. It is made when a node first needs it. */
static pm_map *names_on(pm_conversion *self, const pm_node *node, pm_map **names) {
    if (*names) return *names;
    *names = pm_map_new(self->arena);
    /* Those that the dialect writes go in last, so they keep their names. */
    for (int is_known = 0; is_known <= 1; is_known++) {
        for (size_t i = pm_node_size(node); i--;) {
            const pm_constraint *constraint = pm_node_at(node, i);
            if ((dialect_row_writing(self->dialect, constraint->keyword) != NULL) != is_known)
                continue;
            pm_map_set(*names, constraint->spelling.bytes, constraint->spelling.size, constraint);
        }
    }
    return *names;
}

static bool is_name_taken(const pm_map *names, const pm_constraint *constraint, pm_text name) {
    const pm_constraint *holder = pm_map_get(names, name.bytes, name.size);
    return holder && holder != constraint;
}

static void set_aside(pm_conversion *self, pm_constraint *constraint, pm_map *names) {
    pm_text name = constraint->spelling;
    pm_text renamed = name;
    do {
        pm_buffer longer = {0};
        pm_buffer_puts(&longer, "x-");
        pm_buffer_append(&longer, renamed.bytes, renamed.size);
        renamed.size = longer.size;
        renamed.bytes = text_take(self->arena, &longer);
        if (!renamed.bytes) return;
    } while (is_name_taken(names, constraint, renamed));
    pm_map_set(names, renamed.bytes, renamed.size, constraint);
    pm_finding finding = {.code = "renamed-keyword", .constraint = constraint};
    pm_report_add(self->report, &finding,
                  "\"%.*s\" is written as \"%.*s\", since it has no effect in the source and %s "
                  "would enforce or refuse it",
                  TEXT_ARGS(name), TEXT_ARGS(renamed), self->options.target);
    constraint->spelling = renamed;
}

static void spell_known(pm_conversion *self, pm_constraint *constraint) {
    const dialect_row *row = dialect_row_writing(self->dialect, constraint->keyword);
    if (row && row->spelling->name) {
        constraint->spelling = text_of(row->spelling->name);
        constraint->takes_boolean = row->spelling->flags & PM_SPELLING_TAKES_BOOLEAN;
    } else if (constraint->role == PM_ROLE_DIALECT) {
        pm_constraint_remove(constraint);
    } else if (constraint->role != PM_ROLE_ANNOTATION) {
        pm_finding finding = {.severity = PM_ERROR,
                              .status = PM_ERROR_PLUGIN,
                              .code = "missing-handler",
                              .constraint = constraint};
        pm_report_add(self->report, &finding, "no loaded plugin can write \"%s\" in %s",
                      constraint->keyword->id, self->options.target);
    }
}

static void spell_inert(pm_conversion *self, pm_constraint *constraint, bool is_hidden,
                        pm_map **names) {
    const dialect_row *row = dialect_row_writing(self->dialect, constraint->keyword);
    if ((row && row->spelling->name) || constraint->role == PM_ROLE_UNHANDLED) return;
    pm_text name = constraint->spelling;
    bool could_clash = dialect_row_named(self->dialect, name);
    if (!stays_inert(self, constraint, name, is_hidden) ||
        (could_clash && is_name_taken(names_on(self, constraint->node, names), constraint, name))) {
        set_aside(self, constraint, names_on(self, constraint->node, names));
    }
}

/* Only a meta-schema's top chooses vocabularies, and one dialect covers the whole output. */
static bool belongs_on_root(const pm_conversion *self, const pm_constraint *constraint) {
    if (constraint->role == PM_ROLE_DIALECT) return true;
    if (!constraint->node->is_foreign) return false;
    const pm_dialect *latest = pm_context_dialect(self->context, DEFAULT_DIALECT);
    const char *chooser = latest ? latest->vocabulary_keyword : NULL;
    return chooser && !strcmp(pm_constraint_id(constraint), chooser);
}

void settle_node(pm_conversion *self, pm_node *node) {
    if (!self->dialect) return;
    bool is_top = node == self->schema->root && !self->dialect->dialect.wrap;
    for (size_t i = pm_node_size(node); i--;) {
        pm_constraint *constraint = pm_node_at(node, i);
        if (!is_top && belongs_on_root(self, constraint)) {
            pm_constraint_remove(constraint);
        } else if (pm_constraint_applies(constraint)) {
            apply_export(self, constraint);
        }
    }
    separate_repeats(self, node);
    if (self->dialect->dialect.respell) {
        self->dialect->dialect.respell(self, node);
        separate_repeats(self, node);
    }
    bool is_hidden = shield_siblings(self, node);
    for (size_t i = pm_node_size(node); i--;) {
        if (pm_node_at(node, i)->keyword) spell_known(self, pm_node_at(node, i));
    }
    pm_map *names = NULL;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        spell_inert(self, pm_node_at(node, i), is_hidden, &names);
    }
}
