/* Spelling a string that several automata accept or refuse.
 *
 * A state is a claim about the rest of the string, made of steps. "Matches ^ab and not ^a$"
 * becomes, after "a", "goes on with b, and does not end here". Negation and look-ahead are then
 * only `not` and `and`, and since equal claims are one, the states repeat and the search ends. */
#include "plugins/kit/search/automaton.h"

/* Up to this least length the string is a shortest one. Beyond it, the search goes depth first. */
enum { SHORT_LENGTH = 24, DEEPEST_LOOK = 100 };

/* What came before: nothing, or one more than the index of a letter like the last. */
typedef size_t context;

enum { AT_START };

typedef struct state {
    claim rest;
    context context;
    struct state **successors; /* by letter; NULL for a dead end */
    bool accepts;
    size_t number;
} state;

typedef struct path {
    const struct path *shorter;
    state *reached;
    uint32_t letter;
    uint32_t length;
} path;

typedef struct speller {
    pm_search *search;
    uint64_t run;
    const uint32_t *letters; /* the index after the last stands for the end of the string */
    size_t letter_count;
    context *contexts; /* after each letter */
    size_t context_count;
    table states;
    size_t looks;
    bool is_lost;
} speller;

static claim claim_of_step(pm_search *self, step *from) {
    if (!from) return CLAIM_FALSE;
    if (from->op == STEP_MATCH) return CLAIM_TRUE;
    return claim_of_rule(self, &(rule){RULE_STEP, MASK_STRING, .data = from});
}

static bool is_in(const speller *self, const code_set *set, size_t letter) {
    return letter < self->letter_count && code_set_has(set, self->letters[letter]);
}

/* Whether the way goes on through a step that reads nothing. */
static bool lets_pass(const speller *self, const step *at, context before, size_t letter) {
    if (at->op != STEP_BEHIND && at->op != STEP_BOUNDARY) {
        return at->op == STEP_EITHER || (at->op == STEP_START && before == AT_START) ||
               (at->op == STEP_END && letter == self->letter_count);
    }
    bool was_in = before != AT_START && is_in(self, at->set, before - 1);
    return (was_in != (at->op == STEP_BOUNDARY && is_in(self, at->set, letter))) != at->is_negated;
}

static claim read_from(speller *self, step *from, context before, size_t letter);

/* Takes every way that reads nothing, and lists what is left to meet after the letter. */
static claim follow_ways(speller *self, step *from, context before, size_t letter) {
    pm_search *search = self->search;

    uint64_t visit = ++search->epoch;
    claims ways = {0};
    pm_list looks = {0};
    pm_list pending = {0};
    for (step *at = from; at || pending.count;) {
        if (!at) at = pending.items[--pending.count];
        bool goes_on = at->visit != visit;
        at->visit = visit;
        spend(search, 1);
        if (goes_on && at->op == STEP_MATCH) return CLAIM_TRUE;
        if (goes_on && at->op == STEP_EITHER && at->other) search_push(search, &pending, at->other);
        if (goes_on && at->op == STEP_AHEAD) search_push(search, &looks, at);
        if (goes_on && at->op == STEP_READ && is_in(self, at->set, letter)) {
            claims_add(search, &ways, claim_of_step(search, at->next));
        }
        at = goes_on && lets_pass(self, at, before, letter) ? at->next : NULL;
    }
    for (size_t i = 0; i < looks.count; i++) {
        const step *look = looks.items[i];
        claim seen = claim_if(!look->is_negated, read_from(self, look->other, before, letter));
        claim after = seen == CLAIM_FALSE ? seen : read_from(self, look->next, before, letter);
        claims_add(search, &ways, ALL(search, seen, after));
    }
    return claim_any(search, ways.items, ways.count);
}

static claim read_from(speller *self, step *from, context before, size_t letter) {
    if (!from) return CLAIM_FALSE;
    if (from->op == STEP_READ) {
        return is_in(self, from->set, letter) ? claim_of_step(self->search, from->next)
                                              : CLAIM_FALSE;
    }
    if (from->run != self->run) {
        from->run = self->run;
        from->successors = NEW(self->search, claim, self->context_count * (self->letter_count + 1));
    }
    /* It holds one more than the claim, or zero. */
    claim *known = &from->successors[letter * self->context_count + before];
    if (*known) return *known - 1;
    /* A look-ahead in a loop that reads nothing comes back here. */
    self->is_lost |= self->looks > DEEPEST_LOOK;
    if (self->is_lost) return CLAIM_FALSE;
    self->looks++;
    *known = follow_ways(self, from, before, letter) + 1;
    self->looks--;
    return *known - 1;
}

static claim read_letter(speller *self, claim rest, context before, size_t letter) {
    pm_search *search = self->search;
    const rule *of = rule_of(search, rest);
    self->is_lost |= !spend(search, 1) || (of->op != RULE_STEP && of->op != RULE_ALL);
    if (self->is_lost) return CLAIM_FALSE;
    if (of->op == RULE_STEP)
        return claim_if(!is_negated(rest), read_from(self, (step *)of->data, before, letter));
    scratch_mark mark = search->scratch;
    claim *parts = SCRATCH(search, claim, of->count);
    size_t count = 0;
    for (size_t i = 0; i < of->count && (!count || parts[count - 1] != CLAIM_FALSE); i++) {
        parts[count] = read_letter(self, of->parts[i], before, letter);
        count += parts[count] != CLAIM_TRUE;
    }
    claim after = claim_all(search, parts, count);
    search->scratch = mark;
    return claim_if(!is_negated(rest), after);
}

static state *state_of(speller *self, claim rest, context before) {
    if (rest == CLAIM_FALSE) return NULL;
    uint64_t key = (uint64_t)rest * self->context_count + before;
    state *made = table_find(&self->states, key, NULL, NULL);
    if (made) return made;
    made = NEW(self->search, state, 1);
    *made = (state){rest, before, NULL,
                    read_letter(self, rest, before, self->letter_count) == CLAIM_TRUE,
                    self->states.count};
    table_add(self->search, &self->states, key, made);
    return made;
}

static void find_successors(speller *self, state *of) {
    of->successors = NEW(self->search, state *, self->letter_count);
    for (size_t i = 0; i < self->letter_count; i++) {
        state *next =
            state_of(self, read_letter(self, of->rest, of->context, i), self->contexts[i]);
        size_t earlier = 0;
        while (next && earlier < i && of->successors[earlier] != next) earlier++;
        if (earlier == i) of->successors[i] = next;
    }
}

static const path *find_path(speller *self, state *start, size_range size) {
    pm_search *search = self->search;
    table seen = {0};
    pm_list queue = {0};
    pm_list stack = {0};
    path *first = NEW(search, path, 1);
    first->reached = start;
    search_push(search, &queue, first);
    for (size_t done = 0; (done < queue.count || stack.count) && !self->is_lost;) {
        const path *from = done < queue.count ? queue.items[done++] : stack.items[--stack.count];
        if (from->reached->accepts && from->length >= size.least) return from;
        if (from->length >= size.most) continue;
        if (!from->reached->successors) find_successors(self, from->reached);
        self->is_lost |= !spend(search, 1 + self->letter_count / 4);
        uint32_t length = from->length + 1;
        bool goes_deep = size.least > SHORT_LENGTH && length < size.least;
        for (size_t i = 0; i < self->letter_count; i++) {
            size_t letter = goes_deep ? self->letter_count - 1 - i : i;
            state *next = from->reached->successors[letter];
            if (!next) continue;
            uint64_t key =
                (uint64_t)next->number << 32 | (length < size.least ? length : size.least);
            uint32_t *shortest = table_find(&seen, key, NULL, NULL);
            if (shortest && *shortest <= length) continue;
            if (!shortest) table_add(search, &seen, key, shortest = NEW(search, uint32_t, 1));
            *shortest = length;
            path *longer = NEW(search, path, 1);
            *longer = (path){from, next, self->letters[letter], length};
            search_push(search, goes_deep ? &stack : &queue, longer);
        }
    }
    return NULL;
}

static outcome write_path(pm_search *self, const path *end) {
    uint32_t *codes = SCRATCH(self, uint32_t, end->length);
    for (const path *at = end; at->shorter; at = at->shorter) codes[at->length - 1] = at->letter;
    pm_buffer *out = text_begin(self);
    for (size_t i = 0; i < end->length; i++) {
        if (is_surrogate(codes[i]))
            return doubted("only a string with a lone surrogate could tell");
        append_code_point(out, codes[i]);
    }
    return found(value_of_text(self, text_end(self)));
}

static void add_set(speller *self, pm_list *sets, code_set *set) {
    if (set->stamp != self->run) search_push(self->search, sets, set);
    set->stamp = self->run;
}

static bool look_alike(const speller *self, const pm_list *sets, size_t a, size_t b) {
    size_t i = 0;
    while (i < sets->count && is_in(self, sets->items[i], a) == is_in(self, sets->items[i], b)) i++;
    spend(self->search, i);
    return i == sets->count;
}

static void find_contexts(speller *self, const pm_list *sets_behind) {
    self->contexts = SCRATCH(self->search, context, self->letter_count);
    for (size_t i = 0; i < self->letter_count; i++) {
        size_t first = 0;
        while (!look_alike(self, sets_behind, first, i)) first++;
        self->contexts[i] = first + 1;
        if (first + 2 > self->context_count) self->context_count = first + 2;
    }
}

outcome spell_string(pm_search *self, const condition *conditions, size_t count, size_range size) {
    speller spelling = {self, ++self->epoch};
    claim *parts = SCRATCH(self, claim, count);
    pm_list sets = {0};
    pm_list sets_behind = {0};
    for (size_t i = 0; i < count; i++) {
        const machine *of = conditions[i].machine;
        parts[i] = claim_if(conditions[i].must_match, claim_of_step(self, of->entry));
        for (size_t j = 0; j < of->sets.count; j++) add_set(&spelling, &sets, of->sets.items[j]);
        for (size_t j = 0; j < of->sets_behind.count; j++) {
            add_set(&spelling, &sets, of->sets_behind.items[j]);
            search_push(self, &sets_behind, of->sets_behind.items[j]);
        }
    }
    spelling.letters = alphabet_of(self, &sets, &spelling.letter_count);
    find_contexts(&spelling, &sets_behind);
    state *start = state_of(&spelling, claim_all(self, parts, count), AT_START);
    /* Without the least length there are few states, and often an answer already. */
    const path *end = start ? find_path(&spelling, start, (size_range){0, size.most}) : NULL;
    if (end && end->length < size.least) {
        if (size.least > MOST_CHARACTERS) return doubted(CAUSE_SIZE);
        end = find_path(&spelling, start, size);
    }
    if (spelling.is_lost) return doubted("the patterns there are too intricate to compare");
    return end ? write_path(self, end) : refuted(0);
}
