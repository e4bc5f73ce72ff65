/* The claim that a value holds only the members that its schema declares.
 *
 * All the subschemas that apply to a value declare its members together, and their children
 * together those of each member. So there is one claim for each set of declaring sites that can
 * meet. A site's members count only when the value meets it, which matters for branches. A map,
 * whose `additionalProperties` is a schema of some substance, declares every member, as does a
 * constant. */
#include <stdlib.h>

#include "plugins/kit/search/site.h"

enum { MOST_SETS = 50000 };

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
    pm_list children;
} declared_name;

/* What a set of sites declares. */
typedef struct inventory {
    pm_list names;
    table by_name;
    claim others; /* the names that are declared without being listed */
    pm_list of_others;
    site general;      /* has the clauses that name no member and no position */
    table by_position; /* lists of sites */
    claim anything;    /* the value is a constant */
    size_t tuple_length;
    bool needs_members;
} inventory;

static bool is_constant(const pm_search *self, const clause *part) {
    return (kinds_of_claim(self, part->claim) & (MASK_OBJECT | MASK_ARRAY)) &&
           (is_keyword(part->constraint, "const") || is_keyword(part->constraint, "enum"));
}

static bool declares(const pm_search *self, const site *of) {
    for (size_t i = 0; i < of->clauses.count; i++) {
        const clause *part = clause_at(of, i);
        if (part->kind == CLAUSE_REQUIRED || part->kind >= CLAUSE_MEMBER ||
            is_constant(self, part) || is_keyword(part->constraint, "propertyNames") ||
            is_keyword(part->constraint, "minProperties")) {
            return true;
        }
    }
    return false;
}

static int compare_sites(const void *a, const void *b) {
    size_t x = pm_node_index((*(site *const *)a)->node);
    size_t y = pm_node_index((*(site *const *)b)->node);
    return (x > y) - (x < y);
}

/* The sites that declare something, among those that may apply along with these. */
static pm_list declaring_sites(pm_search *self, pm_list pending) {
    pm_list found = {0};
    uint64_t stamp = ++self->epoch;
    while (pending.count) {
        site *next = pending.items[--pending.count];
        if (next->stamp == stamp ||
            !(kinds_of_claim(self, next->claim) & (MASK_OBJECT | MASK_ARRAY)))
            continue;
        next->stamp = stamp;
        if (declares(self, next)) search_push(self, &found, next);
        for (size_t i = 0; i < next->clauses.count; i++) {
            const clause *part = clause_at(next, i);
            if (part->kind == CLAUSE_ALSO || part->kind == CLAUSE_EXPANDED)
                search_push(self, &pending, part->child);
            for (size_t j = 0; j < part->branches.count; j++)
                search_push(self, &pending, part->branches.items[j]);
        }
    }
    if (found.count) qsort(found.items, found.count, sizeof *found.items, compare_sites);
    return found;
}

static claim claim_of_set(declarer *self, pm_list sites) {
    pm_search *search = self->search;
    unsigned kinds = 0;
    for (size_t i = 0; i < sites.count; i++)
        kinds |= kinds_of_claim(search, ((const site *)sites.items[i])->claim);
    if (!(kinds & (MASK_OBJECT | MASK_ARRAY))) return CLAIM_TRUE;
    sites = declaring_sites(search, sites);
    const void *key = sites.count ? (const void *)sites.items : "";
    declaration *made = pm_map_get(search->declarations, key, sites.count * sizeof *sites.items);
    if (made) return made->link;
    /* To assume less of the data is always safe. */
    if (self->pending.count > MOST_SETS || search->steps <= 0) return CLAIM_TRUE;
    made = NEW(search, declaration, 1);
    *made = (declaration){sites, claim_link(search)};
    search_set(search, search->declarations, key, sites.count * sizeof *sites.items, made);
    search_push(search, &self->pending, made);
    return made->link;
}

/* The names that a clause declares without listing them. */
static claim names_declared_by(const clause *part) {
    bool has_substance = part->child && part->child->claim > CLAIM_FALSE;
    if (part->kind == CLAUSE_MEMBERS) {
        return has_substance || is_keyword(part->constraint, "patternProperties") ? part->condition
                                                                                  : CLAIM_FALSE;
    }
    if (part->kind == CLAUSE_UNEVALUATED && part->index == MASK_OBJECT && has_substance)
        return CLAIM_TRUE;
    return is_keyword(part->constraint, "propertyNames") ? CLAIM_TRUE : CLAIM_FALSE;
}

static pm_list *children_at(pm_search *self, inventory *all, size_t position) {
    pm_list *children = table_find(&all->by_position, position, NULL, NULL);
    if (!children) table_add(self, &all->by_position, position, children = NEW(self, pm_list, 1));
    return children;
}

static void note_clause(pm_search *self, inventory *all, const clause *part, claim condition) {
    if (part->name) {
        declared_name *noted = table_find(&all->by_name, part->name->id, NULL, NULL);
        if (!noted) {
            noted = NEW(self, declared_name, 1);
            noted->name = part->name;
            table_add(self, &all->by_name, part->name->id, noted);
            search_push(self, &all->names, noted);
        }
        claims_add(self, &noted->conditions, condition);
        if (part->kind == CLAUSE_MEMBER) search_push(self, &noted->children, part->child);
        return;
    }
    if (part->kind == CLAUSE_ITEM) {
        search_push(self, children_at(self, all, part->index), part->child);
    } else if (part->kind > CLAUSE_MEMBER) {
        search_push(self, &all->general.clauses, part);
    }
    if (is_constant(self, part)) all->anything = ANY(self, all->anything, part->claim);
    if (part->kind == CLAUSE_ITEM && part->index >= all->tuple_length)
        all->tuple_length = part->index + 1;
    all->needs_members |=
        is_keyword(part->constraint, "minProperties") && part->claim != CLAIM_TRUE;
    claim unlisted = names_declared_by(part);
    if (unlisted == CLAIM_FALSE) return;
    all->others = ANY(self, all->others, unlisted);
    if (part->child) search_push(self, &all->of_others, part->child);
}

static claim declare(declarer *self, const pm_list *sites) {
    pm_search *search = self->search;
    inventory all = {.others = CLAIM_FALSE, .anything = CLAIM_FALSE};
    for (size_t i = 0; i < sites->count; i++) {
        const site *of = sites->items[i];
        for (size_t j = 0; j < of->clauses.count; j++) {
            note_clause(search, &all, clause_at(of, j), sites->count > 1 ? of->claim : CLAIM_TRUE);
        }
    }
    if (all.needs_members && !all.names.count && all.others == CLAIM_FALSE) all.others = CLAIM_TRUE;

    pm_list general = {0};
    search_push(search, &general, &all.general);
    claims parts = {0};
    const constant **listed = NEW(search, const constant *, all.names.count);
    for (size_t i = 0; i < all.names.count; i++) {
        const declared_name *noted = all.names.items[i];
        listed[i] = noted->name;
        claim inner = claim_of_set(
            self, add_sites_of_part(search, &general, noted->name, 0, noted->children));
        claims_add(search, &parts, claim_member(search, noted->name, inner));
        claim declared = claim_any(search, noted->conditions.items, noted->conditions.count);
        if (declared == CLAIM_TRUE || holds(search, all.others, &noted->name->value) != NO)
            continue;
        claims_add(search, &parts,
                   ANY(search, declared, claim_member(search, noted->name, CLAIM_FALSE)));
    }
    claim unlisted = negated(claim_values(search, listed, all.names.count));
    claims_add(search, &parts,
               claim_members(search, ALL(search, unlisted, negated(all.others)), CLAIM_FALSE));
    claims_add(search, &parts, claim_members(search, unlisted, claim_of_set(self, all.of_others)));
    for (size_t i = 0; i <= all.tuple_length; i++) {
        claim inner = claim_of_set(
            self, add_sites_of_part(search, &general, NULL, i, *children_at(search, &all, i)));
        claims_add(search, &parts,
                   (i < all.tuple_length ? claim_item : claim_items)(search, i, inner));
    }
    return ANY(search, all.anything, claim_all(search, parts.items, parts.count));
}

void declare_members(pm_search *self, site *of, site *into) {
    declarer state = {self};
    pm_list alone = {0};
    search_push(self, &alone, of);
    int64_t steps = self->steps;
    self->steps = self->limit;
    /* The site is listed so that its claim is kept up to date. */
    *into = (site){of->node, of->scope, SITE_DONE, claim_of_set(&state, alone)};
    search_push(self, &self->sites, into);
    self->open_links++;
    for (size_t i = 0; i < state.pending.count; i++) {
        const declaration *next = state.pending.items[i];
        link_fill(self, next->link, self->steps > 0 ? declare(&state, &next->sites) : CLAIM_TRUE);
    }
    self->steps = steps;
}
