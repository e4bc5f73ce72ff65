/* A connective's status follows from its parts'. An atom's is known when it is a fact, or when it
 * is about a member that the facts have pinned down: once "kind" is there and is "cat", every
 * branch of a union for another kind is ruled out without a choice. */
#include "plugins/kit/search/status.h"

enum { FEW_VALUES = 8 };

/* How many values meet it, as far as that is plain. */
static size_t breadth_of(const pm_search *self, claim of) {
    const rule *list = rule_of(self, of);
    if (of == CLAIM_FALSE) return 0;
    if (list->op == RULE_VALUES && !is_negated(of) && list->count <= FEW_VALUES) return list->count;
    return FEW_VALUES + (size_t)__builtin_popcount(kinds_of_claim(self, of));
}

void statuses_renew(branching *self) {
    pm_search *search = self->search;
    const facts *trail = &search->solver->trail;
    self->stamp = ++search->epoch;
    spend(search, (trail->count - self->base) / 2);
    for (size_t i = self->base; i < trail->count; i++) {
        const fact *said = &trail->items[i];
        if (said->rule->op != RULE_MEMBER) continue;
        constant *name = (constant *)said->rule->operand;
        if (name->stamp != self->stamp)
            *name = (constant){name->value, name->id, self->stamp, .limit = i};
        if (!is_affirmed(said) && !name->presence) name->presence = i + 1;
        if (breadth_of(search, asked_by(said)) <
            breadth_of(search, asked_by(&trail->items[name->limit])))
            name->limit = i;
    }
}

/* Whether every value that meets `limit` plainly meets the claim. */
static bool plainly_implies(pm_search *self, claim limit, claim of) {
    if (limit == of || !(kinds_of_claim(self, limit) & kinds_of_claim(self, negated(of))))
        return true;
    const rule *list = rule_of(self, limit);
    if (breadth_of(self, limit) > FEW_VALUES) return false;
    for (size_t i = 0; i < list->count; i++) {
        if (holds(self, of, &list->values[i]->value) != YES) return false;
    }
    return true;
}

static truth status_of_member(branching *self, const rule *of, choices *because) {
    const constant *name = of->operand;
    const fact *trail = self->search->solver->trail.items;
    if (!trail || name->stamp != self->stamp) return MAYBE;
    const fact *limit = &trail[name->limit];
    *because = limit->because;
    if (plainly_implies(self->search, asked_by(limit), of->parts[0])) return YES;
    if (!name->presence) return MAYBE;
    *because =
        trail[name->presence - 1].because | (of->parts[0] == CLAIM_FALSE ? 0 : limit->because);
    return plainly_implies(self->search, asked_by(limit), negated(of->parts[0])) ? NO : MAYBE;
}

const fact *fact_about(const branching *self, const rule *of) {
    return of->fact > self->base ? &self->search->solver->trail.items[of->fact - 1] : NULL;
}

tally count_parts(branching *self, const rule *of) {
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

truth status_of(branching *self, claim of, choices *because) {
    rule *asked = rule_of(self->search, of);
    if (!(asked->may_hold & self->kinds)) return is_negated(of) ? YES : NO;
    if (!(asked->may_fail & self->kinds)) return is_negated(of) ? NO : YES;
    const fact *known = fact_about(self, asked);
    if (known) {
        *because = known->because;
        return known->claim == of ? YES : NO;
    }
    if (asked->op == RULE_MEMBER)
        return truth_if(!is_negated(of), status_of_member(self, asked, because));
    if (!is_connective(asked)) return MAYBE;
    if (asked->stamp != self->stamp) derive_status(self, asked);
    *because = asked->because;
    return truth_if(!is_negated(of), (truth)asked->status);
}
