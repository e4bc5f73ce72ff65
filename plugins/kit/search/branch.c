/* Choosing among a claim's alternatives, for one kind of value.
 *
 * What the claim forces goes on a trail of facts. A candidate is built from the atoms among them.
 * If it meets the other facts too, it is the answer; otherwise one part of a fact that it fails is
 * assumed, and if that leads nowhere, denied. So of a hundred `if`s, only those that the candidate
 * trips over cost a choice. Each fact knows the choices that it rests on, and a contradiction
 * returns past every choice that had no part in it.
 *
 * The order of choices can make the work exponential. So after many failures the search starts
 * over, and then decides first the facts that failed most. */
#include "plugins/kit/search/status.h"

enum { DEEPEST_CHOICE = 700, LAST_BIT = 63, FIRST_PATIENCE = 40 };

static bool contradict(branching *self, choices because) {
    self->conflict = because;
    return false;
}

bool assume(branching *self, claim of, choices because) {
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
        statuses_renew(self);
        for (size_t i = self->base; i < trail->count; i++) {
            if (!has_alternatives(&trail->items[i]) || follow(self, trail->items[i])) continue;
            trail->items[i].rule->failures++;
            return false;
        }
    }
    return true;
}

/* The fact to decide next: the one with the fewest ways out for its failures, among those that the
 * candidate does not meet. NULL when there is none. */
static const fact *choose_fact(branching *self, const pm_value *candidate) {
    const facts *trail = &self->search->solver->trail;
    const fact *chosen = NULL;
    double least = 0;
    bool is_any_unmet = false;
    statuses_renew(self);
    for (const fact *said = trail->items + self->base; said < trail->items + trail->count; said++) {
        if (!has_alternatives(said)) continue;
        tally counts = count_parts(self, said->rule);
        bool is_denied_choice = said->rule->op == RULE_ONE && !is_affirmed(said);
        if (!counts.open || counts.holding > is_denied_choice) continue;
        uint32_t failures = self->patience > FIRST_PATIENCE ? said->rule->failures : 0;
        double freedom = (double)counts.open / (1.0 + failures);
        bool is_better = !chosen || freedom < least;
        if (!is_better && is_any_unmet) continue;
        bool is_unmet = !candidate || holds(self->search, said->claim, candidate) != YES;
        is_any_unmet |= is_unmet;
        if (!is_better || !(is_unmet || failures)) continue;
        chosen = said;
        least = freedom;
    }
    return is_any_unmet ? chosen : NULL;
}

static claim choose_part(branching *self, const fact *of, const pm_value *candidate) {
    tally counts = count_parts(self, of->rule);
    if (of->rule->op != RULE_ONE) return counts.first_open;
    claim chosen = counts.first_open;
    /* The branch that the candidate takes is the one that matters. */
    for (size_t i = 0; candidate && i < of->rule->count; i++) {
        claim part = of->rule->parts[i];
        if (status_of(self, part, &(choices){0}) != MAYBE ||
            holds(self->search, part, candidate) != YES)
            continue;
        chosen = part;
        break;
    }
    return claim_if(is_affirmed(of) || counts.holding, chosen);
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

/* A MAYBE without a cause asks for a new start. */
static outcome explore(branching *self, size_t level) {
    pm_search *search = self->search;
    choices own = (choices)1 << (level < LAST_BIT ? level : LAST_BIT);
    while (propagate(self)) {
        if (search->steps <= 0) return doubted(CAUSE_STEPS);
        outcome built = build_candidate(self);
        if (built.exists == NO) return built;
        if (built.value && holds(search, self->goal, built.value) == YES) return built;
        const fact *open = choose_fact(self, built.value);
        if (!open && built.value) return built;
        if (!open || search->nesting > DEEPEST_CHOICE) {
            self->doubt = built.cause ? built.cause : "the schemas leave too many choices";
            return refuted(~(choices)0);
        }
        rule *deciding = open->rule;
        claim chosen = choose_part(self, open, built.value);
        truth learned = learn_of_parts(self, deciding);
        if (learned == NO) break;
        if (learned == YES) continue;
        size_t count = search->solver->trail.count;
        search->nesting++;
        outcome tried =
            assume(self, chosen, own) ? explore(self, level + 1) : refuted(self->conflict);
        search->nesting--;
        retract(search->solver, count);
        if (tried.exists != NO || !(tried.because & own)) return tried;
        deciding->failures++;
        if (!assume(self, negated(chosen), level > LAST_BIT ? tried.because : tried.because & ~own))
            break;
        if (level && ++self->failures > self->patience) return doubted(NULL);
    }
    return refuted(self->conflict);
}

outcome solve_kind(pm_search *self, claim of, unsigned kinds) {
    branching state = {self, of, kinds, self->solver->trail.count, .patience = FIRST_PATIENCE};
    outcome result = assume(&state, of, 0) ? explore(&state, 0) : refuted(0);
    /* What rests on no choice stays on the trail. */
    while (result.exists == MAYBE && !result.cause) {
        if (state.patience == FIRST_PATIENCE && !learn_of_unions(&state)) {
            result = refuted(0);
            break;
        }
        state.failures = 0;
        state.patience += state.patience / 2;
        result = explore(&state, 0);
    }
    retract(self->solver, state.base);
    return result.exists == NO && state.doubt ? doubted(state.doubt) : result;
}
