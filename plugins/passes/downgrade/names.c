/* `propertyNames` for a dialect without it. Names that can be listed become the `properties` of a
 * closed object. Otherwise the schema of names becomes one pattern, which closes the object. */
#include "plugins/common/pattern/pattern.h"
#include "plugins/passes/downgrade/downgrade.h"

enum {
    DEEPEST_SCHEMA = 12,
    MOST_NODES = 200,
    LONGEST_REPETITION = 65535,
    MOST_BRANCHES_OF_ONE_OF = 8
};

typedef struct translation {
    pm_buffer pattern;
    size_t nodes;
    bool failed;
} translation;

static void write_test(translation *self, const pm_node *node, size_t depth);

static bool is_about_strings(const pm_constraint *constraint) {
    return pm_constraint_applies(constraint) &&
           (pm_constraint_keyword(constraint)->kinds & PM_MASK(PM_STRING));
}

static bool allows_strings(const json_t *types) {
    if (json_is_string(types)) return !strcmp(json_string_value(types), "string");
    for (size_t i = 0; i < json_array_size(types); i++) {
        if (allows_strings(json_array_get(types, i))) return true;
    }
    return false;
}

static pm_text text_in(const json_t *string) {
    return (pm_text){json_string_value(string), json_string_length(string)};
}

static size_t value_count(const pm_constraint *listing) {
    return pm_has_id(listing, "const") ? 1 : json_array_size(pm_constraint_operand(listing));
}

static const json_t *value_at(const pm_constraint *listing, size_t index) {
    const json_t *operand = pm_constraint_operand(listing);
    return pm_has_id(listing, "const") ? operand : json_array_get(operand, index);
}

static void write_values(translation *self, const pm_constraint *listing) {
    size_t written = 0;
    for (size_t i = 0; i < value_count(listing); i++) {
        if (!pm_json_is_string(value_at(listing, i))) continue;
        pm_buffer_puts(&self->pattern, written++ ? "|" : "(?=(?:");
        pattern_write_literal(&self->pattern, text_in(value_at(listing, i)));
    }
    pm_buffer_puts(&self->pattern, written ? ")$)" : "(?!)");
}

/* Groups are numbered and named across the whole pattern, so references to them cannot move. */
static bool refers_to_groups(pm_text source) {
    for (size_t i = 0; i + 1 < source.size; i++) {
        char next = source.bytes[i + 1];
        if (source.bytes[i] == '\\' && (next == 'k' || (next >= '1' && next <= '9'))) return true;
        if (source.bytes[i] == '?' && next == '<' && i + 2 < source.size &&
            !strchr("=!", source.bytes[i + 2]))
            return true;
        i += source.bytes[i] == '\\';
    }
    return false;
}

static void write_search(translation *self, pm_text source) {
    pm_buffer_puts(&self->pattern, "(?=[\\s\\S]*?(?:");
    pm_status status = pattern_write_strict(&self->pattern, source);
    self->pattern.failed |= status == PM_ERROR_MEMORY;
    self->failed |= refers_to_groups(source) || status != PM_OK;
    pm_buffer_puts(&self->pattern, "))");
}

static void write_length(translation *self, const json_t *count, bool is_least) {
    double length = json_number_value(count);
    self->failed |= !json_is_number(count) || length >= LONGEST_REPETITION;
    if (self->failed) return;
    pm_buffer_printf(&self->pattern, "(?%c[\\s\\S]{%u})", is_least ? '=' : '!',
                     (unsigned)length + !is_least);
}

static void write_negated(translation *self, const pm_node *node, size_t depth) {
    pm_buffer_puts(&self->pattern, "(?!");
    write_test(self, node, depth);
    pm_buffer_puts(&self->pattern, ")");
}

static void write_union(translation *self, const pm_constraint *branches, size_t depth) {
    size_t count = pm_constraint_child_count(branches);
    bool is_exclusive = pm_has_id(branches, "oneOf");
    self->failed |= is_exclusive && count > MOST_BRANCHES_OF_ONE_OF;
    for (size_t i = 0; i < count && !self->failed; i++) {
        pm_buffer_puts(&self->pattern, i ? "|" : "(?:");
        write_test(self, pm_constraint_child(branches, i), depth);
        for (size_t j = 0; is_exclusive && j < count; j++) {
            if (j != i) write_negated(self, pm_constraint_child(branches, j), depth);
        }
    }
    pm_buffer_puts(&self->pattern, ")");
}

static void write_condition(translation *self, const pm_node *node, size_t depth) {
    pm_buffer_puts(&self->pattern, "(?:");
    write_test(self, pm_child_named(node, "if"), depth);
    write_test(self, pm_child_named(node, "then"), depth);
    pm_buffer_puts(&self->pattern, "|");
    write_negated(self, pm_child_named(node, "if"), depth);
    write_test(self, pm_child_named(node, "else"), depth);
    pm_buffer_puts(&self->pattern, ")");
}

static void write_constraint(translation *self, const pm_constraint *constraint, size_t depth) {
    const json_t *operand = pm_constraint_operand(constraint);
    size_t count = pm_constraint_child_count(constraint);
    if (pm_has_id(constraint, "type")) {
        if (!allows_strings(operand)) pm_buffer_puts(&self->pattern, "(?!)");
    } else if (pm_has_id(constraint, "enum") || pm_has_id(constraint, "const")) {
        write_values(self, constraint);
    } else if (pm_has_id(constraint, "pattern")) {
        write_search(self, text_in(operand));
    } else if (pm_has_id(constraint, "minLength") || pm_has_id(constraint, "maxLength")) {
        write_length(self, operand, pm_has_id(constraint, "minLength"));
    } else if (pm_has_id(constraint, "allOf") || (pm_has_id(constraint, "$ref") && count)) {
        for (size_t i = 0; i < count; i++)
            write_test(self, pm_constraint_child(constraint, i), depth);
    } else if (pm_has_id(constraint, "anyOf") || pm_has_id(constraint, "oneOf")) {
        write_union(self, constraint, depth);
    } else if (pm_has_id(constraint, "not")) {
        write_negated(self, pm_constraint_child(constraint, 0), depth);
    } else if (pm_has_id(constraint, "if")) {
        write_condition(self, pm_constraint_node(constraint), depth);
    } else if (pm_constraint_expansion(constraint)) {
        write_test(self, pm_constraint_expansion(constraint), depth);
    } else {
        self->failed |= !pm_has_id(constraint, "then") && !pm_has_id(constraint, "else");
    }
}

/* Appends look-aheads that hold at the start of just the names that the node accepts. */
static void write_test(translation *self, const pm_node *node, size_t depth) {
    self->failed |= depth > DEEPEST_SCHEMA || ++self->nodes > MOST_NODES;
    if (pm_node_is_false(node)) pm_buffer_puts(&self->pattern, "(?!)");
    for (size_t i = 0; i < pm_node_size(node) && !self->failed; i++) {
        if (is_about_strings(pm_node_at(node, i)))
            write_constraint(self, pm_node_at(node, i), depth + 1);
    }
}

/* The one constraint that says anything about a name, through references; else NULL. */
static const pm_constraint *only_constraint(const pm_node *node) {
    for (size_t depth = 0; depth < DEEPEST_SCHEMA; depth++) {
        const pm_constraint *only = NULL;
        for (size_t i = 0; i < pm_node_size(node); i++) {
            const pm_constraint *constraint = pm_node_at(node, i);
            if (!is_about_strings(constraint)) continue;
            if (pm_has_id(constraint, "type") && allows_strings(pm_constraint_operand(constraint)))
                continue;
            if (only) return NULL;
            only = constraint;
        }
        if (!pm_has_id(only, "$ref")) return only;
        node = pm_constraint_child(only, 0);
    }
    return NULL;
}

static void allow_listed(pm_node *closed, const pm_constraint *listing) {
    pm_constraint *properties = pm_node_add(closed, "properties", NULL);
    pm_map *seen = pm_map_new(pm_arena_of(closed));
    for (size_t i = 0; i < value_count(listing); i++) {
        pm_text name = text_in(value_at(listing, i));
        if (!pm_json_is_string(value_at(listing, i)) || pm_map_get(seen, name.bytes, name.size))
            continue;
        pm_map_set(seen, name.bytes, name.size, listing);
        pm_constraint_add_named_child(properties, name, pm_node_new(closed));
    }
}

static void allow_matching(pm_node *closed, pm_text source) {
    pm_constraint_add_named_child(pm_node_add(closed, "patternProperties", NULL), source,
                                  pm_node_new(closed));
}

/* An object schema that allows just the names, or NULL. */
static pm_node *closed_to(const downgrade *self, const pm_node *names) {
    const pm_constraint *only = only_constraint(names);
    bool has_patterns = can_write(self, "patternProperties");
    pm_node *closed = pm_node_new(names);
    translation whole = {0};
    pm_buffer_puts(&whole.pattern, "^");
    write_test(&whole, names, 0);
    if (whole.pattern.failed) pm_arena_keep(self->arena, NULL);
    bool says_nothing = !whole.failed && whole.pattern.size == 1;
    if (pm_has_id(only, "enum") || pm_has_id(only, "const")) {
        allow_listed(closed, only);
    } else if (pm_has_id(only, "pattern") && has_patterns) {
        allow_matching(closed, text_in(pm_constraint_operand(only)));
    } else if (!whole.failed && !says_nothing && has_patterns) {
        allow_matching(closed, (pm_text){pm_buffer_text(&whole.pattern), whole.pattern.size});
    }
    pm_buffer_release(&whole.pattern);
    if (!pm_node_size(closed)) return says_nothing ? closed : NULL;
    pm_constraint_add_child(pm_node_add(closed, "additionalProperties", NULL),
                            pm_node_new_boolean(names, false));
    return closed;
}

void rewrite_property_names(const downgrade *self, pm_constraint *constraint) {
    const pm_node *names = pm_constraint_child(constraint, 0);
    pm_node *closed = pm_node_is_false(names)
                          ? pm_compose_with(names, "maxProperties", json_integer(0))
                          : closed_to(self, names);
    if (closed) {
        pm_rewrite_replace(constraint, closed);
        return;
    }
    pm_rewrite_give_up_on(constraint, PM_MASK(PM_OBJECT),
                          pm_arena_printf(self->arena,
                                          "%s cannot check these names; any name is allowed",
                                          self->target));
}
