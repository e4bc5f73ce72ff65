/* The claims that are no connectives. */
#include <stdlib.h>

#include "plugins/kit/search/automaton.h"

claim claim_kinds(pm_search *self, unsigned kinds) {
    if (!kinds) return CLAIM_FALSE;
    /* A set of kinds and its complement share a rule. */
    if (kinds & PM_MASK(PM_NULL)) return negated(claim_kinds(self, ~kinds & PM_MASK_ALL));
    return claim_of_rule(self,
                         &(rule){RULE_KINDS, (uint8_t)kinds, (uint8_t)kinds, (uint8_t)~kinds});
}

claim claim_for(pm_search *self, unsigned kinds, claim of) {
    return ANY(self, negated(claim_kinds(self, kinds)), of);
}

static int compare_ids(const void *a, const void *b) {
    size_t x = (*(const constant *const *)a)->id;
    size_t y = (*(const constant *const *)b)->id;
    return (x > y) - (x < y);
}

claim claim_values(pm_search *self, const constant **scalars, size_t count) {
    if (!count) return CLAIM_FALSE;
    qsort(scalars, count, sizeof *scalars, compare_ids);
    rule list = {RULE_VALUES, .may_fail = PM_MASK_ALL, .values = scalars};
    for (size_t i = 0; i < count; i++) {
        if (list.count && scalars[list.count - 1] == scalars[i]) continue;
        scalars[list.count++] = scalars[i];
        list.may_hold |= (uint8_t)kinds_like(&scalars[i]->value);
    }
    return claim_of_rule(self, &list);
}

claim claim_equal(pm_search *self, const pm_value *value) {
    if (is_scalar(value))
        return claim_values(self, (const constant *[]){constant_of(self, value)}, 1);
    unsigned kinds = PM_MASK(value->kind);
    claims parts = {0};
    claims_add(self, &parts, claim_kinds(self, kinds));
    claims_add(self, &parts, claim_most_size(self, kinds, value->size));
    if (kinds == MASK_ARRAY) claims_add(self, &parts, claim_least_size(self, kinds, value->size));
    for (size_t i = 0; i < value->size; i++) {
        claim part = claim_equal(self, value_part(value, i));
        claims_add(self, &parts,
                   kinds == MASK_ARRAY
                       ? claim_item(self, i, part)
                       : claim_has_member(self, name_of_member(self, &value->as.members[i]), part));
    }
    return claim_all(self, parts.items, parts.count);
}

claim claim_number(pm_search *self, rule_op op, const constant *operand) {
    return claim_of_rule(self, &(rule){(uint8_t)op, PM_MASK_NUMBERS, .operand = operand});
}

claim claim_least_size(pm_search *self, unsigned kinds, uint64_t size) {
    return size ? claim_of_rule(self, &(rule){RULE_SIZE, (uint8_t)kinds, .number = size})
                : CLAIM_TRUE;
}

claim claim_most_size(pm_search *self, unsigned kinds, uint64_t size) {
    return claim_for(self, kinds, negated(claim_least_size(self, kinds, size + 1)));
}

claim claim_pattern(pm_search *self, pm_text source) {
    return claim_of_rule(
        self, &(rule){RULE_PATTERN, MASK_STRING, .data = search_pattern_of(self, source)});
}

claim claim_item(pm_search *self, size_t index, claim item) {
    if (item == CLAIM_TRUE) return CLAIM_TRUE;
    return claim_of_rule(
        self, &(rule){RULE_ITEM, MASK_ARRAY, .count = 1, .parts = &item, .index = (uint32_t)index});
}

claim claim_count(pm_search *self, size_t from, claim item, uint64_t least) {
    if (!least) return CLAIM_TRUE;
    if (item == CLAIM_FALSE) return negated(claim_kinds(self, MASK_ARRAY));
    if (item == CLAIM_TRUE) return claim_least_size(self, MASK_ARRAY, from + least);
    return claim_of_rule(self, &(rule){RULE_COUNT, MASK_ARRAY, .count = 1, .parts = &item,
                                       .number = least, .index = (uint32_t)from});
}

claim claim_items(pm_search *self, size_t from, claim item) {
    return claim_for(self, MASK_ARRAY, negated(claim_count(self, from, negated(item), 1)));
}

claim claim_member(pm_search *self, const constant *name, claim value) {
    if (value == CLAIM_TRUE) return CLAIM_TRUE;
    return claim_of_rule(
        self, &(rule){RULE_MEMBER, MASK_OBJECT, .count = 1, .parts = &value, .operand = name});
}

claim claim_members(pm_search *self, claim names, claim value) {
    if (value == CLAIM_TRUE || !(kinds_of_claim(self, names) & MASK_STRING)) return CLAIM_TRUE;
    return claim_of_rule(
        self, &(rule){RULE_MEMBERS, MASK_OBJECT, .count = 2, .parts = (claim[]){value, names}});
}

claim claim_has_member(pm_search *self, const constant *name, claim value) {
    return negated(claim_member(self, name, negated(value)));
}

claim claim_has_item(pm_search *self, size_t index, claim item) {
    return negated(claim_item(self, index, negated(item)));
}

claim claim_unknown(pm_search *self) {
    return claim_of_rule(self, &(rule){RULE_OPAQUE, PM_MASK_ALL, .number = ++self->epoch});
}
