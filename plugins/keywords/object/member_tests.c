/* The keywords of members.c, tested in one pass over the members. No name stands twice in an
 * object, so counting the required ones is enough. */
#include "plugins/keywords/object/members.h"

/* What a pass has to do. Each combination in use is compiled on its own. */
enum {
    WITH_OTHERS = 1,   /* test the members that are not declared */
    WITH_PATTERNS = 2, /* try the patterns on the declared ones too */
    WITH_TRACKING = 4
};

enum { MOST_JOINED_NAMES = 128 };

/* Sets `*is_known` on a match. */
static bool test_patterns(const member_rules *rules, const pm_member *member, bool *is_known,
                          pm_run *run) {
    for (size_t i = 0; i < rules->pattern_count; i++) {
        const member_pattern *each = &rules->patterns[i];
        if (*is_known && each->node->accepts >> member->value.kind & 1) continue;
        pm_charge(run, 1 + member->key_size / 4);
        if (!pattern_test(each->pattern, member->key, member->key_size, run)) continue;
        *is_known = true;
        if (!apply_quickly(each->node, &member->value, run)) return false;
    }
    return true;
}

__attribute__((noinline)) static bool test_other(const member_rules *rules, const pm_member *member,
                                                 pm_run *run) {
    bool is_known = false;
    return test_patterns(rules, member, &is_known, run) &&
           (is_known || !rules->additional ||
            apply_quickly(rules->additional, &member->value, run));
}

__attribute__((always_inline)) static inline bool
test_members(const member_rules *rules, const pm_value *object, pm_run *run, unsigned work) {
    uint32_t missing = (uint32_t)rules->required_count;
    if (object->size < missing) return false;
    if (!object->size) return true;
    const pm_member *member = object->as.members;
    for (const pm_member *end = member + object->size; member < end; member++) {
        const name_entry *entry = names_find_key(&rules->names, member);
        if (entry) missing -= entry->count;
        bool is_known = entry && entry->value;
        if (__builtin_expect(is_known, 1) && !apply_quickly(entry->value, &member->value, run))
            return false;
        if (work == WITH_OTHERS && !is_known && !test_other(rules, member, run)) return false;
        if (!(work & WITH_PATTERNS)) continue;
        if (!test_patterns(rules, member, &is_known, run)) return false;
        if (!is_known && rules->additional) {
            if (!apply_quickly(rules->additional, &member->value, run)) return false;
            is_known = true;
        }
        if (work & WITH_TRACKING && is_known) {
            pm_mark_evaluated(run, object, (size_t)(member - object->as.members));
        }
    }
    return !missing;
}

static bool test_named(const void *rules, const pm_value *object, pm_run *run) {
    return test_members(rules, object, run, 0);
}

static bool test_with_others(const void *rules, const pm_value *object, pm_run *run) {
    return test_members(rules, object, run, WITH_OTHERS);
}

static bool test_with_patterns(const void *rules, const pm_value *object, pm_run *run) {
    return test_members(rules, object, run, WITH_OTHERS | WITH_PATTERNS);
}

static bool test_tracked(const void *rules, const pm_value *object, pm_run *run) {
    return test_members(rules, object, run, WITH_OTHERS | WITH_PATTERNS | WITH_TRACKING);
}

/* One name is found sooner by going through the members' hashes. */
static bool test_one_name(const void *data, const pm_value *object, pm_run *run) {
    const name_entry *only = ((const member_rules *)data)->names.entries;
    const pm_member *member = object->as.members;
    for (uint32_t left = object->size; left; left--, member++) {
        if (member->key_hash != only->hash || member->key_size != only->size) continue;
        if (!entry_has_text(only, member->key)) continue;
        return !only->value || apply_quickly(only->value, &member->value, run);
    }
    return !only->count;
}

/* An object that is a map: one schema for every member. */
static bool test_map(const void *data, const pm_value *object, pm_run *run) {
    const pm_compiled *node = ((const member_rules *)data)->additional;
    for (size_t i = 0; i < object->size; i++) {
        if (!apply_quickly(node, &object->as.members[i].value, run)) return false;
    }
    return true;
}

static bool test_both(const void *data, const pm_value *value, pm_run *run) {
    const pm_compiled *const *both = data;
    return pm_apply(both[0], value, run) && pm_apply(both[1], value, run);
}

/* Neither need be finished, so their masks cannot be read yet. */
static const pm_compiled *both_nodes(pm_arena *arena, const pm_compiled *a, const pm_compiled *b) {
    if (!a || !b || a == b) return a ? a : b;
    pm_compiled *made = pm_arena_alloc(arena, 1, sizeof *made);
    const pm_compiled **both = pm_arena_alloc(arena, 2, sizeof(pm_compiled *));
    if (!made || !both) return NULL;
    both[0] = a;
    both[1] = b;
    for (size_t kind = 0; kind < PM_KIND_COUNT; kind++)
        made->slots[kind] = (pm_slot){test_both, both};
    return made;
}

/* allOf: [{properties: {a}}, {properties: {b}, required: [a]}] takes one pass, not two. */
static pm_slot join_named(pm_compiler *compiler, const pm_slot *passes, size_t count) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++) total += ((const member_rules *)passes[i].data)->names.count;
    if (total > MOST_JOINED_NAMES) return (pm_slot){0};
    pm_arena *arena = pm_compile_arena(compiler);
    member_rules *joined = pm_arena_alloc(arena, 1, sizeof *joined);
    if (!joined || !names_start(&joined->names, arena, total)) return (pm_slot){0};
    for (size_t i = 0; i < count; i++) {
        const name_table *names = &((const member_rules *)passes[i].data)->names;
        for (const name_entry *each = names->entries; each < names->entries + names->count;
             each++) {
            name_entry *entry = names_add_entry(&joined->names, arena, each);
            if (!entry) return (pm_slot){0};
            entry->value = both_nodes(arena, entry->value, each->value);
            joined->required_count += each->count && !entry->count;
            entry->count |= each->count;
        }
    }
    return (pm_slot){joined->names.count == 1 ? test_one_name : test_named, joined};
}

static bool any_child_limits(const pm_constraint *constraint) {
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        if (!pm_node_accepts_all(pm_constraint_child(constraint, i))) return true;
    }
    return false;
}

pm_test *choose_member_test(pm_compiler *compiler, const member_rules *rules, bool limits_others) {
    if (pm_compile_tracks(compiler)) return test_tracked;
    if (any_child_limits(rules->pattern_properties)) return test_with_patterns;
    if (limits_others)
        return rules->names.count || rules->pattern_count ? test_with_others : test_map;
    if (!rules->names.count) return NULL;
    pm_compile_joinable(compiler, test_named, join_named);
    pm_compile_joinable(compiler, test_one_name, join_named);
    return rules->names.count == 1 ? test_one_name : test_named;
}
