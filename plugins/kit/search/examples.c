/* A number of different examples. Invention gives the believable ones. When it repeats itself, the
 * solver is asked for a value other than those so far, which also proves when there is no more. */
#include "plugins/kit/search/examples.h"

enum {
    MOST_EXTRAS = 24,
    MOST_REPEATS = 6,
    MANY_EXAMPLES = 50,
    MOST_REPEATS_AMONG_MANY = 200, /* the solver has to avoid each of them, which takes longer */
    SPREAD_PER_EXAMPLE = 20,
    HEAVIEST_EXAMPLE = 1 << 20,
    HEAVIEST_EXCLUDED = 1 << 14
};

typedef struct request {
    const pm_node *node;
    size_t count;
    uint64_t seed;
    unsigned flags;
    json_t *values;

    site *root;
    inventor inventor;
    table given; /* by the id of a value */
    pm_list to_exclude;
    claim others; /* what a value that was not given yet meets */
    outcome last;
} request;

static bool give(pm_search *self, request *asked, const pm_value *value) {
    if (!value || value_weight(value, HEAVIEST_EXAMPLE) >= HEAVIEST_EXAMPLE) return false;
    const constant *made = constant_of(self, value);
    truth wanted = asked->flags & PM_SEARCH_INVALID ? NO : YES;
    if (table_find(&asked->given, made->id, NULL, NULL) ||
        validator_accepts(self, asked->node, value) != wanted)
        return false;
    table_add(self, &asked->given, made->id, made);
    search_push(self, &asked->to_exclude, value);
    if (json_array_append_new(asked->values, pm_value_to_json(value))) search_out_of_memory(self);
    return true;
}

/* The smallest value that meets the claim, of the kind that the schema is about. */
static outcome find_small(pm_search *self, request *asked, claim of, bool is_valid) {
    pm_list sites = {0};
    add_applying(self, asked->root, NULL, &sites);
    unsigned kinds = kinds_spoken_of(&sites);
    const pm_node *accepting = is_valid ? asked->node : NULL;
    const pm_node *refusing = is_valid ? NULL : asked->node;
    outcome small =
        find_witness(self, ALL(self, of, claim_kinds(self, kinds)), accepting, refusing);
    return small.exists == YES ? small : find_witness(self, of, accepting, refusing);
}

static const pm_value *invent_one(pm_search *self, request *asked) {
    occasion whole = {asked->root->claim};
    add_applying(self, asked->root, NULL, &whole.sites);
    asked->inventor.extras = MOST_EXTRAS;
    const pm_value *value = asked->flags & PM_SEARCH_MINIMAL
                                ? find_small(self, asked, whole.claim, true).value
                                : invent(&asked->inventor, whole);
    asked->inventor.round++;
    if (!value || !(asked->flags & PM_SEARCH_INVALID)) return value;
    return value_weight(value, HEAVIEST_EXCLUDED) < HEAVIEST_EXCLUDED
               ? invent_miss(&asked->inventor, asked->root, value)
               : NULL;
}

static bool give_another(pm_search *self, request *asked) {
    bool is_valid = !(asked->flags & PM_SEARCH_INVALID);
    bool invents = !is_valid || !(asked->flags & PM_SEARCH_MINIMAL);
    bool are_many = asked->given.count >= MANY_EXAMPLES;
    size_t tries = are_many ? MOST_REPEATS_AMONG_MANY : MOST_REPEATS;
    for (size_t i = 0; invents && i < tries && self->spare_steps; i++) {
        asked->inventor.spread = are_many && i > 1 ? SPREAD_PER_EXAMPLE * asked->given.count : 0;
        if (give(self, asked, invent_one(self, asked))) return true;
    }
    search_renew_budget(self);
    claims others = {0};
    claims_add(self, &others, asked->others);
    while (asked->to_exclude.count) {
        const pm_value *value = asked->to_exclude.items[--asked->to_exclude.count];
        if (value_weight(value, HEAVIEST_EXCLUDED) >= HEAVIEST_EXCLUDED) return false;
        claims_add(self, &others, negated(claim_equal(self, value)));
    }
    asked->others = claim_all(self, others.items, others.count);
    asked->last = find_small(self, asked, asked->others, is_valid);
    return give(self, asked, asked->last.value);
}

static void list_examples(pm_search *self, void *data) {
    request *asked = data;
    asked->root = site_of(self, asked->node);
    sites_finish(self);
    self->random = asked->seed;
    asked->inventor = (inventor){self, asked->seed != 0};
    asked->others = claim_if(!(asked->flags & PM_SEARCH_INVALID), asked->root->claim);
    asked->last = solve(self, asked->others);
    if (asked->last.exists == NO) return;
    for (size_t i = 0; i < asked->count && give_another(self, asked); i++)
        search_renew_budget(self);
}

pm_search_answer pm_search_examples(pm_search *search, const pm_node *node, size_t count,
                                    uint64_t seed, unsigned flags, json_t *values,
                                    pm_report *report) {
    request asked = {node, count, seed, flags, values};
    if (!search_guarded(search, list_examples, &asked, report)) return PM_SEARCH_UNDECIDED;
    if (asked.given.count) return PM_SEARCH_FOUND;
    if (asked.last.exists == NO) return PM_SEARCH_NONE;
    pm_finding finding = {
        .severity = PM_WARNING, .code = "undecided", .place = pm_node_place(node)};
    pm_report_add(report, &finding, "found no such value, and could not rule one out: %s",
                  asked.last.cause ? asked.last.cause : CAUSE_SIZE);
    return PM_SEARCH_UNDECIDED;
}
