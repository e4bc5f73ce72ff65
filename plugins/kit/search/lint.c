/* Findings about a schema's meaning. Each rests on a proof or a confirmed value, and what the
 * search cannot decide quickly is passed over. */
#include <pmconv/collection.h>

#include "plugins/kit/search/site.h"
#include "plugins/kit/search/solve.h"

enum { BRIEF_STEPS = 2000000, MOST_OVERLAPS = 3 };

typedef struct linter {
    pm_search *search;
    const pm_schema *schema;
    pm_report *report;
} linter;

static bool is_impossible(linter *self, claim of) {
    return solve_briefly(self->search, of, BRIEF_STEPS).exists == NO;
}

static void warn(linter *self, pm_finding finding, const pm_value *witness, const char *message) {
    size_t index = pm_report_count(self->report);
    finding.severity = PM_WARNING;
    if (pm_report_add(self->report, &finding, "%s", message) != PM_OK)
        search_out_of_memory(self->search);
    if (!witness || pm_report_count(self->report) == index) return;
    json_t *value = search_keep(self->search, pm_value_to_json(witness));
    if (pm_report_set_witness(self->report, index, value) != PM_OK)
        search_out_of_memory(self->search);
}

static const char *quoted(linter *self, const pm_constraint *keyword) {
    pm_text spelling = pm_constraint_spelling(keyword);
    return search_printf(self->search, "\"%.*s\"", (int)spelling.size, spelling.bytes);
}

/* `false`, {"not": {}} and what only passes them on mean to accept nothing. */
static bool is_empty_by_itself(linter *self, const site *of) {
    for (size_t i = 0; i < of->clauses.count; i++) {
        const clause *part = clause_at(of, i);
        bool passes_on = part->kind == CLAUSE_ALSO || part->kind == CLAUSE_BRANCHES;
        if (is_keyword(part->constraint, "not") && part->claim == CLAIM_FALSE) return true;
        if (passes_on && !is_keyword(part->constraint, "oneOf") && is_impossible(self, part->claim))
            return true;
    }
    return pm_node_is_false(of->node);
}

/* Leaves out clauses for as long as the rest still accept nothing, and names those that remain.
 * NULL when a child that is reported itself is the cause. */
static const char *name_conflict(linter *self, const site *of) {
    pm_search *search = self->search;
    claim *parts = NEW(search, claim, of->clauses.count);
    for (size_t i = 0; i < of->clauses.count; i++) parts[i] = clause_at(of, i)->claim;
    const char *names = NULL;
    const pm_constraint *last = NULL;
    for (size_t i = 0; i < of->clauses.count; i++) {
        const clause *part = clause_at(of, i);
        parts[i] = CLAIM_TRUE;
        if (is_impossible(self, claim_all(search, parts, of->clauses.count))) continue;
        parts[i] = part->claim;
        bool blames_child = part->child && part->child != of &&
                            !pm_node_is_false(part->child->node) &&
                            part->child->claim == CLAIM_FALSE;
        if (blames_child) return NULL;
        if (part->constraint == last) continue;
        names = names ? search_printf(search, "%s, %s", names, quoted(self, part->constraint))
                      : quoted(self, part->constraint);
        last = part->constraint;
    }
    return names;
}

/* {"required": ["a"]} beside {"required": ["b"]} is how one says "not both". */
static bool only_requires(const site *of) {
    for (size_t i = 0; i < of->clauses.count; i++) {
        const clause *part = clause_at(of, i);
        if (part->kind != CLAUSE_REQUIRED && !is_keyword(part->constraint, "type")) return false;
    }
    return pm_node_find(of->node, "required");
}

/* Branches that are about objects, and do not say so, also share every number. That is not news. */
static claim claim_of_kinds_meant(linter *self, site *branch) {
    pm_list sites = {0};
    add_applying(self->search, branch, NULL, &sites);
    unsigned kinds = kinds_spoken_of(&sites);
    return kinds && kinds_of_claim(self->search, branch->claim) == PM_MASK_ALL
               ? claim_kinds(self->search, kinds)
               : CLAIM_TRUE;
}

static bool lint_overlap(linter *self, const clause *choice, claim rest, size_t first,
                         size_t second) {
    pm_search *search = self->search;
    site *pair[] = {choice->branches.items[first], choice->branches.items[second]};
    if (!(kinds_of_claim(search, pair[0]->claim) & kinds_of_claim(search, pair[1]->claim)))
        return false;
    if (only_requires(pair[0]) && only_requires(pair[1])) return false;
    claim both = ALL(search, rest, pair[0]->claim, pair[1]->claim);
    if (solve_briefly(search, both, BRIEF_STEPS).exists != YES) return false;
    claim meant =
        ANY(search, claim_of_kinds_meant(self, pair[0]), claim_of_kinds_meant(self, pair[1]));
    const pm_value *value =
        find_witness(search, ALL(search, both, meant), pair[0]->node, NULL).value;
    if (!value || validator_accepts(search, pair[1]->node, value) != YES) return false;
    warn(self, (pm_finding){.code = "overlapping-branches", .constraint = choice->constraint},
         value,
         search_printf(search, "branches %zu and %zu of \"oneOf\" both accept %s, so it is refused",
                       first, second, value_show(search, value)));
    return true;
}

static void lint_overlaps(linter *self, const clause *choice, claim rest) {
    pm_search *search = self->search;
    size_t count = 0;
    /* Lists of values stay a list only when no two of them meet. */
    if (rule_of(search, choice->claim)->op == RULE_VALUES) return;
    for (size_t i = 1; is_keyword(choice->constraint, "oneOf") && i < choice->branches.count; i++) {
        for (size_t j = 0; j < i && count < MOST_OVERLAPS && search->spare_steps; j++)
            count += lint_overlap(self, choice, rest, j, i);
    }
}

static void lint_branches(linter *self, const site *of, const clause *choice) {
    pm_search *search = self->search;
    claim rest = claim_without(search, of, choice);
    for (size_t i = 0; i < choice->branches.count; i++) {
        const site *branch = choice->branches.items[i];
        if (is_impossible(self, branch->claim) ||
            !is_impossible(self, ALL(search, of->claim, branch->claim)))
            continue;
        const char *cause = is_impossible(self, ALL(search, rest, branch->claim))
                                ? "the keywords beside it refuse all that it accepts"
                                : "all that it accepts also matches another branch";
        warn(self, (pm_finding){.code = "dead-branch", .place = pm_node_place(branch->node)}, NULL,
             search_printf(search, "branch %zu of %s can never be chosen: %s", i,
                           quoted(self, choice->constraint), cause));
    }
    lint_overlaps(self, choice, rest);
}

static void lint_condition(linter *self, const site *of, const clause *part) {
    bool is_then = is_keyword(part->constraint, "then");
    if ((!is_then && !is_keyword(part->constraint, "else")) || part->child->claim <= CLAIM_FALSE)
        return;
    pm_search *search = self->search;
    /* Other conditions may be there just to rule this one out. */
    claim reached = part->condition;
    for (size_t i = 0; i < of->clauses.count; i++) {
        if (clause_at(of, i)->condition == CLAIM_TRUE)
            reached = ALL(search, reached, clause_at(of, i)->claim);
    }
    if (!is_impossible(self, reached)) return;
    warn(self, (pm_finding){.code = "dead-branch", .constraint = part->constraint}, NULL,
         is_then ? "\"then\" can never apply: no value here meets \"if\""
                 : "\"else\" can never apply: every value here meets \"if\"");
}

static void release_result(void *result) { pm_result_free(result); }

static void lint_value(linter *self, const site *of, const pm_constraint *keyword,
                       const json_t *written, const char *noun) {
    pm_search *search = self->search;
    const pm_value *value = &constant_of_json(search, written)->value;
    if (holds(search, of->claim, value) == YES || validator_accepts(search, of->node, value) != NO)
        return;
    pm_result *result = pm_validate_value(validator_of(search, of->node), value, NULL);
    if (!result || !pm_arena_defer(search->arena, release_result, result))
        search_out_of_memory(search);
    const pm_error *error = pm_result_at(result, 0);
    const char *where = strcmp(error->path, "$") ? search_printf(search, "%s: ", error->path) : "";
    const char *code =
        search_printf(search, "invalid-%s", is_keyword(keyword, "enum") ? "enum-value" : noun);
    warn(self, (pm_finding){.code = code, .constraint = keyword}, value,
         search_printf(search, "the %s %s is refused by its own schema: %s%s", noun,
                       value_show(search, value), where, error->message));
}

static void lint_values(linter *self, const site *of) {
    for (size_t i = 0; i < pm_node_size(of->node); i++) {
        const pm_constraint *keyword = pm_node_at(of->node, i);
        const json_t *operand = pm_constraint_operand(keyword);
        bool is_enum = is_keyword(keyword, "enum");
        if (operand && is_keyword(keyword, "default"))
            lint_value(self, of, keyword, operand, "default");
        if (operand && is_keyword(keyword, "example"))
            lint_value(self, of, keyword, operand, "example");
        for (size_t j = 0;
             (is_enum || is_keyword(keyword, "examples")) && j < json_array_size(operand); j++) {
            lint_value(self, of, keyword, json_array_get(operand, j),
                       is_enum ? "listed value" : "example");
        }
    }
}

static void lint_site(linter *self, const site *of) {
    if (is_impossible(self, of->claim)) {
        const char *names = is_empty_by_itself(self, of) ? NULL : name_conflict(self, of);
        if (!names) return;
        warn(self, (pm_finding){.code = "unsatisfiable", .place = pm_node_place(of->node)}, NULL,
             search_printf(self->search, "this schema accepts nothing, because of %s", names));
        for (size_t i = 0; i < of->clauses.count; i++) {
            const clause *part = clause_at(of, i);
            if (part->kind == CLAUSE_BRANCHES)
                lint_overlaps(self, part, claim_without(self->search, of, part));
        }
        return;
    }
    for (size_t i = 0; i < of->clauses.count; i++) {
        const clause *part = clause_at(of, i);
        if (part->kind == CLAUSE_BRANCHES) lint_branches(self, of, part);
        if (part->kind == CLAUSE_ALSO) lint_condition(self, of, part);
    }
    lint_values(self, of);
}

static void lint(pm_search *search, void *data) {
    linter *self = data;
    pm_list nodes = pm_node_reach(pm_schema_root(self->schema), PM_REACH_ALL, search->arena);
    if (pm_arena_failed(search->arena)) search_out_of_memory(search);
    for (size_t i = 0; i < nodes.count; i++) site_of(search, nodes.items[i]);
    pm_node *node = NULL;
    for (size_t i = 0; pm_schema_entry(self->schema, i, &node); i++) {
        if (node) site_of(search, node);
    }
    sites_finish(search);
    table seen = {0};
    for (size_t i = 0; i < search->sites.count; i++) {
        const site *of = search->sites.items[i];
        /* Under a dynamic scope a node has several sites. The first is the node by itself. */
        if (pm_node_schema(of->node) != self->schema || pm_node_is_foreign(of->node) ||
            table_find(&seen, (uintptr_t)of->node, NULL, NULL))
            continue;
        table_add(search, &seen, (uintptr_t)of->node, of);
        if (search->spare_steps) {
            lint_site(self, of);
            continue;
        }
        pm_finding finding = {
            .severity = PM_HINT, .code = "undecided", .place = pm_node_place(of->node)};
        pm_report_add(self->report, &finding, "%s, so some of the schema was not linted",
                      CAUSE_STEPS);
        break;
    }
}

pm_status pm_search_lint(pm_search *search, const pm_schema *schema, pm_report *report) {
    return search_guarded(search, lint, &(linter){search, schema, report}, report)
               ? PM_OK
               : PM_ERROR_MEMORY;
}
