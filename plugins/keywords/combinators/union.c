/* anyOf and oneOf. For each kind of value only the branches that can take it are tried, and a sole
 * one is folded into the node. For objects, a member that the branches hold to different strings
 * narrows the choice again. */
#include "plugins/keywords/combinators/union.h"

#include "plugins/common/keyword/names.h"

typedef enum union_mode {
    UNTIL_ONE,  /* anyOf */
    UNTIL_TWO,  /* oneOf */
    THROUGH_ALL /* anyOf, where each branch that passes counts towards evaluation */
} union_mode;

typedef struct choice {
    union_mode mode;
    pm_list branches;
} choice;

typedef struct dispatch {
    member_key tag;
    name_table by_value; /* an entry's value is the pm_list of the branches that take it */
    pm_list untagged;
    const choice *all;
} dispatch;

static size_t enough_for(union_mode mode) {
    return mode == UNTIL_ONE ? 1 : mode == UNTIL_TWO ? 2 : SIZE_MAX;
}

static inline size_t count_passing(const pm_list *branches, size_t enough, const pm_value *value,
                                   pm_run *run) {
    size_t passing = 0;
    bool is_tracked = run->tracked == value;
    for (size_t i = 0; i < branches->count && passing < enough; i++) {
        const pm_compiled *branch = branches->items[i];
        passing += is_tracked ? pm_try(branch, value, run) : apply_quickly(branch, value, run);
    }
    return passing;
}

static bool is_satisfied(union_mode mode, size_t passing) {
    return mode == UNTIL_TWO ? passing == 1 : passing > 0;
}

static bool test_choice(const void *data, const pm_value *value, pm_run *run) {
    const choice *all = data;
    return is_satisfied(all->mode,
                        count_passing(&all->branches, enough_for(all->mode), value, run));
}

static bool test_dispatch(const void *data, const pm_value *object, pm_run *run) {
    const dispatch *table = data;
    const pm_member *tag = find_member(object, &table->tag);
    if (!tag) return test_choice(table->all, object, run);
    const name_entry *entry =
        tag->value.kind == PM_STRING ? names_find_string(&table->by_value, &tag->value) : NULL;
    const pm_list *tagged = entry ? entry->value : NULL;
    if (tagged && tagged->count == 1 && !table->untagged.count) {
        return apply_quickly(tagged->items[0], object, run);
    }
    union_mode mode = table->all->mode;
    size_t passing = tagged ? count_passing(tagged, enough_for(mode), object, run) : 0;
    passing += count_passing(&table->untagged, enough_for(mode) - passing, object, run);
    return is_satisfied(mode, passing);
}

/* False when the member is free, or can be something else. */
static bool find_tag_strings(const union_rule *rule, size_t branch, pm_text name,
                             tag_values *found) {
    if (!find_tag_values(pm_constraint_child(rule->constraint, branch), name, found)) return false;
    for (size_t i = 0; i < found->count; i++) {
        if (!pm_json_is_string(found->values[i])) return false;
    }
    return true;
}

static bool takes(const union_rule *rule, size_t branch, pm_kind kind) {
    return !(rule->branches[branch]->refuses & PM_MASK(kind));
}

typedef struct tag_merit {
    pm_text name;
    size_t branches; /* that hold it to strings */
    size_t values;
} tag_merit;

/* The best tag binds the most branches, and among equals to the fewest values. */
static tag_merit best_tag(const union_rule *rule, tag_values *scratch) {
    tag_names names;
    find_tag_names(rule, &names);
    tag_merit best = {0};
    for (size_t i = 0; i < names.count; i++) {
        tag_merit tried = {.name = names.names[i]};
        for (size_t j = 0; j < rule->count; j++) {
            if (!takes(rule, j, PM_OBJECT) || !find_tag_strings(rule, j, tried.name, scratch))
                continue;
            tried.branches++;
            tried.values += scratch->count;
        }
        bool is_tie = tried.branches == best.branches;
        if (is_tie ? tried.values < best.values : tried.branches > best.branches) best = tried;
    }
    return best;
}

/* An entry's count is the number of the last branch in its list, so a value cannot add it twice. */
static bool add_tagged(dispatch *table, pm_arena *arena, const union_rule *rule, size_t branch,
                       const json_t *value) {
    name_entry *entry = names_add_string(&table->by_value, arena, operand_text(value));
    if (entry && !entry->value) entry->value = pm_arena_alloc(arena, 1, sizeof(pm_list));
    if (!entry || !entry->value) return false;
    if (entry->count == branch + 1) return true;
    entry->count = (uint32_t)branch + 1;
    return pm_list_push((pm_list *)entry->value, arena, rule->branches[branch]);
}

/* NULL when no member tells branches apart, and on failure. */
static dispatch *plan_dispatch(const union_rule *rule, const choice *all, pm_arena *arena) {
    tag_values tagged;
    tag_merit tag = best_tag(rule, &tagged);
    dispatch *table = tag.branches > 1 ? pm_arena_alloc(arena, 1, sizeof *table) : NULL;
    if (!table || !names_start(&table->by_value, arena, tag.values)) return NULL;
    table->tag = member_key_new(arena, tag.name);
    table->all = all;
    for (size_t i = 0; i < rule->count; i++) {
        if (!takes(rule, i, PM_OBJECT)) continue;
        if (!find_tag_strings(rule, i, tag.name, &tagged)) {
            pm_list_push(&table->untagged, arena, rule->branches[i]);
            continue;
        }
        for (size_t j = 0; j < tagged.count; j++) {
            if (!add_tagged(table, arena, rule, i, tagged.values[j])) return NULL;
        }
    }
    return table;
}

static void add_choice(pm_compiler *compiler, const union_rule *rule, union_mode mode,
                       pm_kind kind) {
    pm_arena *arena = pm_compile_arena(compiler);
    choice *all = pm_arena_alloc(arena, 1, sizeof *all);
    if (!all) return;
    all->mode = mode;
    for (size_t i = 0; i < rule->count; i++) {
        if (takes(rule, i, kind)) pm_list_push(&all->branches, arena, rule->branches[i]);
    }
    const dispatch *table = kind == PM_OBJECT ? plan_dispatch(rule, all, arena) : NULL;
    ADD_CHECK(compiler, .kinds = PM_MASK(kind), .cost = PM_COST_HIGH,
              .test = table ? test_dispatch : test_choice, .explain = explain_nothing,
              .data = table ? (const void *)table : all);
}

/* Adds the test for one kind, if it needs one. Returns false when no value of it can pass. */
static bool compile_kind(pm_compiler *compiler, const union_rule *rule, pm_kind kind) {
    const pm_compiled *last = NULL;
    size_t possible = 0;
    size_t certain = 0;
    for (size_t i = 0; i < rule->count; i++) {
        if (!takes(rule, i, kind)) continue;
        last = rule->branches[i];
        possible++;
        certain += last->accepts >> kind & 1;
    }
    bool tracks = kind >= PM_ARRAY && pm_compile_tracks(compiler);
    union_mode mode = rule->is_exclusive ? UNTIL_TWO : tracks ? THROUGH_ALL : UNTIL_ONE;
    if (!possible || (mode == UNTIL_TWO && certain > 1)) return false;
    if (certain == possible || (mode == UNTIL_ONE && certain)) return true;
    if (possible > 1) {
        add_choice(compiler, rule, mode, kind);
    } else {
        ADD_CHECK(compiler, .kinds = PM_MASK(kind), .cost = PM_COST_HIGH, .same_as = last,
                  .explain = explain_nothing);
    }
    return true;
}

static pm_status compile_union(pm_compiler *compiler, const pm_constraint *constraint,
                               bool is_exclusive) {
    union_rule *rule = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *rule);
    const pm_compiled **branches = compile_children(compiler, constraint);
    if (!rule || !branches) return PM_ERROR_MEMORY;
    *rule = (union_rule){constraint, branches, pm_constraint_child_count(constraint), is_exclusive};
    unsigned refused = 0;
    for (pm_kind kind = 0; kind < PM_KIND_COUNT; kind++) {
        if (!compile_kind(compiler, rule, kind)) refused |= PM_MASK(kind);
    }
    return ADD_CHECK(compiler, .refuses = refused, .cost = PM_COST_HIGH, .explain = explain_union,
                     .data = rule);
}

static pm_status compile_any_of(pm_compiler *compiler, const pm_constraint *constraint) {
    return compile_union(compiler, constraint, false);
}

static pm_status compile_one_of(pm_compiler *compiler, const pm_constraint *constraint) {
    return compile_union(compiler, constraint, true);
}

const pm_keyword UNION_KEYWORDS[] = {
    {STANDARD("anyOf", PM_KEYWORD_IN_PLACE), .subschemas = PM_SUBSCHEMAS_LIST,
     .compile = compile_any_of},
    {STANDARD("oneOf", PM_KEYWORD_IN_PLACE | PM_KEYWORD_SELECTS), .subschemas = PM_SUBSCHEMAS_LIST,
     .compile = compile_one_of},
    {0},
};
