/* Joining rules that say the same although they recur.
 *
 * Two copies of {"items": {"$ref": "#"}} become two cycles of rules, which making each rule once
 * cannot join, since neither is finished before the other. So rules are first told apart by what
 * they say of a value itself, then by what they say one level into it, and so on, until a round
 * tells no more of them apart. Those that are still alike are twins. */
#include "plugins/kit/search/claim.h"

/* Past this the rules stay apart, which only costs the search more work. */
#define MOST_WORK 200000000U

typedef struct colours {
    pm_search *search;
    uint64_t *own;    /* by the index of a rule */
    uint64_t *before; /* of the last round */
    uint64_t *now;    /* zero until it is worked out */
} colours;

claim claim_link(pm_search *self) {
    self->open_links++;
    return claim_of_rule(self,
                         &(rule){RULE_LINK, 0, PM_MASK_ALL, PM_MASK_ALL, .number = ++self->epoch});
}

void link_fill(pm_search *self, claim link, claim target) {
    rule *filled = rule_of(self, link);
    filled->parts = NEW(self, claim, 1);
    filled->parts[0] = target;
    filled->count = 1;
}

static claim past_links(const pm_search *self, claim of) {
    while (rule_of(self, of)->op == RULE_LINK) of = rule_of(self, of)->parts[0] ^ (of & 1U);
    return of;
}

static uint64_t colour_of(colours *self, size_t index) {
    if (self->now[index]) return self->now[index];
    const rule *of = self->search->rules.items[index];
    uint64_t colour = self->own[index];
    for (size_t i = 0; of->parts && i < of->count; i++) {
        claim part = of->parts[i];
        /* A sum, since the order of a connective's parts means nothing. */
        colour = is_connective(of) ? colour + mix(colour_of(self, part / 2), part & 1U)
                                   : mix(mix(colour, self->before[part / 2]), part & 1U);
    }
    return self->now[index] = mix(colour, self->before[index]) | 1U;
}

/* Sets each rule's twin to the first of its colour, and returns how many colours there are. */
static size_t group(colours *self, size_t count, table *firsts, claim *twins) {
    table_clear(firsts);
    for (size_t i = 0; i < count; i++) {
        const rule *of = self->search->rules.items[i];
        if (of->op == RULE_LINK) continue;
        uint64_t colour = colour_of(self, i);
        const rule *first = table_find(firsts, colour, NULL, NULL);
        if (!first) table_add(self->search, firsts, colour, of);
        twins[i] = first ? first->own : of->own;
    }
    return firsts->count;
}

static void rename_parts(const rule *of, const claim *twins, claim *into) {
    for (size_t i = 0; i < of->count; i++) into[i] = twin_of(twins, of->parts[i]);
    if (is_connective(of)) claims_sort(into, of->count);
}

/* Colours are hashes, and a proof must not rest on their luck. */
static bool are_true_twins(pm_search *self, const claim *twins) {
    bool are_equal = true;
    for (size_t i = 0; are_equal && i < self->rules.count; i++) {
        const rule *of = self->rules.items[i];
        if (of->op == RULE_LINK || twins[i] == of->own) continue;
        scratch_mark mark = self->scratch;
        rule pair[2] = {*of, *rule_of(self, twins[i])};
        for (size_t j = 0; j < 2 && pair[j].parts; j++) {
            claim *parts = SCRATCH(self, claim, pair[j].count);
            rename_parts(&pair[j], twins, parts);
            pair[j].parts = parts;
        }
        are_equal = rule_equal(&pair[0], &pair[1]);
        self->scratch = mark;
    }
    return are_equal;
}

static bool find_twins(pm_search *self, claim *twins) {
    size_t count = self->rules.count;
    colours paint = {self, SCRATCH(self, uint64_t, count), SCRATCH(self, uint64_t, count),
                     SCRATCH(self, uint64_t, count)};
    for (size_t i = 0; i < count; i++) paint.own[i] = rule_own_hash(self->rules.items[i]);
    table firsts = {0};
    for (size_t work = 0, last = 0; work < MOST_WORK; work += 4 * count) {
        size_t distinct = group(&paint, count, &firsts, twins);
        if (distinct == last) return are_true_twins(self, twins);
        last = distinct;
        uint64_t *spare = paint.before;
        paint.before = paint.now;
        paint.now = memset(spare, 0, count * sizeof *spare);
    }
    return false;
}

const claim *claims_join_twins(pm_search *self) {
    size_t count = self->rules.count;
    for (size_t i = 0; i < count; i++) {
        rule *of = self->rules.items[i];
        for (size_t j = 0; of->parts && j < of->count; j++)
            of->parts[j] = past_links(self, of->parts[j]);
    }
    claim *twins = SCRATCH(self, claim, count);
    if (!find_twins(self, twins)) {
        for (size_t i = 0; i < count; i++) twins[i] = (claim)(2 * i);
    }
    table_clear(&self->rule_set);
    for (size_t i = 0; i < count; i++) {
        rule *of = self->rules.items[i];
        if (of->op == RULE_LINK) {
            twins[i] = twin_of(twins, of->parts[0]);
            continue;
        }
        if (of->parts) rename_parts(of, twins, of->parts);
        if (twins[i] == of->own) table_add(self, &self->rule_set, rule_hash(of), of);
    }
    self->open_links = 0;
    return twins;
}
