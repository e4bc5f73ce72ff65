/* `patternProperties` for a dialect that has only `properties` and `additionalProperties`. */
#include "plugins/common/pattern/pattern.h"
#include "plugins/passes/downgrade/downgrade.h"

typedef struct patterned {
    const downgrade *self;
    pm_node *node;
    pm_constraint *patterns;
    pm_constraint *named;
    pm_map *names;
    bool is_exact;
} patterned;

static const regex *compile(const patterned *at, pm_text source) {
    return pattern_new(at->self->arena, pm_schema_context(pm_node_schema(at->node)), source);
}

static pattern_answer test(const patterned *at, const regex *pattern, pm_text subject) {
    pattern_answer answer =
        pattern ? pattern_match(pattern, subject.bytes, subject.size) : PATTERN_NO_MEMORY;
    if (answer == PATTERN_NO_MEMORY) pm_arena_keep(at->self->arena, NULL);
    return answer;
}

/* Without "$" or a look-around, a pattern that matches nothing at the start matches every name. */
static bool matches_every_name(const patterned *at, pm_text source) {
    if (memchr(source.bytes, '$', source.size) || memmem(source.bytes, source.size, "(?", 2) ||
        memmem(source.bytes, source.size, "\\B", 2)) {
        return false;
    }
    return test(at, compile(at, source), (pm_text){"", 0}) == PATTERN_YES;
}

/* The names of "^a$" and "^(a|b)$"; none for any other pattern. */
static pm_list listed_names(const patterned *at, pm_text source) {
    static const char special[] = "\\^$.*+?()[]{}|";
    pm_list names = {0};
    if (source.size < 2 || source.bytes[0] != '^' || source.bytes[source.size - 1] != '$')
        return names;
    const char *next = source.bytes + 1;
    const char *end = source.bytes + source.size - 1;
    bool is_group = next < end && *next == '(' && end[-1] == ')';
    if (is_group) {
        next += strncmp(next, "(?:", 3) ? 1 : 3;
        end--;
    }
    while (next <= end) {
        pm_text *name = pm_arena_alloc(at->self->arena, 1, sizeof *name);
        char *bytes = pm_arena_alloc(at->self->arena, (size_t)(end - next) + 1, 1);
        if (!name || !bytes) break;
        for (; next < end && !(is_group && *next == '|'); next++) {
            bool is_escaped =
                *next == '\\' && next + 1 < end && next[1] && strchr(special, next[1]);
            if (!is_escaped && strchr(special, *next)) return (pm_list){0};
            next += is_escaped;
            bytes[name->size++] = *next;
        }
        name->bytes = bytes;
        pm_list_push(&names, at->self->arena, name);
        next++;
    }
    return names;
}

static void name_listed_members(patterned *at, const pm_list *names) {
    for (size_t i = 0; i < names->count; i++) {
        const pm_text *name = names->items[i];
        if (pm_map_get(at->names, name->bytes, name->size)) continue;
        if (!at->named) at->named = pm_constraint_add_sibling(at->patterns, "properties", NULL);
        pm_map_set(at->names, name->bytes, name->size, name);
        pm_constraint_add_named_child(at->named, *name, pm_node_new_boolean(at->node, true));
    }
}

static void apply_to_named_members(patterned *at, pm_text source, pm_node *schema) {
    const regex *pattern = compile(at, source);
    for (size_t i = 0; pattern && i < pm_constraint_child_count(at->named); i++) {
        pm_text name = pm_constraint_key(at->named, i);
        pattern_answer answer = test(at, pattern, name);
        at->is_exact &= answer == PATTERN_YES || answer == PATTERN_NO;
        if (answer != PATTERN_YES) continue;
        pm_constraint_set_child(at->named, i,
                                pm_compose_both(pm_constraint_child(at->named, i), schema));
    }
}

/* What a member without a name of its own must pass, or at least may. */
static pm_node *schema_for_others(patterned *at, pm_list *for_all, pm_list *for_some,
                                  pm_node *otherwise) {
    pm_node *certain = for_all->count ? pm_compose_all_of(at->node, for_all) : otherwise;
    bool all_agree = true;
    bool allows_anything = pm_node_accepts_all(certain);
    for (size_t i = 0; i < for_some->count; i++) {
        bool adds_nothing = for_all->count && pm_node_accepts_all(for_some->items[i]);
        all_agree &= adds_nothing || nodes_are_equal(for_some->items[i], certain);
        allows_anything |= pm_node_accepts_all(for_some->items[i]);
    }
    at->is_exact &= all_agree;
    if (all_agree || for_all->count) return certain;
    if (allows_anything) return pm_node_new_boolean(at->node, true);
    pm_list_push(for_some, at->self->arena, otherwise);
    return pm_compose_any_of(at->node, for_some);
}

void rewrite_pattern_properties(const downgrade *self, pm_constraint *patterns) {
    pm_node *node = pm_constraint_node(patterns);
    patterned at = {self, node, patterns, pm_node_find(node, "properties"), pm_map_new(self->arena),
                    true};
    pm_list for_all = {0};
    pm_list for_some = {0};
    for (size_t i = 0; i < pm_constraint_child_count(at.named); i++) {
        pm_map_set(at.names, pm_constraint_key(at.named, i).bytes,
                   pm_constraint_key(at.named, i).size, at.named);
    }
    for (size_t i = 0; i < pm_constraint_child_count(patterns); i++) {
        pm_text source = pm_constraint_key(patterns, i);
        pm_list names = listed_names(&at, source);
        name_listed_members(&at, &names);
        if (names.count) continue;
        pm_list_push(matches_every_name(&at, source) ? &for_all : &for_some, self->arena,
                     pm_constraint_child(patterns, i));
    }
    for (size_t i = 0; i < pm_constraint_child_count(patterns); i++) {
        apply_to_named_members(&at, pm_constraint_key(patterns, i),
                               pm_constraint_child(patterns, i));
    }
    pm_constraint *others = pm_node_find(node, "additionalProperties");
    pm_node *otherwise = others ? pm_constraint_child(others, 0) : pm_node_new_boolean(node, true);
    pm_node *schema = schema_for_others(&at, &for_all, &for_some, otherwise);
    if (others) {
        pm_constraint_set_child(others, 0, schema);
    } else if (schema != otherwise && pm_node_size(schema) + pm_node_is_false(schema)) {
        pm_constraint_add_child(pm_constraint_add_sibling(patterns, "additionalProperties", NULL),
                                schema);
    }
    if (at.is_exact) {
        pm_constraint_remove(patterns);
        return;
    }
    pm_rewrite_give_up_on(
        patterns, PM_MASK(PM_OBJECT),
        pm_arena_printf(
            self->arena,
            "%s cannot match names by pattern; any other member may be what a pattern allows",
            self->target));
}

/* Every meta-schema wants each name once. */
void rewrite_repeated_names(const downgrade *self, pm_constraint *required) {
    const json_t *names = pm_constraint_operand(required);
    if (json_array_size(names) < 2) return;
    json_t *seen = json_object();
    json_t *distinct = json_array();
    int failed = 0;
    for (size_t i = 0; i < json_array_size(names); i++) {
        json_t *name = json_array_get(names, i);
        if (json_object_getn(seen, json_string_value(name), json_string_length(name))) continue;
        failed |=
            json_object_setn_nocheck(seen, json_string_value(name), json_string_length(name), name);
        failed |= json_array_append(distinct, name);
    }
    if (failed) pm_arena_keep(self->arena, NULL);
    if (json_array_size(distinct) < json_array_size(names))
        pm_constraint_set_operand(required, json_incref(distinct));
    json_decref(seen);
    json_decref(distinct);
}
