/* Breaks at an `anyOf` or `oneOf`.
 *
 * The source is taken case by case: a kind of value, and a branch of each of its own unions. A case
 * that the target refuses is followed into the branch that is most like it, so that the report says
 * "the minimum rose", and not only "no branch matches". */
#include "plugins/kit/search/changes.h"

enum { MOST_CASES = 400, DEEPEST_LIKENESS = 4, BRIEF_STEPS = 200000 };

typedef struct source_case {
    pm_search *search;
    const pm_value *value;
    claim shared;  /* the target's site: what both say needs no cases */
    claims taken;  /* the branches that the value takes */
    table others;  /* and those that it does not, by claim */
    table said;    /* the conjuncts of the case, by claim */
    table members; /* its RULE_MEMBER, by the id of the name */
} source_case;

static size_t conjuncts_of(const pm_search *self, const claim *of, const claim **parts) {
    const rule *all = rule_of(self, *of);
    bool is_conjunction = all->op == RULE_ALL && !is_negated(*of);
    *parts = is_conjunction ? all->parts : of;
    return is_conjunction ? all->count : 1;
}

static bool is_union(const pm_search *self, claim of) {
    return rule_of(self, of)->op == (is_negated(of) ? RULE_ALL : RULE_ONE);
}

static claim branch_of(const pm_search *self, claim choice, size_t index) {
    return rule_of(self, choice)->parts[index] ^ (choice & 1U);
}

static bool is_shared(const source_case *self, claim wanted) {
    const claim *parts = NULL;
    size_t count = conjuncts_of(self->search, &self->shared, &parts);
    while (count && parts[count - 1] != wanted) count--;
    return count;
}

static void take(source_case *self, claim of) {
    pm_search *search = self->search;
    const claim *parts = NULL;
    for (size_t i = 0, count = conjuncts_of(search, &of, &parts); i < count; i++) {
        const rule *part = rule_of(search, parts[i]);
        if (table_find(&self->said, parts[i], NULL, NULL)) continue;
        table_add(search, &self->said, parts[i], part);
        if (part->op == RULE_MEMBER && !is_negated(parts[i]))
            table_add(search, &self->members, part->operand->id, part);
        bool is_open = is_union(search, parts[i]) && !is_shared(self, parts[i]);
        for (size_t j = 0; is_union(search, parts[i]) && j < part->count; j++) {
            claim branch = branch_of(search, parts[i], j);
            if (holds(search, branch, self->value) == NO) {
                table_add(search, &self->others, branch, part);
            } else if (is_open) {
                is_open = false;
                claims_add(search, &self->taken, branch);
                take(self, branch);
            }
        }
    }
}

/* Both list values for the member, and have none in common: it is a tag. */
static bool is_other_tag(source_case *self, const rule *own, const rule *theirs) {
    pm_search *search = self->search;
    return rule_of(search, own->parts[0])->op == RULE_VALUES &&
           rule_of(search, theirs->parts[0])->op == RULE_VALUES &&
           value_member(self->value, own->operand) &&
           ALL(search, own->parts[0], theirs->parts[0]) == CLAIM_FALSE;
}

/* Below zero for a branch that is meant for other values. */
static long likeness(source_case *self, claim branch, size_t depth) {
    pm_search *search = self->search;
    if (!(kinds_of_claim(search, branch) & PM_MASK(self->value->kind)) ||
        table_find(&self->others, branch, NULL, NULL))
        return -1;
    long score = 0;
    const claim *parts = NULL;
    for (size_t i = 0, count = conjuncts_of(search, &branch, &parts); i < count; i++) {
        const rule *part = rule_of(search, parts[i]);
        const rule *own = part->op == RULE_MEMBER && !is_negated(parts[i])
                              ? table_find(&self->members, part->operand->id, NULL, NULL)
                              : NULL;
        if (own && self->value->kind == PM_OBJECT && is_other_tag(self, own, part)) return -1;
        bool is_said = table_find(&self->said, parts[i], NULL, NULL);
        score += (own != NULL) + (is_said && part->op != RULE_KINDS);
        if (is_said || !is_union(search, parts[i]) || depth == DEEPEST_LIKENESS) continue;
        long best = -1;
        for (size_t j = 0; j < part->count; j++) {
            long inner = likeness(self, branch_of(search, parts[i], j), depth + 1);
            if (inner > best) best = inner;
        }
        if (best < 0) return -1;
        score += best;
    }
    return score;
}

static site *find_meant_branch(source_case *self, const clause *choice, claim source) {
    pm_search *search = self->search;
    site *best = NULL;
    long best_score = -1;
    size_t candidates = 0;
    for (size_t i = 0; i < choice->branches.count; i++) {
        site *branch = choice->branches.items[i];
        long score = 2 * likeness(self, branch->claim, 0);
        candidates += score >= 0;
        if (score < 0 || score + 1 <= best_score) continue;
        score +=
            solve_briefly(search, ALL(search, source, branch->claim), BRIEF_STEPS).exists == YES;
        if (score > best_score) best = branch;
        if (score > best_score) best_score = score;
    }
    return best_score > 0 || candidates == 1 ? best : NULL;
}

void visit_branches(comparison *self, visit *at, const clause *choice, claim context) {
    pm_search *search = self->search;
    claims ways = {0};
    for (size_t i = 0; i < choice->branches.count; i++) {
        claims_add(search, &ways, ((const site *)choice->branches.items[i])->claim);
    }
    claim none = negated(claim_any(search, ways.items, ways.count));
    claim several = ALL(search, context, negated(none), negated(choice->claim));
    if (solve(search, several).exists == YES)
        add_fault(self, (fault){at, choice, several, "overlap"});

    claim rest = ALL(search, context, none);
    for (size_t i = 0; i < MOST_CASES; i++) {
        source_case found = {search, solve(search, rest).value, at->target->claim};
        if (!found.value) break;
        unsigned kinds =
            kinds_like(found.value) & PM_MASK_NUMBERS ? PM_MASK_NUMBERS : kinds_like(found.value);
        claims_add(search, &found.taken, claim_kinds(search, kinds));
        take(&found, at->source);
        claim taken = claim_all(search, found.taken.items, found.taken.count);
        claim source = ALL(search, at->source, taken);
        site *meant = find_meant_branch(&found, choice, source);
        if (meant) add_visit(self, (visit){source, ALL(search, at->condition, none), meant, at});
        if (!meant) add_fault(self, (fault){at, choice, ALL(search, context, taken, none)});
        rest = ALL(search, rest, negated(taken));
    }
}
