/* What the keywords about items and members claim. */
#include "plugins/kit/search/translate.h"

static site *child_below(translation *self, size_t index) {
    return site_below(self->search, self->site, pm_constraint_child(self->constraint, index));
}

static void say_unique(translation *self) {
    if (json_is_true(self->operand))
        add_plain(self, claim_of_rule(self->search, &(rule){RULE_UNIQUE, MASK_ARRAY}));
}

static void say_prefix(translation *self) {
    for (size_t i = 0; i < child_count(self); i++) {
        site *item = child_below(self, i);
        add(self,
            (clause){CLAUSE_ITEM, claim_item(self->search, i, claim_below(self->search, item)),
                     .index = i, .child = item});
    }
}

static void say_items(translation *self) {
    size_t from = pm_constraint_child_count(sibling(self, "prefixItems"));
    site *item = child_below(self, 0);
    add(self,
        (clause){CLAUSE_ITEMS, claim_items(self->search, from, claim_below(self->search, item)),
                 .index = from, .child = item});
}

static void say_contains(translation *self) {
    pm_search *search = self->search;
    const pm_constraint *least = sibling(self, "minContains");
    const pm_constraint *most = sibling(self, "maxContains");
    site *item = child_below(self, 0);
    claim counted = claim_below(search, item);
    uint64_t needed = least ? operand_count(pm_constraint_operand(least)) : 1;
    add(self,
        (clause){CLAUSE_CONTAINS, claim_count(search, 0, counted, needed > 0), .child = item});
    self->constraint = least;
    if (needed > 1) add_plain(self, claim_count(search, 0, counted, needed));
    if (!most) return;
    self->constraint = most;
    claim too_many =
        claim_count(search, 0, counted, operand_count(pm_constraint_operand(most)) + 1);
    add_plain(self, claim_for(search, MASK_ARRAY, negated(too_many)));
}

static void require(translation *self, const json_t *names, claim condition) {
    pm_search *search = self->search;
    for (size_t i = 0; i < json_array_size(names); i++) {
        const constant *name = constant_of_json(search, json_array_get(names, i));
        add(self,
            (clause){CLAUSE_REQUIRED,
                     ANY(search, negated(condition), claim_has_member(search, name, CLAIM_TRUE)),
                     .name = name});
    }
}

static void say_required(translation *self) {
    require(self, self->operand, claim_kinds(self->search, MASK_OBJECT));
}

static void say_dependent_required(translation *self) {
    pm_text key = {0};
    json_t *names = NULL;
    json_object_keylen_foreach ((json_t *)self->operand, key.bytes, key.size, names) {
        require(self, names,
                claim_has_member(self->search, constant_of_text(self->search, key), CLAIM_TRUE));
    }
}

static void say_properties(translation *self) {
    for (size_t i = 0; i < child_count(self); i++) {
        const constant *name = key_of(self, self->constraint, i);
        site *value = child_below(self, i);
        add(self, (clause){CLAUSE_MEMBER,
                           claim_member(self->search, name, claim_below(self->search, value)),
                           .name = name, .child = value});
    }
}

static void add_members(translation *self, size_t index, claim names) {
    site *value = child_below(self, index);
    add(self, (clause){CLAUSE_MEMBERS,
                       claim_members(self->search, names, claim_below(self->search, value)), names,
                       .child = value});
}

static void say_pattern_properties(translation *self) {
    for (size_t i = 0; i < child_count(self); i++) {
        add_members(self, i, claim_pattern(self->search, pm_constraint_key(self->constraint, i)));
    }
}

static void say_additional(translation *self) {
    pm_search *search = self->search;
    const pm_constraint *named = sibling(self, "properties");
    const pm_constraint *patterns = sibling(self, "patternProperties");
    size_t count = pm_constraint_child_count(named);
    const constant **names = NEW(search, const constant *, count);
    for (size_t i = 0; i < count; i++) names[i] = key_of(self, named, i);
    claims others = {0};
    claims_add(search, &others, negated(claim_values(search, names, count)));
    for (size_t i = 0; i < pm_constraint_child_count(patterns); i++) {
        claims_add(search, &others, negated(claim_pattern(search, pm_constraint_key(patterns, i))));
    }
    add_members(self, 0, claim_all(search, others.items, others.count));
}

static void say_names(translation *self) {
    claim allowed = claim_below(self->search, child_below(self, 0));
    add_plain(self, claim_members(self->search, negated(allowed), CLAIM_FALSE));
}

static void say_unevaluated(translation *self) {
    site *rest = child_below(self, 0);
    claim said = (self->kinds == MASK_OBJECT ? claim_unevaluated_members : claim_unevaluated_items)(
        self->search, self->site, claim_below(self->search, rest));
    add(self, (clause){CLAUSE_UNEVALUATED, said, .child = rest, .index = self->kinds});
}

const keyword_row PART_ROWS[] = {
    {"properties", say_properties},
    {"required", say_required},
    {"items", say_items},
    {"additionalProperties", say_additional},
    {"uniqueItems", say_unique},
    {"prefixItems", say_prefix},
    {"contains", say_contains},
    {"minContains"},
    {"maxContains"},
    {"patternProperties", say_pattern_properties},
    {"propertyNames", say_names},
    {"dependentRequired", say_dependent_required},
    {"unevaluatedProperties", say_unevaluated, MASK_OBJECT},
    {"unevaluatedItems", say_unevaluated, MASK_ARRAY},
    {0},
};
