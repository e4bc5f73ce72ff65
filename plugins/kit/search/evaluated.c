/* `unevaluatedProperties` and `unevaluatedItems` as claims.
 *
 * Each subschema that applies in place evaluates its parts under some condition. So
 *
 *     {"anyOf": [A, B], "unevaluatedProperties": R}, where A has the property "a",
 *
 * claims "A holds, or member a meets R", and that all other members meet R. Patterns and `contains`
 * can overlap, so there is one such claim for each set of them that may be out of force. */
#include "plugins/kit/search/site.h"

enum { MOST_COVERS = 4096, MOST_OVERLAPPING = 8 };

/* A site that applies in place, and when it does. */
typedef struct cover {
    const site *site;
    claim condition;
} cover;

/* One name, pattern, length of a tuple or `contains`, with the conditions that put it in force. */
typedef struct reach {
    const constant *name;
    uint64_t what; /* a claim or a length */
    claims conditions;
} reach;

typedef struct evaluated {
    pm_search *search;
    claims everything; /* the conditions under which all is evaluated */
    pm_list names;
    pm_list lengths;
    pm_list overlapping;
    table known;
} evaluated;

static void add_cover(pm_search *self, pm_list *covers, const site *child, claim condition) {
    if (condition == CLAIM_FALSE) return;
    cover *added = NEW(self, cover, 1);
    *added = (cover){child, condition};
    search_push(self, covers, added);
}

/* The site itself comes first. False when there are too many. */
static bool find_covers_of(pm_search *self, const site *of, pm_list *covers) {

    add_cover(self, covers, of, CLAIM_TRUE);
    for (size_t i = 0; i < covers->count; i++) {
        const cover *outer = covers->items[i];
        if (covers->count > MOST_COVERS || (i && outer->site->progress != SITE_DONE)) return false;
        for (size_t j = 0; j < outer->site->clauses.count; j++) {
            const clause *part = clause_at(outer->site, j);
            if (part->kind == CLAUSE_ALSO || part->kind == CLAUSE_EXPANDED) {
                add_cover(self, covers, part->child, ALL(self, outer->condition, part->condition));
            }
            for (size_t k = 0; k < part->branches.count; k++) {
                const site *branch = part->branches.items[k];
                add_cover(self, covers, branch, ALL(self, outer->condition, branch->claim));
            }
        }
    }
    return true;
}

static void note(evaluated *self, pm_list *list, const constant *name, uint64_t what,
                 claim condition) {
    uint64_t key = 4 * (name ? name->id : what) + (name ? 0 : list == &self->lengths ? 1 : 2);
    reach *noted = table_find(&self->known, key, NULL, NULL);
    if (!noted) {
        noted = NEW(self->search, reach, 1);
        *noted = (reach){name, what};
        table_add(self->search, &self->known, key, noted);
        search_push(self->search, list, noted);
    }
    claims_add(self->search, &noted->conditions, condition);
}

static void note_clause(evaluated *self, const clause *part, unsigned kinds, claim condition) {
    bool of_members = kinds == MASK_OBJECT;
    bool is_rest = of_members ? is_keyword(part->constraint, "additionalProperties")
                              : part->kind == CLAUSE_ITEMS;
    if (is_rest || (part->kind == CLAUSE_UNEVALUATED && part->index == kinds)) {
        claims_add(self->search, &self->everything, condition);
    } else if (of_members && part->kind == CLAUSE_MEMBER) {
        note(self, &self->names, part->name, 0, condition);
    } else if (of_members && part->kind == CLAUSE_MEMBERS) {
        note(self, &self->overlapping, NULL, part->condition, condition);
    } else if (!of_members && part->kind == CLAUSE_ITEM) {
        note(self, &self->lengths, NULL, part->index + 1, condition);
    } else if (!of_members && part->kind == CLAUSE_CONTAINS &&
               !json_is_false(pm_constraint_operand(part->constraint))) {
        note(self, &self->overlapping, NULL, claim_below(self->search, part->child), condition);
    }
}

/* False when what is evaluated cannot be known. */
static bool survey_covers(evaluated *self, const site *of, unsigned kinds) {
    pm_list covers = {0};
    if (!find_covers_of(self->search, of, &covers)) return false;
    for (size_t i = 0; i < covers.count; i++) {
        const cover *applied = covers.items[i];
        for (size_t j = 0; j < applied->site->clauses.count; j++) {
            const clause *part = clause_at(applied->site, j);
            if (part->kind == CLAUSE_UNKNOWN && (rule_of(self->search, part->claim)->kinds & kinds))
                return false;
            note_clause(self, part, kinds, applied->condition);
        }
    }
    return true;
}

static claim in_force(const evaluated *self, const reach *of) {
    return claim_any(self->search, of->conditions.items, of->conditions.count);
}

/* Moves those that are always in force into the result, and leaves the others. */
static claim take_certain(evaluated *self) {
    claims certain = {0};
    size_t count = 0;
    for (size_t i = 0; i < self->overlapping.count; i++) {
        reach *noted = self->overlapping.items[i];
        if (in_force(self, noted) == CLAIM_TRUE) {
            claims_add(self->search, &certain, (claim)noted->what);
        } else {
            self->overlapping.items[count++] = noted;
        }
    }
    self->overlapping.count = count;
    return claim_any(self->search, certain.items, certain.count);
}

/* For a set of them as bits: that one of it is in force, and what those outside of it take. */
static claim split(const evaluated *self, size_t set, claim *taken) {
    claim excuse = CLAIM_FALSE;
    for (size_t i = 0; i < self->overlapping.count; i++) {
        const reach *noted = self->overlapping.items[i];
        if (set >> i & 1U) {
            excuse = ANY(self->search, excuse, in_force(self, noted));
        } else {
            *taken = ANY(self->search, *taken, (claim)noted->what);
        }
    }
    return excuse;
}

static claim conclude(evaluated *self, unsigned kinds, const claims *parts) {
    claims_add(self->search, &self->everything,
               claim_all(self->search, parts->items, parts->count));
    return claim_for(self->search, kinds,
                     claim_any(self->search, self->everything.items, self->everything.count));
}

claim claim_unevaluated_members(pm_search *self, const site *of, claim rest) {
    evaluated seen = {self};
    if (rest == CLAIM_TRUE) return rest;
    if (!survey_covers(&seen, of, MASK_OBJECT)) return claim_unknown(self);
    claims parts = {0};
    const constant **names = NEW(self, const constant *, seen.names.count);
    for (size_t i = 0; i < seen.names.count; i++) {
        const reach *named = seen.names.items[i];
        claim excuse = in_force(&seen, named);
        for (size_t j = 0; excuse != CLAIM_TRUE && j < seen.overlapping.count; j++) {
            const reach *pattern = seen.overlapping.items[j];
            truth matches = holds(self, (claim)pattern->what, &named->name->value);
            if (matches == MAYBE) return claim_unknown(self);
            if (matches == YES) excuse = ANY(self, excuse, in_force(&seen, pattern));
        }
        if (excuse != CLAIM_TRUE)
            claims_add(self, &parts, ANY(self, excuse, claim_member(self, named->name, rest)));
        names[i] = named->name;
    }
    claim certain = ANY(self, take_certain(&seen), claim_values(self, names, seen.names.count));
    if (seen.overlapping.count > MOST_OVERLAPPING) return claim_unknown(self);
    for (size_t set = 0; set < (size_t)1 << seen.overlapping.count; set++) {
        claim taken = certain;
        claim excuse = split(&seen, set, &taken);
        claims_add(self, &parts, ANY(self, excuse, claim_members(self, negated(taken), rest)));
    }
    return conclude(&seen, MASK_OBJECT, &parts);
}

claim claim_unevaluated_items(pm_search *self, const site *of, claim rest) {
    evaluated seen = {self};
    if (rest == CLAIM_TRUE) return rest;
    if (!survey_covers(&seen, of, MASK_ARRAY)) return claim_unknown(self);
    claim certain = ANY(self, take_certain(&seen), rest);
    if (seen.overlapping.count > MOST_OVERLAPPING) return claim_unknown(self);
    claims parts = {0};
    /* The lengths were noted from 1 up, so the one at an index covers the item at that index. */
    for (size_t from = 0; from <= seen.lengths.count; from++) {
        claim covered =
            from < seen.lengths.count ? in_force(&seen, seen.lengths.items[from]) : CLAIM_FALSE;
        for (size_t set = 0; covered != CLAIM_TRUE && set < (size_t)1 << seen.overlapping.count;
             set++) {
            claim taken = certain;
            claim excuse = split(&seen, set, &taken);
            claims_add(self, &parts, ANY(self, covered, excuse, claim_items(self, from, taken)));
        }
    }
    return conclude(&seen, MASK_ARRAY, &parts);
}
