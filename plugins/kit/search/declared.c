/* The claim that a value holds only the members that its schema declares.
 *
 * All the subschemas that apply to a value declare its members together, and their children
 * together those of each member. So there is one claim for each set of sites that can meet. A
 * member of a branch counts only when the value takes that branch. A map, whose
 * `additionalProperties` is a schema of some substance, declares every member, and so does a
 * constant. */
#include <stdlib.h>

#include "plugins/kit/search/site.h"

enum { MOST_SETS = 200000 };

typedef struct declaration {
    pm_list sites;
    claim link;
} declaration;

typedef struct declarer {
    pm_search *search;
    pm_list pending;
} declarer;

typedef struct declared_name {
    const constant *name;
    claims conditions;
} declared_name;

static int compare_sites(const void *a, const void *b) {
    size_t x = pm_node_index((*(site *const *)a)->node);
    size_t y = pm_node_index((*(site *const *)b)->node);
    return (x > y) - (x < y);
}

static bool may_hold_members(const pm_search *self, const pm_list *sites) {
    unsigned kinds = 0;
    for (size_t i = 0; i < sites->count; i++)
        kinds |= kinds_of_claim(self, ((const site *)sites->items[i])->claim);
    return kinds & (MASK_OBJECT | MASK_ARRAY);
}

static claim claim_of_set(declarer *self, pm_list sites) {
    pm_search *search = self->search;
    if (!may_hold_members(search, &sites)) return CLAIM_TRUE;
    qsort(sites.items, sites.count, sizeof *sites.items, compare_sites);
    size_t count = 0;
    for (size_t i = 0; i < sites.count; i++) {
        if (!count || sites.items[count - 1] != sites.items[i])
            sites.items[count++] = sites.items[i];
    }
    sites.count = count;
    declaration *made = pm_map_get(search->declarations, sites.items, count * sizeof *sites.items);
    if (made) return made->link;
    /* To assume less of the data is always safe. */
    if (self->pending.count > MOST_SETS) return CLAIM_TRUE;
    made = NEW(search, declaration, 1);
    *made = (declaration){sites, claim_link(search)};
    search_set(search, search->declarations, sites.items, count * sizeof *sites.items, made);
    search_push(search, &self->pending, made);
    return made->link;
}

static bool is_constant(const pm_search *self, const clause *part) {
    return (is_keyword(part->constraint, "const") || is_keyword(part->constraint, "enum")) &&
           (kinds_of_claim(self, part->claim) & (MASK_OBJECT | MASK_ARRAY));
}

/* The names that a clause declares without listing them. */
static claim names_declared_by(const clause *part) {
    bool has_substance = part->child && part->child->claim > CLAIM_FALSE;
    if (is_keyword(part->constraint, "patternProperties")) return part->condition;
    if (part->kind == CLAUSE_MEMBERS && has_substance) return part->condition;
    if (part->kind == CLAUSE_UNEVALUATED && part->index == MASK_OBJECT && has_substance)
        return CLAIM_TRUE;
    return is_keyword(part->constraint, "propertyNames") ? CLAIM_TRUE : CLAIM_FALSE;
}

static void note_name(pm_search *self, pm_list *names, table *known, const constant *name,
                      claim condition) {
    declared_name *noted = table_find(known, name->id, NULL, NULL);
    if (!noted) {
        noted = NEW(self, declared_name, 1);
        noted->name = name;
        table_add(self, known, name->id, noted);
        search_push(self, names, noted);
    }
    claims_add(self, &noted->conditions, condition);
}

static claim declare(declarer *self, const pm_list *sites) {
    pm_search *search = self->search;
    pm_list covers = {0};
    for (size_t i = 0; i < sites->count; i++) {
        if (!find_covers_of(search, sites->items[i], &covers)) return CLAIM_TRUE;
    }
    pm_list applying = {0};
    pm_list names = {0};
    pm_list of_others = {0};
    table known = {0};
    claim others = CLAIM_FALSE;
    claim anything = CLAIM_FALSE;
    size_t tuple_length = 0;
    bool needs_members = false;
    for (size_t i = 0; i < covers.count; i++) {
        const cover *applied = covers.items[i];
        search_push(search, &applying, applied->site);
        for (size_t j = 0; j < applied->site->clauses.count; j++) {
            const clause *part = clause_at(applied->site, j);
            if (part->name) note_name(search, &names, &known, part->name, applied->condition);
            if (is_constant(search, part)) anything = ANY(search, anything, applied->condition);
            if (part->kind == CLAUSE_ITEM && part->index >= tuple_length)
                tuple_length = part->index + 1;
            needs_members |=
                is_keyword(part->constraint, "minProperties") && part->claim != CLAIM_TRUE;
            claim unlisted = names_declared_by(part);
            if (unlisted == CLAIM_FALSE) continue;
            others = ANY(search, others, unlisted);
            if (part->child) search_push(search, &of_others, part->child);
        }
    }
    if (needs_members && !names.count && others == CLAIM_FALSE) others = CLAIM_TRUE;

    claims parts = {0};
    const constant **listed = NEW(search, const constant *, names.count);
    for (size_t i = 0; i < names.count; i++) {
        const declared_name *noted = names.items[i];
        listed[i] = noted->name;
        claim inner = claim_of_set(self, sites_of_part(search, &applying, noted->name, 0));
        claims_add(search, &parts, claim_member(search, noted->name, inner));
        if (holds(search, others, &noted->name->value) != NO) continue;
        claim declared = claim_any(search, noted->conditions.items, noted->conditions.count);
        claims_add(search, &parts,
                   ANY(search, declared, claim_member(search, noted->name, CLAIM_FALSE)));
    }
    claim unlisted = negated(claim_values(search, listed, names.count));
    claims_add(search, &parts,
               claim_members(search, ALL(search, unlisted, negated(others)), CLAIM_FALSE));
    claims_add(search, &parts, claim_members(search, unlisted, claim_of_set(self, of_others)));
    for (size_t i = 0; i <= tuple_length; i++) {
        claim inner = claim_of_set(self, sites_of_part(search, &applying, NULL, i));
        claims_add(search, &parts, (i < tuple_length ? claim_item : claim_items)(search, i, inner));
    }
    return ANY(search, anything, claim_all(search, parts.items, parts.count));
}

void declare_members(pm_search *self, site *of, site *into) {
    declarer state = {self};
    pm_list alone = {0};
    search_push(self, &alone, of);
    /* The site is listed so that its claim is kept up to date. */
    *into = (site){of->node, of->scope, SITE_DONE, claim_of_set(&state, alone)};
    search_push(self, &self->sites, into);
    self->open_links++;
    for (size_t i = 0; i < state.pending.count; i++) {
        const declaration *next = state.pending.items[i];
        link_fill(self, next->link, declare(&state, &next->sites));
    }
}
