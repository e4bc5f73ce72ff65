/* The slot of objects.
 *
 * `additionalProperties` sees only the names and patterns of its own node. So every name that any
 * node mentions becomes a member, which takes in what each node says about it, and for all other
 * names each `additionalProperties` is placed by the patterns that escape it. */
#include "plugins/kit/shape/internal.h"

enum { SHORT_OBJECT = 8 };

/* A member or a pattern while its shapes are being gathered. */
typedef struct entry {
    pm_shape_member member;
    pm_list shapes;
    const pm_node *claimed_by; /* the node in hand, when its own keywords cover this entry */
} entry;

typedef struct table {
    pm_list entries;
    pm_map *by_name;
} table;

typedef struct gathering {
    folding *fold;
    pm_arena *arena;
    table members;
    table patterns;
    pm_list rest;
    pm_shape_remainder *remainders;
    size_t remainder_count;
} gathering;

static entry *entry_for(gathering *state, table *in, pm_text name) {
    entry *found = pm_map_get(in->by_name, name.bytes, name.size);
    if (found) return found;
    if (!in->by_name) in->by_name = pm_map_new(state->arena);
    found = pm_arena_alloc(state->arena, 1, sizeof *found);
    if (!found) return NULL;
    found->member.name = name;
    pm_map_set(in->by_name, name.bytes, name.size, found);
    pm_list_push(&in->entries, state->arena, found);
    return found;
}

static const pm_shape *child_shape(const gathering *state, const pm_constraint *of, size_t index) {
    return pm_shape_of(state->fold->set, pm_constraint_child(of, index));
}

static void gather_named(gathering *state, pm_term term, table *into) {
    const pm_constraint *found = NULL;
    for (size_t at = 0; (found = fold_next(state->fold, term, &at));) {
        for (size_t i = 0; i < pm_constraint_child_count(found); i++) {
            entry *named = entry_for(state, into, pm_constraint_key(found, i));
            if (!named) return;
            named->member.declared = true;
            pm_list_push(&named->shapes, state->arena, child_shape(state, found, i));
        }
    }
}

static void gather_required(gathering *state) {
    const pm_constraint *found = NULL;
    for (size_t at = 0; (found = fold_next(state->fold, PM_TERM_REQUIRED, &at));) {
        const json_t *names = pm_constraint_operand(found);
        for (size_t i = 0; i < json_array_size(names); i++) {
            entry *named =
                entry_for(state, &state->members, pm_string_text(json_array_get(names, i)));
            if (named) named->member.required = true;
        }
    }
    for (size_t i = 0; i < state->fold->demands.count; i++) {
        const demand *asked = state->fold->demands.items[i];
        entry *named = entry_for(state, &state->members, asked->name);
        if (!named) return;
        named->member.required |= asked->required;
        pm_list_push(&named->shapes, state->arena, asked->value);
    }
}

/* A rule that says nothing would only hide that a member is one named node. */
static void add_rule(gathering *state, entry *to, const pm_shape *rule) {
    if (!is_blank(rule)) pm_list_push(&to->shapes, state->arena, rule);
}

static void claim_keys(const table *in, const pm_constraint *holder) {
    for (size_t i = 0; i < pm_constraint_child_count(holder); i++) {
        pm_text key = pm_constraint_key(holder, i);
        entry *named = pm_map_get(in->by_name, key.bytes, key.size);
        if (named) named->claimed_by = pm_constraint_node(holder);
    }
}

/* Gives each member the patterns that fit it. False when some match could not be decided; such a
 * member is claimed all the same, so that the slot says no more than is true. */
static bool apply_patterns(gathering *state, const pm_constraint *patterns) {
    bool is_decided = true;
    for (size_t i = 0; i < pm_constraint_child_count(patterns); i++) {
        for (size_t j = 0; j < state->members.entries.count; j++) {
            entry *named = state->members.entries.items[j];
            pm_shape_answer fits = pm_term_pattern_matches(
                state->fold->set, pm_constraint_key(patterns, i), named->member.name);
            if (fits == PM_SHAPE_YES) add_rule(state, named, child_shape(state, patterns, i));
            if (fits != PM_SHAPE_NO) named->claimed_by = pm_constraint_node(patterns);
            is_decided &= fits != PM_SHAPE_UNKNOWN;
        }
    }
    return is_decided;
}

static void add_remainder(gathering *state, const pm_constraint *patterns, const pm_shape *rule) {
    size_t count = pm_constraint_child_count(patterns);
    pm_text *except = pm_arena_alloc(state->fold->set->arena, count, sizeof *except);
    if (!except || !state->remainders) return;
    for (size_t i = 0; i < count; i++) except[i] = pm_constraint_key(patterns, i);
    state->remainders[state->remainder_count++] = (pm_shape_remainder){except, count, rule};
}

static void apply_additional(gathering *state, const pm_constraint *additional,
                             const pm_constraint *patterns) {
    const pm_node *node = pm_constraint_node(additional);
    const pm_shape *rule = child_shape(state, additional, 0);
    pm_list_push(&state->rest, state->arena, rule);
    if (is_blank(rule)) return;
    claim_keys(&state->members, pm_term_find(node, PM_TERM_PROPERTIES));
    for (size_t i = 0; i < state->members.entries.count; i++) {
        entry *named = state->members.entries.items[i];
        if (named->claimed_by != node) add_rule(state, named, rule);
    }
    size_t own = pm_constraint_child_count(patterns);
    for (size_t i = 0; !own && i < state->patterns.entries.count; i++) {
        add_rule(state, state->patterns.entries.items[i], rule);
    }
    if (own && own < state->patterns.entries.count) add_remainder(state, patterns, rule);
}

/* Handles the rules of one node together, at the first of them that it has. */
static void apply_rules(gathering *state) {
    const pm_shape *flat = state->fold->flat;
    for (size_t i = 0; i < flat->part_count; i++) {
        pm_term term = flat->parts[i].term;
        if (term != PM_TERM_PATTERN_PROPERTIES && term != PM_TERM_ADDITIONAL_PROPERTIES) continue;
        const pm_node *node = pm_constraint_node(flat->parts[i].subject);
        const pm_constraint *patterns = pm_term_find(node, PM_TERM_PATTERN_PROPERTIES);
        const pm_constraint *additional = pm_term_find(node, PM_TERM_ADDITIONAL_PROPERTIES);
        if (patterns && term != PM_TERM_PATTERN_PROPERTIES) continue;
        bool is_decided = apply_patterns(state, patterns);
        if (additional) apply_additional(state, additional, patterns);
        if (!is_decided) fold_refine(state->fold, PM_SHAPE_OTHER, patterns, 0);
        if (!is_decided && additional) fold_refine(state->fold, PM_SHAPE_OTHER, additional, 0);
    }
}

static void finish_members(const gathering *state, pm_shape_object *object) {
    pm_shape_set *set = state->fold->set;
    size_t count = state->members.entries.count;
    pm_shape_member *members = pm_arena_alloc(set->arena, count, sizeof *members);
    pm_map *by_name = count > SHORT_OBJECT ? pm_map_new(set->arena) : NULL;
    for (size_t i = 0; members && i < count; i++) {
        const entry *named = state->members.entries.items[i];
        members[object->member_count++] = named->member;
        members[i].value = set_join(set, &named->shapes);
        if (by_name) pm_map_set(by_name, members[i].name.bytes, members[i].name.size, &members[i]);
    }
    object->members = members;
    state->fold->draft->members_by_name = by_name;
}

static void finish_others(const gathering *state, pm_shape_object *object) {
    pm_shape_set *set = state->fold->set;
    size_t count = state->patterns.entries.count;
    pm_shape_pattern *patterns = pm_arena_alloc(set->arena, count, sizeof *patterns);
    for (size_t i = 0; patterns && i < count; i++) {
        const entry *named = state->patterns.entries.items[i];
        patterns[object->pattern_count++] =
            (pm_shape_pattern){named->member.name, set_join(set, &named->shapes)};
    }
    object->patterns = patterns;
    object->rest = set_join(set, &state->rest);
    object->remainders = state->remainders;
    object->remainder_count = state->remainder_count;

    pm_list names = {0};
    const pm_constraint *found = NULL;
    for (size_t at = 0; (found = fold_next(state->fold, PM_TERM_PROPERTY_NAMES, &at));) {
        pm_list_push(&names, state->arena, child_shape(state, found, 0));
    }
    object->names = set_join(set, &names);
}

static pm_shape_dependency dependency_on_names(pm_shape_set *set, pm_text name,
                                               const json_t *names) {
    pm_text *required = pm_arena_alloc(set->arena, json_array_size(names), sizeof *required);
    pm_shape_dependency dependency = {name, required, 0, set->any};
    for (size_t i = 0; required && i < json_array_size(names); i++) {
        required[dependency.required_count++] = pm_string_text(json_array_get(names, i));
    }
    return dependency;
}

static void fold_dependencies(const gathering *state, pm_shape_object *object) {
    pm_shape_set *set = state->fold->set;
    const pm_shape *flat = state->fold->flat;
    size_t most = 0;
    for (size_t i = 0; i < flat->part_count; i++) {
        const part *atom = &flat->parts[i];
        if (atom->term == PM_TERM_DEPENDENT_SCHEMAS)
            most += pm_constraint_child_count(atom->subject);
        if (atom->term != PM_TERM_DEPENDENT_REQUIRED) continue;
        most += json_object_size(pm_constraint_operand(atom->subject));
    }
    pm_shape_dependency *all = pm_arena_alloc(set->arena, most, sizeof *all);
    const pm_constraint *found = NULL;
    for (size_t at = 0; all && (found = fold_next(state->fold, PM_TERM_DEPENDENT_REQUIRED, &at));) {
        pm_text name = {0};
        json_t *names = NULL;
        json_object_keylen_foreach (pm_constraint_operand(found), name.bytes, name.size, names) {
            if (!json_array_size(names)) continue;
            all[object->dependency_count++] = dependency_on_names(set, name, names);
        }
    }
    for (size_t at = 0; all && (found = fold_next(state->fold, PM_TERM_DEPENDENT_SCHEMAS, &at));) {
        for (size_t i = 0; i < pm_constraint_child_count(found); i++) {
            pm_shape_dependency added = {.name = pm_constraint_key(found, i),
                                         .whole = child_shape(state, found, i)};
            if (!is_blank(added.whole)) all[object->dependency_count++] = added;
        }
    }
    object->dependencies = all;
}

static bool mentions_objects(const folding *fold) {
    for (size_t i = 0; i < fold->flat->part_count; i++) {
        if (fold->flat->parts[i].term >= PM_TERM_PROPERTIES) return true;
    }
    return fold->demands.count > 0;
}

void fold_object(folding *fold) {
    if (!mentions_objects(fold)) return;
    pm_shape_set *set = fold->set;
    pm_shape_object *object = pm_arena_alloc(set->arena, 1, sizeof *object);
    if (!object) return;
    gathering state = {.fold = fold, .arena = pm_arena_new()};
    state.remainders = pm_arena_alloc(set->arena, fold_count(fold, PM_TERM_PATTERN_PROPERTIES),
                                      sizeof *state.remainders);
    gather_named(&state, PM_TERM_PROPERTIES, &state.members);
    gather_named(&state, PM_TERM_PATTERN_PROPERTIES, &state.patterns);
    gather_required(&state);
    apply_rules(&state);
    finish_members(&state, object);
    finish_others(&state, object);
    fold_dependencies(&state, object);
    object->size = fold_range(fold, PM_TERM_MIN_PROPERTIES, PM_TERM_MAX_PROPERTIES);
    if (pm_arena_failed(state.arena)) set_fail(set);
    pm_arena_free(state.arena);

    fold->draft->view.object = object;
    if (object->member_count || object->pattern_count || object->dependency_count ||
        !range_is_open(object->size) || !is_blank(object->rest) || !is_blank(object->names)) {
        fold->draft->view.constrained |= MASK_OBJECT;
    }
}

const pm_shape_member *draft_member(const draft *of, pm_text name) {
    if (of->members_by_name) return pm_map_get(of->members_by_name, name.bytes, name.size);
    const pm_shape_object *object = of->view.object;
    for (size_t i = 0; i < object->member_count; i++) {
        if (pm_same_text(object->members[i].name, name)) return &object->members[i];
    }
    return NULL;
}

static pm_shape_answer escapes(pm_shape_set *set, const pm_shape_remainder *remainder,
                               pm_text name) {
    for (size_t i = 0; i < remainder->except_count; i++) {
        pm_shape_answer fits = pm_term_pattern_matches(set, remainder->except[i], name);
        if (fits != PM_SHAPE_NO) return fits;
    }
    return PM_SHAPE_NO;
}

const pm_shape *draft_member_shape(pm_shape_set *set, const draft *of, pm_text name) {
    const pm_shape_member *member = draft_member(of, name);
    if (member) return member->value;
    const pm_shape_object *object = of->view.object;
    const pm_shape *joined = NULL;
    for (size_t i = 0; i < object->pattern_count; i++) {
        const pm_shape_pattern *rule = &object->patterns[i];
        pm_shape_answer fits = pm_term_pattern_matches(set, rule->pattern, name);
        if (fits == PM_SHAPE_UNKNOWN) return NULL;
        if (fits == PM_SHAPE_YES)
            joined = joined ? pm_shape_intersect(joined, rule->value) : rule->value;
    }
    /* A name that fits no pattern escapes no remainder, and `rest` has them all. */
    if (!joined) return object->rest;
    for (size_t i = 0; i < object->remainder_count; i++) {
        pm_shape_answer escaped = escapes(set, &object->remainders[i], name);
        if (escaped == PM_SHAPE_UNKNOWN) return NULL;
        if (escaped == PM_SHAPE_NO)
            joined = pm_shape_intersect(joined, object->remainders[i].value);
    }
    return joined;
}
