/* Near misses: a valid value in which one part breaks one keyword, and keeps to the others. */
#include "plugins/kit/search/examples.h"

enum {
    BRIEF_STEPS = 500000,
    MOST_TRIES = 24,
    MOST_OPENINGS = 2000,
    DEEPEST_OPENING = 12,
    HEAVIEST_MISS = 2000
};

typedef struct opening {
    const spot *at;
    const site *site;
    const clause *clause;
} opening;

static bool can_be_missed(const pm_search *self, const clause *part, const pm_value *value) {
    bool is_closed = part->child && part->child->claim == CLAIM_FALSE;
    bool leads_on = part->kind == CLAUSE_ALSO ||
                    (part->kind >= CLAUSE_MEMBER && part->kind <= CLAUSE_ITEMS && !is_closed);
    unsigned failing = kinds_of_claim(self, negated(part->claim));
    return !leads_on && failing &&
           ((failing & PM_MASK(value->kind)) || is_keyword(part->constraint, "type"));
}

static void list_openings(pm_search *self, const spot *at, const pm_list *entered, size_t depth,
                          pm_list *openings) {
    pm_list sites = {0};
    for (size_t i = 0; i < entered->count; i++)
        add_applying(self, entered->items[i], at->value, &sites);
    for (size_t i = 0; i < sites.count; i++) {
        const site *of = sites.items[i];
        for (size_t j = 0; j < of->clauses.count; j++) {
            if (!can_be_missed(self, clause_at(of, j), at->value)) continue;
            opening *added = NEW(self, opening, 1);
            *added = (opening){at, of, clause_at(of, j)};
            search_push(self, openings, added);
        }
    }
    if (is_scalar(at->value) || depth == DEEPEST_OPENING) return;
    for (size_t i = 0; i < at->value->size && openings->count < MOST_OPENINGS; i++) {
        spot *inner = NEW(self, spot, 1);
        *inner = (spot){at, value_part(at->value, i), i};
        const constant *name =
            at->value->kind == PM_OBJECT ? name_of_member(self, &at->value->as.members[i]) : NULL;
        pm_list children = sites_of_part(self, &sites, name, i);
        list_openings(self, inner, &children, depth + 1, openings);
    }
}

/* The slips that people make: a member left out or added, an item too many, a number in quotes. */
static const pm_value *slip(pm_search *self, const opening *where) {
    const pm_value *value = where->at->value;
    const clause *part = where->clause;
    if (value->kind == PM_OBJECT && part->kind == CLAUSE_REQUIRED) {
        size_t index = value_index_of(value, part->name);
        return index < value->size ? value_with(self, value, index, NULL, NULL) : NULL;
    }
    if (value->kind == PM_OBJECT && !is_keyword(part->constraint, "type")) {
        const constant *name =
            part->name ? part->name : constant_of_text(self, text_of("unexpected"));
        return value_member(value, name)
                   ? NULL
                   : value_with(self, value, value->size, name, value_of_boolean(self, true));
    }
    if (value->kind == PM_ARRAY && value->size) {
        return is_keyword(part->constraint, "type")
                   ? value->as.items
                   : value_with(self, value, value->size, NULL, value->as.items);
    }
    if (value->kind == PM_STRING) {
        pm_buffer_append(text_begin(self), value->as.text, value->size);
        pm_buffer_puts(&self->text, is_keyword(part->constraint, "pattern") ? " !" : "s");
        return value_of_text(self, text_end(self));
    }
    return is_scalar(value) ? value_of_text(self, text_of(value_show(self, value))) : NULL;
}

static const pm_value *miss(pm_search *self, const opening *where, size_t spread) {
    claim broken = negated(where->clause->claim);
    claim alone = ALL(self, claim_without(self, where->site, where->clause), broken);
    const pm_value *value = slip(self, where);
    if (value && holds(self, alone, value) != NO) return value;
    value = spread ? value_of_integer(self, (int64_t)random_below(self, spread)) : NULL;
    if (value && holds(self, alone, value) != NO) return value;
    const claim ways[] = {ALL(self, alone, claim_kinds(self, kinds_like(where->at->value))), alone,
                          broken};
    value = NULL;
    for (size_t i = 0; !value && i < COUNT_OF(ways); i++)
        value = solve_briefly(self, ways[i], BRIEF_STEPS).value;
    return value && value_weight(value, HEAVIEST_MISS) < HEAVIEST_MISS ? value : NULL;
}

const pm_value *invent_miss(inventor *self, site *root, const pm_value *valid) {
    pm_search *search = self->search;
    pm_list entered = {0};
    pm_list openings = {0};
    search_push(search, &entered, root);
    spot whole = {.value = valid};
    list_openings(search, &whole, &entered, 0, &openings);
    for (size_t i = 0; i < MOST_TRIES && openings.count; i++) {
        size_t index = random_below(search, openings.count);
        /* Every value has a type to get wrong, which would crowd out the other keywords. */
        const opening *where = openings.items[index];
        if (is_keyword(where->clause->constraint, "type"))
            where = openings.items[index = random_below(search, openings.count)];
        openings.items[index] = openings.items[--openings.count];
        const pm_value *part = miss(search, where, self->spread);
        const pm_value *value = part ? replace_at(search, where->at, part) : NULL;
        if (value && holds(search, root->claim, value) != YES) return value;
    }
    return NULL;
}
