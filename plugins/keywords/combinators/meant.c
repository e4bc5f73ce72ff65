/* The evidence for a branch, strongest first: OpenAPI's discriminator, a member with the constant
 * that the branch asks for, and how far the branch matched. */
#include "plugins/keywords/combinators/meant.h"

#include <limits.h>
#include <string.h>

#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/combinators/clues.h"

enum { MOST_FAULTS = 24 };

static void keep_best(candidates *all) {
    long best = LONG_MIN;
    for (size_t i = 0; i < all->count; i++) {
        if (all->items[i].score > best) best = all->items[i].score;
    }
    size_t kept = 0;
    for (size_t i = 0; i < all->count; i++) {
        if (all->items[i].score == best) all->items[kept++] = all->items[i];
    }
    all->count = kept;
    for (size_t i = 0; i < kept; i++) all->items[i].score = 0;
}

static bool is_spelled(const pm_value *value, pm_text text) {
    return value->kind == PM_STRING && text.bytes && value->size == text.size &&
           !memcmp(value->as.text, text.bytes, text.size);
}

static const pm_constraint *discriminator_of(const union_rule *rule) {
    return pm_node_find(pm_constraint_node(rule->constraint), "discriminator");
}

static const pm_node *target_of(const candidate *branch) {
    const pm_node *target = pm_constraint_child(pm_node_find(branch->node, "$ref"), 0);
    return target ? target : branch->node;
}

const pm_value *keep_discriminated(candidates *all, const union_rule *rule, const pm_value *value) {
    const pm_constraint *discriminator = discriminator_of(rule);
    pm_text name =
        operand_text(json_object_get(pm_constraint_operand(discriminator), "propertyName"));
    const pm_value *tag = name.bytes ? pm_value_member(value, name.bytes, name.size) : NULL;
    if (!tag) return NULL;
    bool names_one = false;
    const pm_node *mapped = NULL;
    for (size_t i = 0; i < pm_constraint_child_count(discriminator); i++) {
        if (is_spelled(tag, pm_constraint_key(discriminator, i))) {
            mapped = pm_constraint_child(discriminator, i);
        }
    }
    for (size_t i = 0; i < all->count; i++) {
        const pm_node *target = target_of(&all->items[i]);
        all->items[i].score = mapped ? target == mapped : is_spelled(tag, pm_node_name(target));
        names_one |= all->items[i].score != 0;
    }
    keep_best(all);
    return names_one || mapped ? NULL : tag;
}

bool report_discriminator(const candidates *all, const union_rule *rule, const pm_value *tag,
                          pm_run *run) {
    const pm_constraint *discriminator = discriminator_of(rule);
    for (size_t i = 0; i < all->count; i++) {
        if (!pm_node_name(target_of(&all->items[i])).bytes) return false;
    }
    json_t *names = checked(run, json_array());
    pm_map *is_mapped = pm_map_new(pm_run_arena(run));
    for (size_t i = 0; i < pm_constraint_child_count(discriminator); i++) {
        const pm_node *mapped = pm_constraint_child(discriminator, i);
        pm_map_set(is_mapped, &mapped, sizeof mapped, mapped);
        append_checked(run, names, name_to_json(run, pm_constraint_key(discriminator, i)));
    }
    for (size_t i = 0; i < all->count; i++) {
        const pm_node *target = target_of(&all->items[i]);
        if (pm_map_get(is_mapped, &target, sizeof target)) continue;
        append_checked(run, names, name_to_json(run, pm_node_name(target)));
    }
    fail_not_among(run, (pm_failure){.code = "enum", .part = tag, .expected = names}, tag, names,
                   NULL);
    return true;
}

void append_distinct(pm_run *run, json_t *array, pm_map *seen, const json_t *value) {
    uint64_t hash = pm_json_hash(value);
    if (pm_map_get(seen, &hash, sizeof hash)) return;
    pm_map_set(seen, &hash, sizeof hash, value);
    append_checked(run, array, pm_json_copy(value));
}

static bool is_among(const pm_value *value, const value_list *tagged) {
    for (size_t i = 0; i < tagged->count; i++) {
        const json_t *constant = tagged->values[i];
        pm_value number;
        if (pm_json_as_number(constant, &number)) {
            if (pm_value_equal(value, &number)) return true;
        } else if (value->kind == PM_BOOLEAN) {
            if (json_is_boolean(constant) && json_is_true(constant) == value->as.boolean)
                return true;
        } else if (value->kind == PM_STRING ? is_spelled(value, operand_text(constant))
                                            : value->kind == pm_json_kind(constant)) {
            return true;
        }
    }
    return false;
}

static void report_tag(const candidates *all, const union_clues *clues, size_t which,
                       const pm_value *tag, pm_run *run) {
    pm_map *seen = pm_map_new(pm_run_arena(run));
    json_t *values = checked(run, json_array());
    for (size_t i = 0; i < all->count; i++) {
        const value_list *tagged = clues_tag_values(clues, all->items[i].index, which, run);
        for (size_t j = 0; j < tagged->count; j++)
            append_distinct(run, values, seen, tagged->values[j]);
    }
    fail_not_among(run, (pm_failure){.code = "enum", .part = tag, .expected = values}, tag, values,
                   NULL);
}

typedef struct tally {
    size_t agree;
    size_t disagree;
    bool sets_differ;
} tally;

/* Scores a point for each candidate that names the tag's value. */
static tally tally_tag(candidates *all, const union_clues *clues, size_t which, const pm_value *tag,
                       pm_run *run) {
    tally votes = {0};
    const json_t *first = NULL;
    for (size_t i = 0; i < all->count; i++) {
        const value_list *tagged = clues_tag_values(clues, all->items[i].index, which, run);
        if (!tagged->count) continue;
        all->items[i].score = is_among(tag, tagged);
        *(all->items[i].score ? &votes.agree : &votes.disagree) += 1;
        if (!first) first = tagged->values[0];
        votes.sets_differ = votes.sets_differ || !pm_json_equal(first, tagged->values[0]);
    }
    return votes;
}

bool keep_tagged(candidates *all, const union_rule *rule, const pm_value *value, pm_run *run) {
    const union_clues *clues = clues_of(rule, run);
    if (!clues) return true;
    const tag_names *names = &clues->tags;
    pm_charge(run, 50 * all->count * (names->count + 1));
    for (size_t i = 0; i < names->count && all->count > 1; i++) {
        const pm_value *tag = pm_value_member(value, names->names[i].bytes, names->names[i].size);
        if (!tag) continue;
        tally votes = tally_tag(all, clues, i, tag, run);
        if (votes.disagree == all->count && votes.sets_differ) {
            report_tag(all, clues, i, tag, run);
            return false;
        }
        /* A value that no branch objects to tells nothing apart. */
        for (size_t j = 0; !votes.disagree && j < all->count; j++) all->items[j].score = 0;
        keep_best(all);
    }
    return true;
}

/* How many of the object's members the node has a schema for. */
static long count_known(const name_list *declared, member_index members, pm_run *run) {
    const pm_value *object = members.object;
    size_t count = declared->count;
    bool *is_known = pm_arena_alloc(pm_run_arena(run), object->size, sizeof *is_known);
    long known = 0;
    for (size_t i = 0; is_known && i < count; i++) {
        const pm_member *member = member_named(members, declared->names[i]);
        if (!member) continue;
        known += !is_known[member - object->as.members];
        is_known[member - object->as.members] = true;
    }
    pm_charge(run, 50 + count * 2 + object->size / 8);
    return known;
}

static bool is_first_in_part(const candidate *tried, size_t index) {
    for (size_t i = 0; i < index; i++) {
        if (tried->faults[i].depth && tried->faults[i].part == tried->faults[index].part)
            return false;
    }
    return true;
}

/* A missing or unknown member speaks against a branch more than a fault inside a known one. */
static long count_against(const candidate *tried) {
    long against = 0;
    for (size_t i = 0; i < tried->fault_count; i++) {
        const pm_fault *fault = &tried->faults[i];
        bool lacks_many = !strcmp(fault->code, "required") && json_is_array(fault->expected);
        long members = lacks_many ? (long)json_array_size(fault->expected) : 1;
        against += fault->depth <= fault->at_key ? 2 * members : is_first_in_part(tried, i);
    }
    return against;
}

/* A fault that is further in shows that more around it matched. */
static long least_depth(const candidate *tried) {
    long least = LONG_MAX;
    for (size_t i = 0; i < tried->fault_count; i++) {
        const pm_fault *fault = &tried->faults[i];
        bool is_wrong_kind = fault->at_key || !strcmp(fault->code, "type");
        long depth = 2 * (long)fault->depth - is_wrong_kind;
        if (depth < least) least = depth;
    }
    return least;
}

/* Kept apart, so that its array is not on the stack at each level of a nested union. */
__attribute__((noinline)) static void gather_faults(candidate *tried, pm_run *run) {
    pm_fault found[MOST_FAULTS];
    size_t count = pm_trial_faults(tried->trial, run, found, MOST_FAULTS);
    pm_fault *faults = pm_arena_alloc(pm_run_arena(run), count + !count, sizeof *faults);
    tried->faults = faults ? memcpy(faults, found, count * sizeof *faults) : NULL;
    tried->fault_count = faults ? count : 0;
}

static void run_trial(candidate *tried, const union_rule *rule, pm_run *run) {
    tried->trial = pm_trial_run(rule->branches[tried->index], run);
    gather_faults(tried, run);
    pm_charge(run, 100);
}

void keep_closest(candidates *all, const union_rule *rule, const pm_value *value, pm_run *run) {
    for (size_t i = 0; i < all->count; i++) run_trial(&all->items[i], rule, run);
    if (all->count < 2 || value->kind < PM_ARRAY) return;
    const union_clues *clues = value->kind == PM_OBJECT ? clues_of(rule, run) : NULL;
    member_index members = clues ? index_members(run, pm_run_arena(run), value) : (member_index){0};
    for (size_t i = 0; i < all->count; i++) {
        candidate *tried = &all->items[i];
        long known =
            clues ? count_known(clues_declared(clues, tried->index, run), members, run) : 0;
        tried->score = 3 * known - count_against(tried);
    }
    keep_best(all);
    for (size_t i = 0; i < all->count; i++) all->items[i].score = least_depth(&all->items[i]);
    keep_best(all);
    for (size_t i = 0; i < all->count; i++) all->items[i].score = -(long)all->items[i].fault_count;
    keep_best(all);
}
