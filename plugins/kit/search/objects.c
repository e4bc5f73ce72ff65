/* Building an object.
 *
 * Each name that an atom mentions has a slot, with all that is asked of its value. First the slots
 * that must be filled are. A denied RULE_MEMBERS wants some member that breaks it, and tries each
 * slot, then new names. New names that meet the same claims about names are interchangeable, so one
 * of each such region is enough. Last, members are added until the object has its least size. */
#include "plugins/kit/search/solve.h"

enum { MOST_ADDED_MEMBERS = 4096, MOST_BREAKERS = 100 };

typedef struct mention {
    const fact *atom;
    struct mention *next;
} mention;

typedef struct slot {
    const constant *name;
    mention *mentions;
    bool is_needed;
    bool is_worked_out;
    bool is_present;
    claim wanted;
    choices because;
    const pm_value *value;
} slot;

typedef struct object_plan {
    pm_search *search;
    slot *slots;
    size_t slot_count;
    size_t present_count;
    facts rules;    /* the RULE_MEMBERS that hold */
    facts breakers; /* and those that must not */
    size_range size;
    bool is_trial; /* only whether the first breaker can be placed is asked */
    const char *doubt;
    choices because_tried;
    const pm_value *result;
} object_plan;

static bool is_named_by(object_plan *self, const fact *members, const constant *name) {
    truth verdict = holds(self->search, members->rule->parts[1], &name->value);
    if (verdict == MAYBE) self->doubt = CAUSE_OPAQUE;
    return verdict == YES;
}

static claim wanted_of(object_plan *self, slot *of) {
    if (of->is_worked_out) return of->wanted;
    pm_search *search = self->search;
    size_t count = self->rules.count;
    for (const mention *said = of->mentions; said; said = said->next) count++;
    claim *parts = SCRATCH(search, claim, count);
    count = 0;
    for (const mention *said = of->mentions; said; said = said->next) {
        parts[count++] = claim_if(is_affirmed(said->atom), said->atom->rule->parts[0]);
        of->because |= said->atom->because;
    }
    for (const fact *members = self->rules.items; members < self->rules.items + self->rules.count;
         members++) {
        if (!is_named_by(self, members, of->name)) continue;
        parts[count++] = members->rule->parts[0];
        of->because |= members->because;
    }
    of->is_worked_out = true;
    return of->wanted = claim_all(search, parts, count);
}

/* Gives the slot a value that also meets `more`, or leaves it as it is. */
static truth fill(object_plan *self, slot *of, claim more) {
    claim wanted = wanted_of(self, of);
    if (more != CLAIM_TRUE) wanted = ALL(self->search, wanted, more);
    outcome value = ask(self->search, wanted);
    if (value.exists == MAYBE) self->doubt = value.cause;
    if (value.exists != YES) return value.exists;
    self->present_count += !of->is_present;
    of->is_present = true;
    of->wanted = wanted;
    of->value = value.value;
    return YES;
}

/* Adds a slot for a name that meets the claim and has none yet. */
static slot *add_slot(object_plan *self, claim names) {
    pm_search *search = self->search;
    scratch_mark mark = search->scratch;
    const constant **taken = SCRATCH(search, const constant *, self->slot_count);
    for (size_t i = 0; i < self->slot_count; i++) taken[i] = self->slots[i].name;
    names = ALL(search, names, claim_kinds(search, MASK_STRING),
                negated(claim_values(search, taken, self->slot_count)));
    search->scratch = mark;
    outcome name = ask(search, ALL(search, names, claim_least_size(search, MASK_STRING, 1)));
    if (name.exists != YES) name = ask(search, names);
    if (name.exists == MAYBE) self->doubt = name.cause;
    if (name.exists != YES) return NULL;
    self->slots[self->slot_count] = (slot){constant_of(search, name.value)};
    return &self->slots[self->slot_count++];
}

/* The names to which the same rules apply as to this one, and perhaps more. With `is_exact`, those
 * that no rule or breaker can tell from it. */
static claim region_of(object_plan *self, const constant *name, bool is_exact) {
    size_t count = self->rules.count + (is_exact ? self->breakers.count : 0);
    claim *parts = SCRATCH(self->search, claim, count);
    for (size_t i = 0; i < count; i++) {
        const fact *members = i < self->rules.count ? &self->rules.items[i]
                                                    : &self->breakers.items[i - self->rules.count];
        bool applies = is_named_by(self, members, name);
        if (applies || is_exact) parts[i] = claim_if(applies, members->rule->parts[1]);
    }
    return claim_all(self->search, parts, count);
}

static void keep_result(object_plan *self) {
    pm_value *object = value_new(self->search, PM_OBJECT, self->present_count);
    for (size_t i = 0, count = 0; i < self->slot_count; i++) {
        const slot *member = &self->slots[i];
        if (member->is_present) value_set_member(object, count++, member->name, member->value);
    }
    self->result = object;
}

static bool reach_least_size(object_plan *self) {
    if (self->present_count >= self->size.least) {
        keep_result(self);
        return true;
    }
    object_plan before = *self;
    slot *saved = SCRATCH(self->search, slot, self->slot_count);
    memcpy(saved, self->slots, self->slot_count * sizeof *saved);
    for (size_t i = 0; i < self->slot_count && self->present_count < self->size.least; i++) {
        if (!self->slots[i].is_present) fill(self, &self->slots[i], CLAIM_TRUE);
    }
    for (claim names = CLAIM_TRUE; self->present_count < self->size.least;) {
        if (self->present_count >= before.present_count + before.slot_count + MOST_ADDED_MEMBERS) {
            self->doubt = CAUSE_SIZE;
            break;
        }
        slot *added = add_slot(self, names);
        if (!added) break;
        if (fill(self, added, CLAIM_TRUE) == YES) continue;
        names = ALL(self->search, names, negated(region_of(self, added->name, false)));
        self->slot_count--;
    }
    if (self->present_count >= self->size.least) keep_result(self);
    memcpy(self->slots, saved, before.slot_count * sizeof *saved);
    self->slot_count = before.slot_count;
    self->present_count = before.present_count;
    return self->result;
}

static bool place_breakers(object_plan *self, size_t first);

/* NO when the slot cannot take the breaker, and MAYBE when what follows fails. */
static truth break_at(object_plan *self, size_t breaker, slot *at) {
    wanted_of(self, at);
    self->because_tried |= at->because;
    slot before = *at;
    size_t present_count = self->present_count;
    if (fill(self, at, negated(self->breakers.items[breaker].rule->parts[0])) != YES) return NO;
    bool succeeds = self->is_trial ||
                    (self->present_count <= self->size.most && place_breakers(self, breaker + 1));
    *at = before;
    self->present_count = present_count;
    return succeeds ? YES : MAYBE;
}

static bool place_breakers(object_plan *self, size_t first) {
    if (first == self->breakers.count) return reach_least_size(self);
    const fact *breaker = &self->breakers.items[first];
    for (size_t i = 0; i < self->slot_count && spend(self->search, 1); i++) {
        slot *at = &self->slots[i];
        if (is_named_by(self, breaker, at->name) && break_at(self, first, at) == YES) return true;
    }
    for (claim names = breaker->rule->parts[1]; self->search->steps > 0;) {
        slot *added = add_slot(self, names);
        if (!added) break;
        truth placed = break_at(self, first, added);
        self->slot_count--;
        if (placed == YES) return true;
        names = ALL(self->search, names, negated(region_of(self, added->name, placed == MAYBE)));
    }
    return false;
}

static void sort_atoms(object_plan *self, facts atoms) {
    pm_search *search = self->search;
    size_t added = self->size.least < MOST_ADDED_MEMBERS + atoms.count
                       ? self->size.least
                       : MOST_ADDED_MEMBERS + atoms.count;
    self->slots = SCRATCH(search, slot, atoms.count + added + 1);
    self->rules.items = SCRATCH(search, fact, atoms.count);
    self->breakers.items = SCRATCH(search, fact, atoms.count);
    mention *mentions = SCRATCH(search, mention, atoms.count);
    /* An open table from names to slots. */
    size_t capacity = 2 * atoms.count + 1;
    slot **by_name = SCRATCH(search, slot *, capacity);
    for (const fact *atom = atoms.items; atom < atoms.items + atoms.count; atom++) {
        facts *list = is_affirmed(atom) ? &self->rules : &self->breakers;
        if (atom->rule->op == RULE_MEMBERS) list->items[list->count++] = *atom;
        if (atom->rule->op != RULE_MEMBER) continue;
        const constant *name = atom->rule->operand;
        size_t at = mix(0, name->id) % capacity;
        while (by_name[at] && by_name[at]->name != name) at = (at + 1) % capacity;
        if (!by_name[at]) by_name[at] = &self->slots[self->slot_count++];
        *mentions = (mention){atom, by_name[at]->mentions};
        by_name[at]->name = name;
        by_name[at]->mentions = mentions++;
        by_name[at]->is_needed |= !is_affirmed(atom);
    }
}

outcome build_object(pm_search *self, facts atoms) {
    object_plan plan = {self, .size = sizes_of(atoms)};
    if (plan.size.least > plan.size.most)
        return refuted(plan.size.because_least | plan.size.because_most);
    sort_atoms(&plan, atoms);
    size_t needed_count = 0;
    choices because_needed = plan.size.because_most;
    for (slot *member = plan.slots; member < plan.slots + plan.slot_count; member++) {
        if (!member->is_needed) continue;
        if (fill(&plan, member, CLAIM_TRUE) == NO) return refuted(member->because);
        because_needed |= member->because;
        if (++needed_count > plan.size.most) return refuted(because_needed);
    }
    /* A breaker that fails by itself blames few choices, and spares trying the others around it. */
    const char *doubt = plan.doubt;
    plan.is_trial = true;
    for (size_t i = 0; i < plan.breakers.count; i++) {
        plan.doubt = NULL;
        plan.because_tried = plan.breakers.items[i].because | because_of_all(plan.rules);
        if (place_breakers(&plan, i)) continue;
        if (!plan.doubt && self->steps > 0) return refuted(plan.because_tried);
        doubt = plan.doubt ? plan.doubt : CAUSE_STEPS;
    }
    if (doubt || plan.breakers.count > MOST_BREAKERS) return doubted(doubt ? doubt : CAUSE_SIZE);
    plan.is_trial = false;
    if (place_breakers(&plan, 0)) return found(plan.result);
    if (self->steps <= 0) return doubted(CAUSE_STEPS);
    return plan.doubt ? doubted(plan.doubt) : refuted(because_of_all(atoms));
}
