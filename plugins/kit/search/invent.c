/* Believable values. The solver's value is valid but bare: {"name": ""}. It is dressed one part at
 * a time, and each change is kept only when the whole still meets its claim. */
#include "plugins/kit/search/examples.h"

enum {
    BRIEF_STEPS = 2000000,
    DEEPEST_EXTRA = 4,
    DEEPEST_DRESSED = 24,
    MOST_DRESSED_PARTS = 200,
    LARGEST_DRESSED = 2000, /* each change copies the whole, and tests it again */
    MOST_BRANCH_TRIES = 8
};

void order_kinds(pm_search *self, const pm_list *sites, unsigned kinds[2 * PM_KIND_COUNT]) {
    const unsigned order[] = {MASK_OBJECT,          MASK_STRING,      MASK_ARRAY,
                              PM_MASK(PM_FRACTION), PM_MASK_INTEGERS, PM_MASK(PM_BOOLEAN),
                              PM_MASK(PM_NULL)};
    unsigned spoken_of = kinds_spoken_of(sites);
    unsigned allowed = PM_MASK_ALL;
    for (size_t i = 0; i < sites->count; i++)
        allowed &= kinds_of_claim(self, ((const site *)sites->items[i])->claim);
    if (!spoken_of && allowed == PM_MASK_ALL) spoken_of = MASK_STRING;
    size_t count = 0;
    for (unsigned is_spoken_of = 2; is_spoken_of--;) {
        for (size_t i = 0; i < COUNT_OF(order); i++) {
            if (!!(order[i] & spoken_of) == is_spoken_of) kinds[count++] = order[i];
        }
    }
    kinds[count] = 0;
}

static const pm_value *solve_for(inventor *self, claim of) {
    return solve_briefly(self->search, of, BRIEF_STEPS).value;
}

/* Takes one branch of each union, and null only when there is nothing else. */
static void choose_branches(inventor *self, occasion *wanted) {
    pm_search *search = self->search;
    for (size_t i = 0; i < wanted->sites.count; i++) {
        const site *of = wanted->sites.items[i];
        for (size_t j = 0; j < of->clauses.count; j++) {
            const pm_list *branches = &clause_at(of, j)->branches;
            size_t first =
                branches->count && self->round ? random_below(search, branches->count) : 0;
            for (size_t k = 0; k < branches->count && k < MOST_BRANCH_TRIES; k++) {
                site *branch = branches->items[(first + k) % branches->count];
                claim narrowed = ALL(search, wanted->claim, branch->claim);
                if (kinds_of_claim(search, narrowed) == PM_MASK(PM_NULL) ||
                    !solve_for(self, narrowed))
                    continue;
                wanted->claim = narrowed;
                add_applying(search, branch, NULL, &wanted->sites);
                break;
            }
        }
    }
}

static bool takes_extra(inventor *self, const occasion *wanted) {
    if (!self->extras || wanted->depth >= DEEPEST_EXTRA) return false;
    if (random_below(self->search, 2 * wanted->depth + 3) > 1 && (self->round || wanted->depth))
        return false;
    self->extras--;
    return true;
}

/* Gives the part at `index` a better value, or adds one there. */
static const pm_value *dress_part(inventor *self, const occasion *whole, const pm_value *value,
                                  size_t index, const constant *name) {
    pm_search *search = self->search;
    pm_list children = sites_of_part(search, &whole->sites, name, index);
    occasion part = {CLAIM_TRUE, .name = name ? name : whole->name, .depth = whole->depth + 1};
    for (size_t i = 0; i < children.count; i++) {
        part.claim = ALL(search, part.claim, ((const site *)children.items[i])->claim);
        add_applying(search, children.items[i], NULL, &part.sites);
    }
    bool is_added = index == value->size;
    if (is_added && json_is_true(annotation_of(&part.sites, "deprecated"))) return value;
    if (!is_added)
        part.claim =
            ALL(search, part.claim, claim_on_part(search, whole->claim, value, index, NULL));
    /* Items are more believable when they differ. */
    inventor own = {search, self->round + (name ? 0 : index), self->extras, self->spread};
    const pm_value *made = invent(&own, part);
    self->extras = own.extras;
    for (size_t i = 0; made && is_added && !name && i < value->size; i++) {
        if (pm_value_equal(made, &value->as.items[i])) return value;
    }
    const pm_value *dressed = made ? value_with(search, value, index, name, made) : value;
    return holds(search, whole->claim, dressed) != NO ? dressed : value;
}

static const pm_value *dress_array(inventor *self, const occasion *wanted, const pm_value *array) {
    for (size_t i = 0; i < array->size && i < MOST_DRESSED_PARTS; i++)
        array = dress_part(self, wanted, array, i, NULL);
    size_t length = wanted->depth < DEEPEST_EXTRA ? 1 + random_below(self->search, 2) : 0;
    for (size_t i = 0; i < wanted->sites.count; i++) {
        size_t tuple = pm_constraint_child_count(
            pm_node_find(((const site *)wanted->sites.items[i])->node, "prefixItems"));
        if (length && tuple) length = tuple < MOST_DRESSED_PARTS ? tuple : MOST_DRESSED_PARTS;
    }
    for (size_t i = array->size; i < length && array->size == i; i++)
        array = dress_part(self, wanted, array, i, NULL);
    return array;
}

/* A name for an entry of a map, or NULL. */
static const constant *name_for(pm_search *self, const clause *members) {
    const rule *names = rule_of(self, members->condition);
    const pm_value *name = sample_of_name(self, NULL);
    if (names->op == RULE_PATTERN && holds(self, members->condition, name) != YES)
        name = sample_of_pattern(self, (search_pattern *)names->data);
    return holds(self, members->condition, name) == YES ? constant_of(self, name) : NULL;
}

static const pm_value *dress_object(inventor *self, const occasion *wanted,
                                    const pm_value *object) {
    pm_search *search = self->search;
    for (size_t i = 0; i < object->size && i < MOST_DRESSED_PARTS; i++) {
        object =
            dress_part(self, wanted, object, i, name_of_member(search, &object->as.members[i]));
    }
    pm_list order = {0};
    for (size_t i = 0; i < wanted->sites.count; i++) {
        const site *of = wanted->sites.items[i];
        for (size_t j = 0; j < of->clauses.count; j++) {
            const clause *part = clause_at(of, j);
            bool is_map =
                part->kind == CLAUSE_MEMBERS && part->child->claim > CLAIM_FALSE && !object->size;
            const constant *name = part->kind == CLAUSE_MEMBER ? part->name
                                   : is_map                    ? name_for(search, part)
                                                               : NULL;
            if (!name) continue;
            if (!value_member(object, name) &&
                (is_map ? wanted->depth < DEEPEST_EXTRA : takes_extra(self, wanted))) {
                object = dress_part(self, wanted, object, object->size, name);
            }
            if (value_member(object, name)) search_push(search, &order, name);
        }
    }
    /* The members take the order of their declarations. */
    pm_value *sorted = value_new(search, PM_OBJECT, object->size);
    for (size_t i = 0; i < object->size; i++)
        search_push(search, &order, name_of_member(search, &object->as.members[i]));
    for (size_t i = 0, count = 0; i < order.count; i++) {
        if (!value_member(sorted, order.items[i]))
            value_set_member(sorted, count++, order.items[i], value_member(object, order.items[i]));
    }
    return sorted;
}

const pm_value *invent(inventor *self, occasion wanted) {
    pm_search *search = self->search;
    const pm_value *value = suggested_value(self, &wanted);
    if (value) return value;
    size_t site_count = wanted.sites.count;
    choose_branches(self, &wanted);
    if (wanted.sites.count > site_count && (value = suggested_value(self, &wanted))) return value;
    unsigned kinds[2 * PM_KIND_COUNT];
    order_kinds(search, &wanted.sites, kinds);
    for (const unsigned *kind = kinds; *kind && !value; kind++) {
        if (!(kinds_of_claim(search, wanted.claim) & *kind)) continue;
        if (*kind == PM_MASK(PM_FRACTION) &&
            (value = invent_scalar(self, &wanted, PM_MASK_NUMBERS)))
            return value;
        value = solve_for(self, ALL(search, wanted.claim, claim_kinds(search, *kind)));
    }
    if (!value || wanted.depth > DEEPEST_DRESSED || !search->spare_steps) return value;
    if (!is_scalar(value) && value->size > LARGEST_DRESSED) return value;
    if (is_scalar(value)) {
        const pm_value *better = invent_scalar(self, &wanted, kinds_like(value));
        return better ? better : value;
    }
    for (size_t i = 0, count = wanted.sites.count; i < count; i++) {
        const site *of = wanted.sites.items[i];
        for (size_t j = 0; j < of->clauses.count; j++) {
            const clause *part = clause_at(of, j);
            bool is_conditional = part->kind == CLAUSE_ALSO && part->claim != CLAIM_TRUE &&
                                  part->condition != CLAIM_TRUE;
            if (is_conditional && holds(search, part->condition, value) == YES && value->size)
                add_applying(search, part->child, NULL, &wanted.sites);
        }
    }
    return (value->kind == PM_OBJECT ? dress_object : dress_array)(self, &wanted, value);
}
