/* Choosing among a claim's alternatives, for one kind of value.
 *
 * What the claim forces goes on a trail of facts. A candidate is built from the atoms among them.
 * If it meets the other facts too, it is the answer; otherwise one part of a fact that it fails is
 * assumed, and if that leads nowhere, denied. So of a hundred `if`s, only those that the candidate
 * trips over cost a choice. Each fact knows the choices that it rests on, and a contradiction
 * returns past every choice that had no part in it. */
#include "plugins/kit/search/solve.h"

enum { DEEPEST_CHOICE = 700, LAST_BIT = 63 };

typedef struct branching {
    pm_search *search;
    claim goal;
    unsigned kinds;
    size_t base; /* where this goal's facts start on the trail */
    uint64_t stamp;
    choices conflict;
    const char *doubt;
} branching;

/* How the parts of a connective stand. Those of a denied RULE_ALL are seen negated, so that it too
 * is about how many hold. */
typedef struct tally {
    size_t holding;
    size_t open;
    claim first_open;
    choices because_holding;
    choices because_failing;
} tally;

static const fact *fact_about(const branching *self, const rule *of) {
    return of->fact > self->base ? &self->search->solver->trail.items[of->fact - 1] : NULL;
}

static truth status_of(branching *self, claim of, choices *because);

static tally count_parts(branching *self, const rule *of) {
    tally counts = {0};
    size_t enough = of->op == RULE_ALL ? 1 : 2;
    size_t i = 0;
    for (; i < of->count && counts.holding < enough; i++) {
        claim part = claim_if(of->op == RULE_ONE, of->parts[i]);
        choices because = 0;
        truth status = status_of(self, part, &because);
        if (status == MAYBE && !counts.open++) counts.first_open = part;
        if (status == NO) counts.because_failing |= because;
        if (status == YES) counts.because_holding |= because;
        counts.holding += status == YES;
    }
    spend(self->search, 1 + i / 2);
    return counts;
}

static void derive_status(branching *self, rule *of) {
    tally counts = count_parts(self, of);
    bool fails = counts.holding == (of->op == RULE_ALL ? 1U : 2U);
    of->stamp = self->stamp;
    of->status = fails ? NO : counts.open ? MAYBE : of->op == RULE_ALL || counts.holding ? YES : NO;
    of->because = counts.because_holding | (fails ? 0 : counts.because_failing);
}

static truth status_of(branching *self, claim of, choices *because) {
    rule *asked = rule_of(self->search, of);
    if (!(asked->may_hold & self->kinds)) return is_negated(of) ? YES : NO;
    if (!(asked->may_fail & self->kinds)) return is_negated(of) ? NO : YES;
    const fact *known = fact_about(self, asked);
    if (known) {
        *because = known->because;
        return known->claim == of ? YES : NO;
    }
    if (!is_connective(asked)) return MAYBE;
    if (asked->stamp != self->stamp) derive_status(self, asked);
    *because = asked->because;
    return truth_if(!is_negated(of), (truth)asked->status);
}

static bool contradict(branching *self, choices because) {
    self->conflict = because;
    return false;
}

static bool assume(branching *self, claim of, choices because) {
    pm_search *search = self->search;
    if (!(kinds_of_claim(search, of) & self->kinds)) return contradict(self, because);
    if (!(kinds_of_claim(search, negated(of)) & self->kinds)) return true;
    rule *assumed = rule_of(search, of);
    const fact *known = fact_about(self, assumed);
    if (known) return known->claim == of || contradict(self, because | known->because);

    solver *state = search->solver;
    if (state->trail.count == state->trail_capacity) {
        state->trail_capacity = 2 * state->trail_capacity + 64;
        fact *grown = NEW(search, fact, state->trail_capacity);
        if (state->trail.count)
            memcpy(grown, state->trail.items, state->trail.count * sizeof *grown);
        state->trail.items = grown;
    }
    state->trail.items[state->trail.count++] = (fact){of, assumed->fact, assumed, because};
    assumed->fact = (uint32_t)state->trail.count;
    spend(search, 1);
    for (size_t i = 0; assumed->op == RULE_ALL && !is_negated(of) && i < assumed->count; i++) {
        if (!assume(self, assumed->parts[i], because)) return false;
    }
    return true;
}

static void retract(solver *state, size_t count) {
    while (state->trail.count > count) {
        const fact *last = &state->trail.items[--state->trail.count];
        last->rule->fact = last->shadowed;
    }
}

static bool has_alternatives(const fact *of) {
    return of->rule->op == RULE_ONE || (of->rule->op == RULE_ALL && !is_affirmed(of));
}

static bool deny_open_parts(branching *self, const rule *of, choices because) {
    scratch_mark mark = self->search->scratch;
    /* They are listed first, since denying one may make another hold. */
    claim *open = SCRATCH(self->search, claim, of->count);
    size_t count = 0;
    for (size_t i = 0; i < of->count; i++) {
        if (status_of(self, of->parts[i], &(choices){0}) == MAYBE) open[count++] = of->parts[i];
    }
    bool is_possible = true;
    for (size_t i = 0; is_possible && i < count; i++)
        is_possible = assume(self, negated(open[i]), because);
    self->search->scratch = mark;
    return is_possible;
}

/* Assumes what a fact with alternatives has come to force. */
static bool follow(branching *self, fact said) {
    tally counts = count_parts(self, said.rule);
    choices because = said.because | counts.because_holding;
    choices because_all = because | counts.because_failing;
    bool needs_another = !counts.holding;
    if (said.rule->op == RULE_ONE && is_affirmed(&said)) {
        if (counts.holding > 1) return contradict(self, because);
        if (counts.holding) return !counts.open || deny_open_parts(self, said.rule, because);
    } else if (said.rule->op == RULE_ONE) {
        if (!counts.holding && counts.open == 1)
            return assume(self, negated(counts.first_open), because_all);
        needs_another = counts.holding == 1;
    }
    if (!needs_another || counts.open > 1) return true;
    return counts.open ? assume(self, counts.first_open, because_all)
                       : contradict(self, because_all);
}

static bool propagate(branching *self) {
    const facts *trail = &self->search->solver->trail;
    for (size_t before = 0; before != trail->count && self->search->steps > 0;) {
        before = trail->count;
        self->stamp = ++self->search->epoch;
        spend(self->search, (trail->count - self->base) / 4);
        for (size_t i = self->base; i < trail->count; i++) {
            if (has_alternatives(&trail->items[i]) && !follow(self, trail->items[i])) return false;
        }
    }
    return true;
}

/* The part to assume next, from the fact with the fewest ways out among those that the candidate
 * does not meet. CLAIM_TRUE when there is none. */
static claim choose(branching *self, const pm_value *candidate) {
    pm_search *search = self->search;
    const facts *trail = &search->solver->trail;
    claim chosen = CLAIM_TRUE;
    size_t fewest = SIZE_MAX;
    self->stamp = ++search->epoch;
    for (size_t i = self->base; i < trail->count; i++) {
        const fact *said = &trail->items[i];
        if (!has_alternatives(said)) continue;
        tally counts = count_parts(self, said->rule);
        bool is_denied_choice = said->rule->op == RULE_ONE && !is_affirmed(said);
        if (!counts.open || counts.open >= fewest || counts.holding > is_denied_choice) continue;
        if (candidate && holds(search, said->claim, candidate) == YES) continue;
        fewest = counts.open;
        chosen = counts.first_open;
        /* Of a `oneOf`, the branch that the candidate takes is the one that matters. */
        for (size_t j = 0; candidate && said->rule->op == RULE_ONE && j < said->rule->count; j++) {
            claim part = said->rule->parts[j];
            if (status_of(self, part, &(choices){0}) != MAYBE ||
                holds(search, part, candidate) != YES)
                continue;
            chosen = part;
            break;
        }
        if (is_denied_choice && !counts.holding) chosen = negated(chosen);
    }
    return chosen;
}

static outcome build_candidate(branching *self) {
    pm_search *search = self->search;
    const facts *trail = &search->solver->trail;
    scratch_mark mark = search->scratch;
    facts atoms = {SCRATCH(search, fact, trail->count - self->base)};
    for (size_t i = self->base; i < trail->count; i++) {
        if (!is_connective(trail->items[i].rule)) atoms.items[atoms.count++] = trail->items[i];
    }
    spend(search, 8 + atoms.count);
    outcome built = build_value(search, self->goal, self->kinds, atoms);
    search->scratch = mark;
    return built;
}

static outcome explore(branching *self, size_t level) {
    pm_search *search = self->search;
    choices own = (choices)1 << (level < LAST_BIT ? level : LAST_BIT);
    while (propagate(self)) {
        if (search->steps <= 0) return doubted(CAUSE_STEPS);
        outcome built = build_candidate(self);
        if (built.exists == NO) return built;
        if (built.value && holds(search, self->goal, built.value) == YES) return built;
        claim chosen = choose(self, built.value);
        if (chosen == CLAIM_TRUE && built.value) return built;
        if (chosen == CLAIM_TRUE || search->nesting > DEEPEST_CHOICE) {
            self->doubt = built.cause ? built.cause : "the schemas leave too many choices";
            return refuted(~(choices)0);
        }

        size_t count = search->solver->trail.count;
        search->nesting++;
        outcome tried =
            assume(self, chosen, own) ? explore(self, level + 1) : refuted(self->conflict);
        search->nesting--;
        retract(search->solver, count);
        if (tried.exists != NO || !(tried.because & own)) return tried;
        if (!assume(self, negated(chosen), level > LAST_BIT ? tried.because : tried.because & ~own))
            break;
    }
    return refuted(self->conflict);
}

outcome solve_kind(pm_search *self, claim of, unsigned kinds) {
    branching state = {self, of, kinds, self->solver->trail.count};
    outcome result = assume(&state, of, 0) ? explore(&state, 0) : refuted(0);
    retract(self->solver, state.base);
    return result.exists == NO && state.doubt ? doubted(state.doubt) : result;
}
