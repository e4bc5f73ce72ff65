/* Making each rule once, and the connectives, which simplify as they are made. */
#include "plugins/kit/search/claim.h"

#include <stdlib.h>

/* This bounds the recursions over connectives. */
enum { DEEPEST_CONNECTIVE = 250, FEW_CLAIMS = 16 };

void claims_add(pm_search *self, claims *list, claim item) {
    if (list->count == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 4;
        claim *grown = NEW(self, claim, list->capacity);
        if (list->count) memcpy(grown, list->items, list->count * sizeof *grown);
        list->items = grown;
    }
    list->items[list->count++] = item;
}

static int compare_claims(const void *a, const void *b) {
    return (*(const claim *)a > *(const claim *)b) - (*(const claim *)a < *(const claim *)b);
}

void claims_sort(claim *items, size_t count) {
    if (count > FEW_CLAIMS) {
        qsort(items, count, sizeof *items, compare_claims);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        claim moved = items[i];
        size_t at = i;
        for (; at && items[at - 1] > moved; at--) items[at] = items[at - 1];
        items[at] = moved;
    }
}

uint64_t rule_own_hash(const rule *of) {
    uint64_t hash = mix(of->op | of->kinds << 8 | (uint64_t)of->count << 16, of->number);
    hash = mix(mix(hash, of->index), (uintptr_t)of->data ^ (uintptr_t)of->operand << 1);
    for (size_t i = 0; of->values && i < of->count; i++) hash = mix(hash, of->values[i]->id);
    return hash;
}

uint64_t rule_hash(const rule *of) {
    uint64_t hash = rule_own_hash(of);
    for (size_t i = 0; of->parts && i < of->count; i++) hash = mix(hash, of->parts[i]);
    return hash;
}

bool rule_equal(const void *a, const void *b) {
    const rule *x = a;
    const rule *y = b;
    if (x->op != y->op || x->kinds != y->kinds || x->count != y->count || x->data != y->data ||
        x->operand != y->operand || x->number != y->number || x->index != y->index) {
        return false;
    }
    if (x->values) return !memcmp(x->values, y->values, x->count * sizeof *x->values);
    return !x->count || !memcmp(x->parts, y->parts, x->count * sizeof *x->parts);
}

claim claim_of_rule(pm_search *self, const rule *model) {
    uint64_t hash = rule_hash(model);
    rule *made = table_find(&self->rule_set, hash, rule_equal, model);
    spend(self, 4 + model->count);
    if (made) return made->own;
    if (self->rules.count >= UINT32_MAX / 2) search_out_of_memory(self);
    made = NEW(self, rule, 1);
    *made = *model;
    made->own = (claim)(2 * self->rules.count);
    if (model->values) {
        made->values = NEW(self, const constant *, model->count);
        memcpy(made->values, model->values, model->count * sizeof *model->values);
    } else if (model->count) {
        made->parts = NEW(self, claim, model->count);
        memcpy(made->parts, model->parts, model->count * sizeof *model->parts);
    }
    if (model->op >= RULE_AT_LEAST) {
        made->may_hold = PM_MASK_ALL;
        made->may_fail = model->kinds;
    }
    search_push(self, &self->rules, made);
    table_add(self, &self->rule_set, hash, made);
    return made->own;
}

void claims_start(pm_search *self) {
    claim_of_rule(self, &(rule){RULE_ALL, .may_hold = PM_MASK_ALL});
}

static claim finish_connective(pm_search *self, rule *model) {
    if (!model->may_hold) return CLAIM_FALSE;
    if (!model->may_fail) return CLAIM_TRUE;
    if (model->count == 1) return model->parts[0];
    for (size_t i = 0; i < model->count; i++) {
        uint32_t depth = rule_of(self, model->parts[i])->depth + 1;
        if (depth > model->depth) model->depth = depth;
    }
    return model->depth > DEEPEST_CONNECTIVE ? claim_unknown(self) : claim_of_rule(self, model);
}

static bool is_conjunction(const pm_search *self, claim of) {
    return !is_negated(of) && rule_of(self, of)->op == RULE_ALL;
}

/* A list of values, and whatever else is asked of them, is a shorter list. False when that cannot
 * be decided for one of them. */
static bool filter_values(pm_search *self, const rule *list, const rule *all, claim *filtered) {
    const constant **kept = SCRATCH(self, const constant *, list->count);
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        truth verdict = YES;
        for (size_t j = 0; j < all->count && verdict == YES; j++) {
            if (all->parts[j] != list->own)
                verdict = holds(self, all->parts[j], &list->values[i]->value);
        }
        if (verdict == MAYBE) return false;
        if (verdict == YES) kept[count++] = list->values[i];
    }
    *filtered = claim_values(self, kept, count);
    return true;
}

/* Leaves at most one part about kinds, and one that excludes values. */
static void join_like_parts(pm_search *self, rule *all) {
    unsigned kinds = PM_MASK_ALL;
    size_t excluded_count = 0;
    size_t lists = 0;
    for (size_t i = 0; i < all->count; i++) {
        const rule *part = rule_of(self, all->parts[i]);
        if (part->op != RULE_VALUES || !is_negated(all->parts[i])) continue;
        excluded_count += part->count;
        lists++;
    }
    const constant **excluded = lists > 1 ? SCRATCH(self, const constant *, excluded_count) : NULL;
    uint32_t count = 0;
    excluded_count = 0;
    for (size_t i = 0; i < all->count; i++) {
        const rule *part = rule_of(self, all->parts[i]);
        if (part->op == RULE_KINDS) {
            kinds &= kinds_of_claim(self, all->parts[i]);
        } else if (excluded && part->op == RULE_VALUES && is_negated(all->parts[i])) {
            memcpy(excluded + excluded_count, part->values, part->count * sizeof *excluded);
            excluded_count += part->count;
        } else {
            all->parts[count++] = all->parts[i];
        }
    }
    if (kinds != PM_MASK_ALL) all->parts[count++] = claim_kinds(self, kinds);
    if (excluded) all->parts[count++] = negated(claim_values(self, excluded, excluded_count));
    all->count = count;
}

static claim conjoin(pm_search *self, const claim *parts, size_t count, bool negates) {
    size_t most = 0;
    for (size_t i = 0; i < count; i++) {
        claim part = claim_if(!negates, parts[i]);
        if (part == CLAIM_FALSE) return CLAIM_FALSE;
        most += is_conjunction(self, part) ? rule_of(self, part)->count : 1;
    }
    rule all = {RULE_ALL, .may_hold = PM_MASK_ALL, .parts = SCRATCH(self, claim, most)};
    spend(self, 2 * most);
    for (size_t i = 0; i < count; i++) {
        claim part = claim_if(!negates, parts[i]);
        const rule *inner = rule_of(self, part);
        if (!is_conjunction(self, part)) all.parts[all.count++] = part;
        for (size_t j = 0; is_conjunction(self, part) && j < inner->count; j++) {
            all.parts[all.count++] = inner->parts[j];
        }
    }
    join_like_parts(self, &all);
    claims_sort(all.parts, all.count);
    const rule *list = NULL;
    uint32_t kept = 0;
    for (size_t i = 0; i < all.count; i++) {
        claim part = all.parts[i];
        if (kept && all.parts[kept - 1] == part) continue;
        if (kept && all.parts[kept - 1] == negated(part)) return CLAIM_FALSE;
        all.parts[kept++] = part;
        all.may_hold &= (uint8_t)kinds_of_claim(self, part);
        all.may_fail |= (uint8_t)kinds_of_claim(self, negated(part));
        const rule *said = rule_of(self, part);
        if (!is_negated(part) && said->op == RULE_VALUES && (!list || said->count <= list->count))
            list = said;
    }
    all.count = kept;
    claim filtered = CLAIM_FALSE;
    if (list && kept > 1 && filter_values(self, list, &all, &filtered)) return filtered;
    return finish_connective(self, &all);
}

claim claim_all(pm_search *self, const claim *parts, size_t count) {
    if (count == 1) return parts[0];
    scratch_mark mark = self->scratch;
    claim made = conjoin(self, parts, count, false);
    self->scratch = mark;
    return made;
}

claim claim_any(pm_search *self, const claim *parts, size_t count) {
    if (count == 1) return parts[0];
    scratch_mark mark = self->scratch;
    claim made = negated(conjoin(self, parts, count, true));
    self->scratch = mark;
    return made;
}

static claim choose_one(pm_search *self, const claim *parts, size_t count) {
    rule one = {RULE_ONE, .may_fail = PM_MASK_ALL, .parts = SCRATCH(self, claim, count)};
    unsigned shared = 0;
    size_t listed = 0;
    bool are_lists = true;
    for (size_t i = 0; i < count; i++) {
        if (parts[i] == CLAIM_FALSE) continue;
        one.parts[one.count++] = parts[i];
        shared |= one.may_hold & kinds_of_claim(self, parts[i]);
        one.may_hold |= (uint8_t)kinds_of_claim(self, parts[i]);
        are_lists &= !is_negated(parts[i]) && rule_of(self, parts[i])->op == RULE_VALUES;
        listed += rule_of(self, parts[i])->count;
    }
    if (!shared || are_lists) {
        claim any = claim_any(self, one.parts, one.count);
        if (!shared || rule_of(self, any)->count == listed) return any;
    }
    claims_sort(one.parts, one.count);
    return finish_connective(self, &one);
}

claim claim_one(pm_search *self, const claim *parts, size_t count) {
    scratch_mark mark = self->scratch;
    claim made = choose_one(self, parts, count);
    self->scratch = mark;
    return made;
}
