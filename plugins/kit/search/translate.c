/* What each keyword claims. */
#include "plugins/kit/search/site.h"

#define HUGE_COUNT (UINT64_C(1) << 62)

typedef struct translation {
    pm_search *search;
    site *site;
    const pm_constraint *constraint;
    const json_t *operand;
    unsigned kinds; /* of the keyword's row */
    bool is_upper;
} translation;

clause *add_clause(pm_search *self, site *to, clause model) {
    clause *added = NEW(self, clause, 1);
    *added = model;
    search_push(self, &to->clauses, added);
    return added;
}

static void add(translation *self, clause model) {
    model.constraint = self->constraint;
    add_clause(self->search, self->site, model);
}

static void add_plain(translation *self, claim said) { add(self, (clause){CLAUSE_PLAIN, said}); }

static const pm_constraint *sibling(const translation *self, const char *id) {
    const pm_constraint *found = pm_node_find(self->site->node, id);
    return found && pm_constraint_applies(found) ? found : NULL;
}

static site *child_in_place(translation *self, size_t index) {
    return site_in_place(self->search, self->site, pm_constraint_child(self->constraint, index));
}

static site *child_below(translation *self, size_t index) {
    return site_below(self->search, self->site, pm_constraint_child(self->constraint, index));
}

static size_t child_count(const translation *self) {
    return pm_constraint_child_count(self->constraint);
}

/* No value is as large as HUGE_COUNT, so it stands for all larger counts. */
static uint64_t count_of(const json_t *operand) {
    pm_value number;
    int64_t count = 0;
    bool fits = pm_json_as_number(operand, &number) && pm_number_to_int64(&number, &count);
    return fits && (uint64_t)count < HUGE_COUNT ? (uint64_t)count : HUGE_COUNT;
}

static unsigned kinds_of_type(const json_t *type) {
    static const char *const NAMES[] = {"null",   "boolean", "integer", "number",
                                        "string", "array",   "object"};
    static const unsigned KINDS[] = {PM_MASK(PM_NULL), PM_MASK(PM_BOOLEAN), PM_MASK_INTEGERS,
                                     PM_MASK_NUMBERS,  MASK_STRING,         MASK_ARRAY,
                                     MASK_OBJECT};
    unsigned kinds = 0;
    for (size_t i = 0; i < json_array_size(type); i++)
        kinds |= kinds_of_type(json_array_get(type, i));
    for (size_t i = 0; json_is_string(type) && i < COUNT_OF(NAMES); i++) {
        if (!strcmp(json_string_value(type), NAMES[i])) return KINDS[i];
    }
    return kinds;
}

static void say_type(translation *self) {
    add_plain(self, claim_kinds(self->search, kinds_of_type(self->operand)));
}

static void say_const(translation *self) {
    add_plain(self,
              claim_equal(self->search, &constant_of_json(self->search, self->operand)->value));
}

claim claim_of_list(pm_search *self, const json_t *values) {
    const constant **scalars = NEW(self, const constant *, json_array_size(values));
    size_t count = 0;
    claims ways = {0};
    for (size_t i = 0; i < json_array_size(values); i++) {
        const constant *listed = constant_of_json(self, json_array_get(values, i));
        if (is_scalar(&listed->value)) scalars[count++] = listed;
        if (!is_scalar(&listed->value)) claims_add(self, &ways, claim_equal(self, &listed->value));
    }
    claims_add(self, &ways, claim_values(self, scalars, count));
    return claim_any(self, ways.items, ways.count);
}

static void say_enum(translation *self) {
    add_plain(self, claim_of_list(self->search, self->operand));
}

static void say_number(translation *self, rule_op op) {
    claim said = claim_number(self->search, op, constant_of_json(self->search, self->operand));
    add_plain(self,
              self->is_upper ? claim_for(self->search, PM_MASK_NUMBERS, negated(said)) : said);
}

static void say_at_least(translation *self) { say_number(self, RULE_AT_LEAST); }
static void say_above(translation *self) { say_number(self, RULE_ABOVE); }
static void say_multiple(translation *self) { say_number(self, RULE_MULTIPLE); }

static void say_size(translation *self) {
    add_plain(self, (self->is_upper ? claim_most_size : claim_least_size)(self->search, self->kinds,
                                                                          count_of(self->operand)));
}

static pm_text operand_text(const translation *self) {
    return (pm_text){json_string_value(self->operand), json_string_length(self->operand)};
}

static void say_pattern(translation *self) {
    add_plain(self, claim_pattern(self->search, operand_text(self)));
}

static void say_format(translation *self) {
    const pm_format_info *info = NULL;
    if (pm_context_format(self->search->context, operand_text(self), &info, NULL) ==
        PM_ERROR_MEMORY) {
        search_out_of_memory(self->search);
    }
    if (!info || !info->handler) return;
    unsigned kinds = info->handler->kinds ? info->handler->kinds : MASK_STRING;
    add_plain(self, claim_of_rule(self->search,
                                  &(rule){RULE_FORMAT, (uint8_t)kinds, .data = info->handler}));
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
    add(self, (clause){CLAUSE_CONTAINS,
                       claim_count(search, 0, counted,
                                   least ? count_of(pm_constraint_operand(least)) : 1),
                       .child = item});
    if (!most) return;
    self->constraint = most;
    claim too_many = claim_count(search, 0, counted, count_of(pm_constraint_operand(most)) + 1);
    add_plain(self, claim_for(search, MASK_ARRAY, negated(too_many)));
}

static claim claim_present(pm_search *search, const constant *name) {
    return claim_has_member(search, name, CLAIM_TRUE);
}

static void require(translation *self, const json_t *names, claim condition) {
    pm_search *search = self->search;
    for (size_t i = 0; i < json_array_size(names); i++) {
        const constant *name = constant_of_json(search, json_array_get(names, i));
        add(self,
            (clause){CLAUSE_REQUIRED, ANY(search, negated(condition), claim_present(search, name)),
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
        require(self, names, claim_present(self->search, constant_of_text(self->search, key)));
    }
}

static const constant *key_of(const translation *self, const pm_constraint *of, size_t index) {
    return constant_of_text(self->search, pm_constraint_key(of, index));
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

/* A name is a string, so claims about parts mean nothing for it, and it cannot recur. */
static void say_names(translation *self) {
    claim allowed = claim_below(self->search, child_below(self, 0));
    add_plain(self, claim_members(self->search, negated(allowed), CLAIM_FALSE));
}

static void add_also(translation *self, const pm_node *node, claim condition) {
    site *child = site_in_place(self->search, self->site, node);
    claim said = ANY(self->search, negated(condition), claim_in_place(self->search, child));
    add(self, (clause){CLAUSE_ALSO, said, condition, .child = child});
}

static void say_all(translation *self) {
    for (size_t i = 0; i < child_count(self); i++)
        add_also(self, pm_constraint_child(self->constraint, i), CLAIM_TRUE);
}

static void say_dependent_schemas(translation *self) {
    for (size_t i = 0; i < child_count(self); i++) {
        add_also(self, pm_constraint_child(self->constraint, i),
                 claim_present(self->search, key_of(self, self->constraint, i)));
    }
}

static void say_if(translation *self) {
    site *test = child_in_place(self, 0);
    claim condition = claim_in_place(self->search, test);
    add(self, (clause){CLAUSE_ALSO, CLAIM_TRUE, condition, .child = test});
    if ((self->constraint = sibling(self, "then")))
        add_also(self, pm_constraint_child(self->constraint, 0), condition);
    if ((self->constraint = sibling(self, "else")))
        add_also(self, pm_constraint_child(self->constraint, 0), negated(condition));
}

static void say_not(translation *self) {
    add_plain(self, negated(claim_in_place(self->search, child_in_place(self, 0))));
}

static void say_branches(translation *self) {
    clause choice = {CLAUSE_BRANCHES};
    claims ways = {0};
    for (size_t i = 0; i < child_count(self); i++) {
        site *branch = child_in_place(self, i);
        search_push(self->search, &choice.branches, branch);
        claims_add(self->search, &ways, claim_in_place(self->search, branch));
    }
    choice.claim = (self->is_upper ? claim_one : claim_any)(self->search, ways.items, ways.count);
    add(self, choice);
}

static void say_unevaluated(translation *self) {
    site *rest = child_below(self, 0);
    claim said = (self->kinds == MASK_OBJECT ? claim_unevaluated_members : claim_unevaluated_items)(
        self->search, self->site, claim_below(self->search, rest));
    add(self, (clause){CLAUSE_UNEVALUATED, said, .child = rest, .index = self->kinds});
}

static const struct row {
    const char *id;
    void (*say)(translation *self); /* NULL for one that a sibling reads */
    unsigned kinds;
    bool is_upper;
} ROWS[] = {
    {"type", say_type},
    {"properties", say_properties},
    {"required", say_required},
    {"enum", say_enum},
    {"items", say_items},
    {"additionalProperties", say_additional},
    {"anyOf", say_branches},
    {"oneOf", say_branches, .is_upper = true},
    {"allOf", say_all},
    {"const", say_const},
    {"pattern", say_pattern},
    {"format", say_format},
    {"minimum", say_at_least},
    {"exclusiveMinimum", say_above},
    {"maximum", say_above, .is_upper = true},
    {"exclusiveMaximum", say_at_least, .is_upper = true},
    {"multipleOf", say_multiple},
    {"minLength", say_size, MASK_STRING},
    {"maxLength", say_size, MASK_STRING, true},
    {"minItems", say_size, MASK_ARRAY},
    {"maxItems", say_size, MASK_ARRAY, true},
    {"minProperties", say_size, MASK_OBJECT},
    {"maxProperties", say_size, MASK_OBJECT, true},
    {"uniqueItems", say_unique},
    {"prefixItems", say_prefix},
    {"contains", say_contains},
    {"minContains"},
    {"maxContains"},
    {"patternProperties", say_pattern_properties},
    {"propertyNames", say_names},
    {"dependentRequired", say_dependent_required},
    {"dependentSchemas", say_dependent_schemas},
    {"not", say_not},
    {"if", say_if},
    {"then"},
    {"else"},
    {"unevaluatedProperties", say_unevaluated, MASK_OBJECT},
    {"unevaluatedItems", say_unevaluated, MASK_ARRAY},
};

static void say_reference(translation *self) {
    const pm_node *target = dynamic_target(self->site, self->constraint);
    if (target) add_also(self, target, CLAIM_TRUE);
    if (!target && child_count(self))
        add(self, (clause){CLAUSE_UNKNOWN, claim_unknown(self->search)});
}

/* False for a keyword of which nothing is known. */
static bool say(translation *self) {
    const pm_node *expansion = pm_constraint_expansion(self->constraint);
    if (pm_constraint_role(self->constraint) != PM_ROLE_ASSERTION) {
        say_reference(self);
        return true;
    }
    if (expansion) {
        site *child = site_in_place(self->search, self->site, expansion);
        add(self, (clause){CLAUSE_EXPANDED, claim_in_place(self->search, child), .child = child});
        return true;
    }
    const char *id = pm_constraint_id(self->constraint);
    for (const struct row *row = ROWS; row < ROWS + COUNT_OF(ROWS); row++) {
        if (*row->id != *id || strcmp(row->id, id)) continue;
        self->kinds = row->kinds;
        self->is_upper = row->is_upper;
        if (row->say) row->say(self);
        return true;
    }
    return false;
}

void translate_site(pm_search *self, site *of) {
    pm_list unknown = {0};
    /* Keywords that read what the others evaluated come last. */
    for (unsigned is_late = 0; is_late < 2; is_late++) {
        for (size_t i = 0; i < pm_node_size(of->node); i++) {
            const pm_constraint *constraint = pm_node_at(of->node, i);
            if (!pm_constraint_applies(constraint)) continue;
            const pm_keyword *keyword = pm_constraint_keyword(constraint);
            if (keyword->flags & PM_KEYWORD_VALIDATION_ONLY) continue;
            if (!!(keyword->flags & PM_KEYWORD_READS_EVALUATION) != is_late) continue;
            translation state = {self, of, constraint, pm_constraint_operand(constraint)};
            if (!say(&state)) search_push(self, &unknown, constraint);
        }
        if (unknown.count) add_unknown_keywords(self, of, &unknown);
        unknown.count = 0;
    }
    of->claim = pm_node_is_false(of->node) ? CLAIM_FALSE : claim_without(self, of, NULL);
}

claim claim_without(pm_search *self, const site *of, const clause *left_out) {
    scratch_mark mark = self->scratch;
    claim *parts = SCRATCH(self, claim, of->clauses.count);
    for (size_t i = 0; i < of->clauses.count; i++) {
        if (clause_at(of, i) != left_out) parts[i] = clause_at(of, i)->claim;
    }
    claim rest = claim_all(self, parts, of->clauses.count);
    self->scratch = mark;
    return rest;
}
