/* From a node to its clauses, and the keywords that apply subschemas in place. */
#include "plugins/kit/search/translate.h"

clause *add_clause(pm_search *self, site *to, clause model) {
    clause *added = NEW(self, clause, 1);
    *added = model;
    search_push(self, &to->clauses, added);
    return added;
}

static site *child_in_place(translation *self, size_t index) {
    return site_in_place(self->search, self->site, pm_constraint_child(self->constraint, index));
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
                 claim_has_member(self->search, key_of(self, self->constraint, i), CLAIM_TRUE));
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
    choice.claim = (is_keyword(self->constraint, "oneOf") ? claim_one : claim_any)(
        self->search, ways.items, ways.count);
    add(self, choice);
}

static const keyword_row IN_PLACE_ROWS[] = {
    {"anyOf", say_branches},
    {"oneOf", say_branches},
    {"allOf", say_all},
    {"dependentSchemas", say_dependent_schemas},
    {"not", say_not},
    {"if", say_if},
    {"then"},
    {"else"},
    {0},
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
    const keyword_row *const tables[] = {VALUE_ROWS, PART_ROWS, IN_PLACE_ROWS};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        const keyword_row *row = tables[i];
        while (row->id && (*row->id != *id || strcmp(row->id, id))) row++;
        if (!row->id) continue;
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
