/* Small questions that spare the solver many choices, each of which costs as much as all its facts.
 *
 * To break a record, a value has to break one of its members. Those whose new schema plainly takes
 * all that the old one does are ruled out in one go.
 *
 * Two unions whose branches say the same in other words would be compared branch by branch, under
 * every choice for the other branches. So each branch is first compared with its likely partner
 * alone. If `a` implies `b`, and `b` must fail, so must `a`; if they are equal, one can stand for
 * the other. */
#include "plugins/kit/search/status.h"

enum { FEW_PARTS = 16, FEW_BRANCHES = 4 };

static facts facts_of(const branching *self) {
    const facts *trail = &self->search->solver->trail;
    return (facts){trail->items + self->base, trail->count - self->base};
}

/* A part of a conjunction, and what the facts ask of the same member or item. */
typedef struct probe {
    claim part;
    claim known;
    choices because;
} probe;

static const fact *fact_on_same_part(const branching *self, const rule *of, const fact **by_index,
                                     size_t index_count) {
    if (of->op == RULE_ITEM) return of->index < index_count ? by_index[of->index] : NULL;
    if (of->op != RULE_MEMBER || of->operand->stamp != self->stamp) return NULL;
    return &self->search->solver->trail.items[of->operand->limit];
}

static size_t list_probes(branching *self, const rule *all, probe *probes) {
    pm_search *search = self->search;
    facts known = facts_of(self);
    const fact **by_index = SCRATCH(search, const fact *, known.count);
    for (const fact *said = known.items; said < known.items + known.count; said++) {
        if (said->rule->op == RULE_ITEM && said->rule->index < known.count)
            by_index[said->rule->index] = said;
    }
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++) {
        claim part = all->parts[i];
        if (is_negated(part) || status_of(self, part, &(choices){0}) != MAYBE) continue;
        const fact *said = fact_on_same_part(self, rule_of(search, part), by_index, known.count);
        if (said) probes[count++] = (probe){part, asked_by(said), said->because};
    }
    spend(search, (known.count + all->count) / 2);
    return count;
}

truth learn_of_parts(branching *self, const rule *all) {
    if (all->op != RULE_ALL || all->count <= FEW_PARTS) return MAYBE;
    pm_search *search = self->search;
    scratch_mark mark = search->scratch;
    probe *probes = SCRATCH(search, probe, all->count);
    size_t count = list_probes(self, all, probes);
    truth learned = MAYBE;
    for (const probe *each = probes; each < probes + count && learned != NO; each++) {
        claim wanted = rule_of(search, each->part)->parts[0];
        if (ask(search, ALL(search, each->known, negated(wanted))).exists != NO) break;
        learned = assume(self, each->part, each->because) ? YES : NO;
    }
    search->scratch = mark;
    return learned;
}

typedef struct branch {
    claim claim;
    uint64_t names; /* a hash of the members that it speaks of */
    const pm_value *example;
} branch;

static branch branch_of(const pm_search *self, claim of) {
    const rule *all = rule_of(self, of);
    branch made = {of};
    for (size_t i = 0; all->op == RULE_ALL && i < all->count; i++) {
        const rule *part = rule_of(self, all->parts[i]);
        if (part->op == RULE_MEMBER) made.names |= UINT64_C(1) << mix(0, part->operand->id) % 64;
    }
    return made;
}

/* A goal that waits on itself counts as having no value. That is sound here only because each of
 * these questions is smaller than the goal that asks it. */
static outcome ask_smaller(const branching *self, claim first, claim second) {
    pm_search *search = self->search;
    claim both = ALL(search, claim_kinds(search, self->kinds), first, second);
    const rule *asked = rule_of(search, both);
    const rule *goal = rule_of(search, self->goal);
    bool is_smaller =
        asked->depth == goal->depth ? asked->count < goal->count : asked->depth < goal->depth;
    return is_smaller ? ask(search, both) : doubted(NULL);
}

static bool implies(const branching *self, claim narrow, claim wide) {
    return ask_smaller(self, narrow, negated(wide)).exists == NO;
}

typedef struct branches {
    branch *items;
    size_t count;
} branches;

/* Those that may still hold, of a union that must. */
static branches open_branches(branching *self, const rule *choice) {
    branches open = {SCRATCH(self->search, branch, choice->count)};
    statuses_renew(self);
    for (size_t i = 0; i < choice->count; i++) {
        claim part = claim_if(choice->op == RULE_ONE, choice->parts[i]);
        if (status_of(self, part, &(choices){0}) == MAYBE)
            open.items[open.count++] = branch_of(self->search, part);
    }
    for (branch *each = open.items; each < open.items + open.count; each++) {
        each->example = ask_smaller(self, each->claim, CLAIM_TRUE).value;
    }
    return open;
}

static bool lies_within(const branching *self, const branch *own, branch other) {
    return own->names == other.names && own->example &&
           holds(self->search, other.claim, own->example) == YES &&
           implies(self, own->claim, other.claim);
}

static bool deny_narrower(branching *self, branches open, fact denied) {
    branch wide = branch_of(self->search, negated(denied.claim));
    for (const branch *own = open.items; own < open.items + open.count; own++) {
        if (lies_within(self, own, wide) && !assume(self, negated(own->claim), denied.because))
            return false;
    }
    return true;
}

static bool deny_restated(branching *self, branches open, fact denied) {
    pm_search *search = self->search;
    claim *parts = SCRATCH(search, claim, denied.rule->count);
    for (size_t i = 0; i < denied.rule->count && spend(search, open.count / 8); i++) {
        branch other = branch_of(search, parts[i] = denied.rule->parts[i]);
        for (const branch *own = open.items; own < open.items + open.count; own++) {
            if (!lies_within(self, own, other) || !implies(self, other.claim, own->claim)) continue;
            parts[i] = own->claim;
            break;
        }
    }
    if (search->steps <= 0) return true;
    return assume(self, negated(claim_one(search, parts, denied.rule->count)), denied.because);
}

/* The union with the most branches, or NULL. */
static const rule *widest_union(facts known) {
    const rule *widest = NULL;
    for (const fact *said = known.items; said < known.items + known.count; said++) {
        if (said->rule->op != (is_affirmed(said) ? RULE_ONE : RULE_ALL)) continue;
        if (said->rule->count > (widest ? widest->count : FEW_BRANCHES)) widest = said->rule;
    }
    return widest;
}

bool learn_of_unions(branching *self) {
    pm_search *search = self->search;
    size_t count = facts_of(self).count;
    const rule *choice = widest_union(facts_of(self));
    if (!choice) return true;
    scratch_mark mark = search->scratch;
    branches open = open_branches(self, choice);
    bool is_possible = true;
    for (size_t i = 0; is_possible && i < count && spend(search, open.count / 8); i++) {
        fact said = facts_of(self).items[i];
        if (is_affirmed(&said) || said.rule == choice || !is_connective(said.rule)) continue;
        is_possible = (said.rule->op == RULE_ONE ? deny_restated : deny_narrower)(self, open, said);
    }
    search->scratch = mark;
    return is_possible;
}
