/* Which sites apply to a value and its parts, and the validator's word on it. */
#include "plugins/kit/search/site.h"

static void add_site(pm_search *self, site *of, uint64_t stamp, pm_list *sites) {
    if (of->stamp != stamp) search_push(self, sites, of);
    of->stamp = stamp;
}

void add_applying(pm_search *self, site *of, const pm_value *value, pm_list *sites) {
    uint64_t stamp = ++self->epoch;
    for (size_t i = 0; i < sites->count; i++) ((site *)sites->items[i])->stamp = stamp;
    size_t first = sites->count;
    add_site(self, of, stamp, sites);
    for (size_t i = first; i < sites->count; i++) {
        const site *outer = sites->items[i];
        for (size_t j = 0; j < outer->clauses.count; j++) {
            const clause *part = clause_at(outer, j);
            bool applies = part->kind == CLAUSE_ALSO && !is_keyword(part->constraint, "if") &&
                           (value ? holds(self, part->condition, value) == YES
                                  : part->condition == CLAIM_TRUE);
            if (applies) add_site(self, part->child, stamp, sites);
            for (size_t k = 0; value && k < part->branches.count; k++) {
                site *branch = part->branches.items[k];
                if (holds(self, branch->claim, value) != NO) add_site(self, branch, stamp, sites);
            }
        }
    }
}

static bool applies_to_part(pm_search *self, const clause *part, const constant *name,
                            size_t index) {
    switch (part->kind) {
    case CLAUSE_MEMBER: return part->name == name;
    case CLAUSE_MEMBERS: return name && holds(self, part->condition, &name->value) != NO;
    case CLAUSE_ITEM: return !name && part->index == index;
    case CLAUSE_ITEMS: return !name && part->index <= index;
    default: return false;
    }
}

pm_list add_sites_of_part(pm_search *self, const pm_list *sites, const constant *name, size_t index,
                          pm_list children) {
    pm_list otherwise = {0};
    for (size_t i = 0; i < sites->count; i++) {
        const site *outer = sites->items[i];
        spend(self, outer->clauses.count / 2);
        for (size_t j = 0; j < outer->clauses.count; j++) {
            const clause *part = clause_at(outer, j);
            if (applies_to_part(self, part, name, index)) search_push(self, &children, part->child);
            bool may_apply = part->kind == CLAUSE_UNEVALUATED
                                 ? part->index == (name ? MASK_OBJECT : MASK_ARRAY)
                                 : part->kind == CLAUSE_CONTAINS && !name;
            if (may_apply) search_push(self, &otherwise, part->child);
        }
    }
    return children.count ? children : otherwise;
}

pm_list sites_of_part(pm_search *self, const pm_list *sites, const constant *name, size_t index) {
    return add_sites_of_part(self, sites, name, index, (pm_list){0});
}

unsigned kinds_spoken_of(const pm_list *sites) {
    unsigned kinds = 0;
    for (size_t i = 0; i < sites->count; i++) {
        const site *of = sites->items[i];
        for (size_t j = 0; j < of->clauses.count; j++) {
            unsigned own = pm_constraint_keyword(clause_at(of, j)->constraint)->kinds;
            if (own != PM_MASK_ALL) kinds |= own;
        }
    }
    return kinds & PM_MASK_INTEGERS ? kinds | PM_MASK_INTEGERS : kinds;
}

static void check_memory(pm_search *self) {
    const pm_diagnostic *last = pm_report_at(self->report, pm_report_count(self->report) - 1);
    if (last && !strcmp(last->code, "out-of-memory")) search_out_of_memory(self);
}

const pm_validator *validator_of(pm_search *self, const pm_node *node) {
    size_t at = 0;
    while (at + 1 < KEPT_VALIDATORS && self->validators[at].node != node) at++;
    if (!self->report) self->report = search_report(self);
    pm_validator *made = self->validators[at].validator;
    if (self->validators[at].node != node) {
        pm_validator_free(made);
        made = pm_validator_new_at(node, self->report);
    }
    memmove(self->validators + 1, self->validators, at * sizeof *self->validators);
    self->validators[0].node = node;
    self->validators[0].validator = made;
    check_memory(self);
    return made;
}

truth validator_accepts(pm_search *self, const pm_node *node, const pm_value *value) {
    const pm_validator *validator = validator_of(self, node);
    pm_verdict verdict =
        validator ? pm_validator_test(validator, value, self->report) : PM_UNDECIDED;
    check_memory(self);
    return verdict == PM_VALID ? YES : verdict == PM_INVALID ? NO : MAYBE;
}
