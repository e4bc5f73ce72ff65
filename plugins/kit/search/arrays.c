/* Building an array.
 *
 * Each position up to the last that an atom mentions has a claim of its own, and the rest share
 * one. `contains` and denied `items` are counters: the shortest way to satisfy them is found
 * breadth first, over the states (position, counts). For two items to be equal, a pair of positions
 * is pinned to one value, trying one value for each way in which the counters can see it. */
#include "plugins/kit/search/solve.h"

enum { MOST_COUNTERS = 64 };

typedef struct array_plan {
    pm_search *search;
    size_t tail;      /* the first position of the rest */
    claim *positions; /* up to `tail` and one more, so that a pair fits into the rest */
    choices *because;
    facts counters;
    size_range size;
    const char *doubt;
} array_plan;

typedef struct prefix {
    const struct prefix *shorter;
    claim last;
    size_t length;
    uint64_t counts[]; /* after the position, which with them is the state */
} prefix;

typedef struct counting {
    array_plan *plan;
    pm_list queue;
    pm_map *seen;
    uint64_t *state;
} counting;

static claim claim_at(const array_plan *self, size_t position) {
    return self->positions[position < self->tail + 2 ? position : self->tail + 2];
}

static bool is_possible(array_plan *self, claim of) {
    outcome item = ask(self->search, of);
    if (item.exists == MAYBE) self->doubt = item.cause;
    return item.exists == YES;
}

static void add_prefix(counting *self, const prefix *shorter, claim last) {
    pm_search *search = self->plan->search;
    size_t size = (self->plan->counters.count + 1) * sizeof(uint64_t);
    if (pm_map_get(self->seen, self->state, size)) return;
    prefix *added = search_alloc(search, 1, sizeof *added + size);
    *added = (prefix){shorter, last, shorter ? shorter->length + 1 : 0};
    memcpy(added->counts, self->state, size);
    search_set(search, self->seen, self->state, size, added);
    search_push(search, &self->queue, added);
}

/* Adds each way in which the next item can stand to the counters from `index` on. */
static void extend(counting *self, const prefix *from, size_t index, claim item) {
    array_plan *plan = self->plan;
    if (!spend(plan->search, 2) || !is_possible(plan, item)) return;
    if (index == plan->counters.count) {
        add_prefix(self, from, item);
        return;
    }
    const fact *counter = &plan->counters.items[index];
    uint64_t count = from->counts[index + 1];
    bool applies = from->length >= counter->rule->index;
    claim part = counter->rule->parts[0];
    if (applies && count + !is_affirmed(counter) < counter->rule->number) {
        self->state[index + 1] = count + 1;
        extend(self, from, index + 1, is_affirmed(counter) ? ALL(plan->search, item, part) : item);
    }
    self->state[index + 1] = count;
    bool must_avoid = applies && !is_affirmed(counter);
    extend(self, from, index + 1, must_avoid ? ALL(plan->search, item, negated(part)) : item);
}

static bool is_complete(const array_plan *self, const prefix *of, uint64_t least) {
    for (size_t i = 0; i < self->counters.count; i++) {
        const fact *counter = &self->counters.items[i];
        if (is_affirmed(counter) && of->counts[i + 1] < counter->rule->number) return false;
    }
    return of->length >= least;
}

/* The claims on the items of a shortest array, or NULL. */
static claim *plan_items(array_plan *self, uint64_t least, bool counts, size_t *length) {
    pm_search *search = self->search;
    if (!counts || !self->counters.count) {
        claim *items = SCRATCH(search, claim, *length = least);
        for (size_t i = 0; i < least; i++) items[i] = claim_at(self, i);
        for (size_t i = 0; i < least && i < self->tail + 3; i++) {
            if (!is_possible(self, items[i])) return NULL;
        }
        return items;
    }
    counting state = {self, .seen = search_map(search),
                      .state = SCRATCH(search, uint64_t, self->counters.count + 1)};
    add_prefix(&state, NULL, CLAIM_TRUE);
    uint64_t last_distinct = least > self->tail + 2 ? least : self->tail + 2;
    for (size_t i = 0; i < state.queue.count && search->steps > 0; i++) {
        const prefix *next = state.queue.items[i];
        if (is_complete(self, next, least)) {
            claim *items = SCRATCH(search, claim, *length = next->length);
            for (; next->shorter; next = next->shorter) items[next->length - 1] = next->last;
            return items;
        }
        state.state[0] = next->length < last_distinct ? next->length + 1 : last_distinct;
        if (next->length < self->size.most) extend(&state, next, 0, claim_at(self, next->length));
    }
    return NULL;
}

static const pm_value *build_any(array_plan *self, uint64_t least) {
    size_t length = 0;
    const claim *items = plan_items(self, least, true, &length);
    if (!items) return NULL;
    pm_value *array = value_new(self->search, PM_ARRAY, length);
    for (size_t i = 0; i < length; i++) value_set_item(array, i, ask(self->search, items[i]).value);
    return array;
}

static const pm_value *build_with_pair(array_plan *self, size_t first, size_t second) {
    pm_search *search = self->search;
    claim before[] = {self->positions[first], self->positions[second]};
    const pm_value *array = NULL;
    for (claim both = ALL(search, before[0], before[1]); !array && is_possible(self, both);) {
        const pm_value *value = ask(search, both).value;
        self->positions[first] = self->positions[second] = claim_equal(search, value);
        array = build_any(self, self->size.least > second ? self->size.least : second + 1);
        claim *alike = SCRATCH(search, claim, self->counters.count);
        for (size_t i = 0; i < self->counters.count; i++) {
            claim part = self->counters.items[i].rule->parts[0];
            truth verdict = holds(search, part, value);
            if (verdict == MAYBE) self->doubt = CAUSE_OPAQUE;
            if (verdict != MAYBE) alike[i] = claim_if(verdict == YES, part);
        }
        both = ALL(search, both, negated(claim_all(search, alike, self->counters.count)));
    }
    self->positions[first] = before[0];
    self->positions[second] = before[1];
    return array;
}

static const pm_value *build_repeating(array_plan *self) {
    const pm_value *array = NULL;
    for (size_t second = 1; !array && second <= self->tail + 1 && second < self->size.most;
         second++) {
        for (size_t first = 0; !array && first < second && spend(self->search, 1); first++) {
            array = build_with_pair(self, first, second);
        }
    }
    return array;
}

/* True when too few different values exist, in whatever order the counters are satisfied. */
static bool lacks_values(array_plan *self) {
    pm_search *search = self->search;
    size_t length = 0;
    claim *items = plan_items(self, self->size.least, false, &length);
    if (items && build_distinct(search, items, length).exists == NO) return true;
    claim anywhere = claim_any(search, self->positions, self->tail + 1);
    for (const fact *counter = self->counters.items;
         counter < self->counters.items + self->counters.count; counter++) {
        if (!is_affirmed(counter) || counter->rule->number > MOST_PARTS) continue;
        items = SCRATCH(search, claim, counter->rule->number);
        claim counted = ALL(search, anywhere, counter->rule->parts[0]);
        for (size_t i = 0; i < counter->rule->number; i++) items[i] = counted;
        if (build_distinct(search, items, counter->rule->number).exists == NO) return true;
    }
    return false;
}

static const pm_value *build_unique(array_plan *self) {
    size_t length = 0;
    const claim *items = plan_items(self, self->size.least, true, &length);
    if (!items) return NULL;
    outcome array = build_distinct(self->search, items, length);
    if (array.exists == MAYBE) self->doubt = array.cause;
    /* Another order of the counted items might have done. */
    if (array.exists == NO && self->counters.count && !lacks_values(self)) {
        self->doubt = "\"uniqueItems\" meets \"contains\" over few values";
    }
    return array.value;
}

static bool is_universal(const fact *atom) {
    return atom->rule->op == RULE_COUNT && !is_affirmed(atom) && atom->rule->number == 1;
}

static claim conjoined(pm_search *self, claim a, claim b) {
    return a == CLAIM_TRUE ? b : b == CLAIM_TRUE ? a : ALL(self, a, b);
}

static void sort_atoms(array_plan *self, facts atoms) {
    pm_search *search = self->search;
    const fact *end = atoms.items + atoms.count;
    self->counters.items = SCRATCH(search, fact, atoms.count);
    for (const fact *atom = atoms.items; atom < end; atom++) {
        size_t after = atom->rule->index + (atom->rule->op == RULE_ITEM);
        if (after > self->tail) self->tail = after;
        if (atom->rule->op == RULE_COUNT && !is_universal(atom))
            self->counters.items[self->counters.count++] = *atom;
        if (atom->rule->op == RULE_ITEM && !is_affirmed(atom) && after > self->size.least) {
            self->size.least = after;
            self->size.because_least = atom->because;
        }
    }
    self->positions = SCRATCH(search, claim, self->tail + 3);
    self->because = SCRATCH(search, choices, self->tail + 1);
    claim *from_here = SCRATCH(search, claim, self->tail + 1);
    choices *because_from_here = SCRATCH(search, choices, self->tail + 1);
    for (const fact *atom = atoms.items; atom < end; atom++) {
        if (atom->rule->op != RULE_ITEM && !is_universal(atom)) continue;
        size_t i = atom->rule->index;
        claim *wanted = is_universal(atom) ? &from_here[i] : &self->positions[i];
        *wanted = conjoined(search, *wanted, claim_if(is_affirmed(atom), atom->rule->parts[0]));
        (is_universal(atom) ? because_from_here : self->because)[i] |= atom->because;
    }
    claim everywhere = CLAIM_TRUE;
    choices because_everywhere = 0;
    for (size_t i = 0; i <= self->tail; i++) {
        everywhere = conjoined(search, everywhere, from_here[i]);
        self->positions[i] = conjoined(search, self->positions[i], everywhere);
        because_everywhere |= because_from_here[i];
        self->because[i] |= because_everywhere;
    }
    spend(search, self->tail);
    self->positions[self->tail + 1] = self->positions[self->tail + 2] = self->positions[self->tail];
}

/* The simple ways to fail, which blame few choices. */
static bool fails_simply(array_plan *self, choices *because) {
    pm_search *search = self->search;
    *because = self->size.because_least | self->size.because_most;
    if (self->size.least > self->size.most) return true;
    for (size_t i = 0; i < self->size.least && i <= self->tail; i++) {
        *because = self->size.because_least | self->because[i];
        if (ask(search, self->positions[i]).exists == NO) return true;
    }
    for (const fact *counter = self->counters.items;
         counter < self->counters.items + self->counters.count; counter++) {
        if (!is_affirmed(counter)) continue;
        *because = counter->because | self->size.because_most;
        if (counter->rule->index + counter->rule->number > self->size.most) return true;
        *because = counter->because;
        size_t i = counter->rule->index;
        while (i <= self->tail &&
               ask(search, ALL(search, self->positions[i], counter->rule->parts[0])).exists == NO) {
            *because |= self->because[i++];
        }
        if (i > self->tail) return true;
    }
    return false;
}

outcome build_array(pm_search *self, facts atoms) {
    array_plan plan = {self, .size = sizes_of(atoms)};
    sort_atoms(&plan, atoms);
    choices because = 0;
    if (fails_simply(&plan, &because)) return refuted(because);
    const fact *unique = atoms.items;
    while (unique < atoms.items + atoms.count && unique->rule->op != RULE_UNIQUE) unique++;
    if (plan.size.least > MOST_PARTS || plan.counters.count > MOST_COUNTERS)
        return doubted(CAUSE_SIZE);
    const pm_value *array = unique == atoms.items + atoms.count ? build_any(&plan, plan.size.least)
                            : is_affirmed(unique)               ? build_unique(&plan)
                                                                : build_repeating(&plan);
    if (array) return found(array);
    if (self->steps <= 0) return doubted(CAUSE_STEPS);
    return plan.doubt ? doubted(plan.doubt) : refuted(because_of_all(atoms));
}
