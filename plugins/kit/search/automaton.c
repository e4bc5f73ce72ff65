/* From a pattern's syntax tree to steps. Each term is built from its end, given what follows it. */
#include "plugins/kit/search/automaton.h"

enum { MOST_STEPS = 60000 };

typedef struct assembly {
    pm_search *search;
    machine *made;
    size_t step_count;
    pm_map *sets; /* by the address of a term, since repeats come to it many times */
} assembly;

search_pattern *search_pattern_of(pm_search *self, pm_text source) {
    source = text_of_constant(constant_of_text(self, source));
    search_pattern *made = pm_map_get(self->patterns, source.bytes, source.size);
    if (made) return made;
    made = NEW(self, search_pattern, 1);
    *made = (search_pattern){source, pattern_new(self->arena, self->context, source)};
    if (!made->matcher) search_out_of_memory(self);
    search_set(self, self->patterns, source.bytes, source.size, made);
    return made;
}

truth search_pattern_matches(pm_search *self, const search_pattern *pattern,
                             const pm_value *string) {
    pattern_answer answer = pattern_match(pattern->matcher, string->as.text, string->size);
    if (answer == PATTERN_NO_MEMORY) search_out_of_memory(self);
    bool is_decided = answer == PATTERN_YES || answer == PATTERN_NO;
    spend(self, is_decided ? 4 + string->size / 4
                           : pm_context_limit(self->context, PM_LIMIT_PATTERN_STEPS) / 4);
    return !is_decided ? MAYBE : answer == PATTERN_YES ? YES : NO;
}

const term *search_pattern_tree(pm_search *self, search_pattern *pattern) {
    if (!pattern->is_parsed) {
        pm_status status = pattern_parse(self->arena, pattern->source, &pattern->tree);
        if (status == PM_ERROR_MEMORY) search_out_of_memory(self);
        if (status != PM_OK) pattern->tree.root = NULL;
        pattern->is_parsed = true;
    }
    return pattern->tree.root;
}

static step *add_step(assembly *self, step_op op, step *next, step *other) {
    step *made = NEW(self->search, step, 1);
    *made = (step){op, .next = next, .other = other};
    self->step_count++;
    return made;
}

static step *add_read(assembly *self, code_set *set, step *next) {
    step *made = add_step(self, STEP_READ, next, NULL);
    made->set = set;
    return made;
}

static step *add_anything(assembly *self, step *next) {
    step *loop = add_step(self, STEP_EITHER, next, NULL);
    loop->other = add_read(self, code_set_of_range(self->search, 0, LAST_CODE_POINT), loop);
    return loop;
}

static step *assemble(assembly *self, const term *of, step *next, bool is_wide);

static step *assemble_repeat(assembly *self, const term *of, step *next, bool is_wide) {
    step *entry = next;
    if (of->most == UNBOUNDED) {
        entry = add_step(self, STEP_EITHER, next, NULL);
        entry->other = assemble(self, of->first, entry, is_wide);
    }
    for (uint32_t i = of->least;
         of->most != UNBOUNDED && i < of->most && self->step_count < MOST_STEPS; i++) {
        entry = add_step(self, STEP_EITHER, next, assemble(self, of->first, entry, is_wide));
    }
    for (uint32_t i = 0; i < of->least && self->step_count++ < MOST_STEPS; i++) {
        entry = assemble(self, of->first, entry, is_wide);
    }
    return entry;
}

static step *assemble_sequence(assembly *self, const term *first, step *next, bool is_wide) {
    size_t count = 0;
    for (const term *part = first; part; part = part->next) count++;
    scratch_mark mark = self->search->scratch;
    const term **parts = SCRATCH(self->search, const term *, count);
    count = 0;
    for (const term *part = first; part; part = part->next) parts[count++] = part;
    while (count) next = assemble(self, parts[--count], next, is_wide);
    self->search->scratch = mark;
    return next;
}

static code_set *set_of_term(assembly *self, const term *of) {
    code_set *set = pm_map_get(self->sets, &of, sizeof of);
    if (set) return set;
    set = code_set_of(self->search, &of->set);
    if (!set) {
        self->step_count = MOST_STEPS;
        return NULL;
    }
    search_set(self->search, self->sets, &of, sizeof of, set);
    search_push(self->search, &self->made->sets, set);
    return set;
}

/* The set, when that is all that the term is. */
static const term *lone_set(const term *of) {
    while (of && !of->next && (of->kind == TERM_CHOICE || of->kind == TERM_SEQUENCE))
        of = of->first;
    return of && !of->next && of->kind == TERM_SET ? of : NULL;
}

static step *add_look_back(assembly *self, step_op op, code_set *set, step *next) {
    step *made = add_step(self, op, next, NULL);
    made->set = set;
    if (set) search_push(self->search, &self->made->sets_behind, set);
    return made;
}

static step *assemble(assembly *self, const term *of, step *next, bool is_wide) {
    step *entry = NULL;
    switch (of->kind) {
    case TERM_SET: return add_read(self, set_of_term(self, of), next);
    case TERM_SEQUENCE: return assemble_sequence(self, of->first, next, is_wide);
    case TERM_CHOICE:
        for (const term *way = of->first; way; way = way->next) {
            step *added = assemble(self, way, next, is_wide);
            entry = entry ? add_step(self, STEP_EITHER, added, entry) : added;
        }
        return entry;
    case TERM_CAPTURE: return assemble(self, of->first, next, is_wide);
    case TERM_REPEAT: return assemble_repeat(self, of, next, is_wide);
    case TERM_START: return add_step(self, STEP_START, next, NULL);
    case TERM_END: return add_step(self, STEP_END, next, NULL);
    case TERM_BEHIND:
        if (!lone_set(of->first)) return is_wide ? next : NULL;
        entry = add_look_back(self, STEP_BEHIND, set_of_term(self, lone_set(of->first)), next);
        break;
    case TERM_REFERENCE: return is_wide ? add_anything(self, next) : NULL;
    case TERM_AHEAD:
        entry = assemble(self, of->first, add_step(self, STEP_MATCH, NULL, NULL),
                         is_wide != of->negated);
        entry = add_step(self, STEP_AHEAD, next, entry);
        break;
    case TERM_BOUNDARY:
        entry = add_look_back(self, STEP_BOUNDARY, code_set_of_words(self->search), next);
        break;
    default: return NULL;
    }
    entry->is_negated = of->negated;
    return entry;
}

static bool is_anchored(const term *of) {
    if (!of || of->kind == TERM_START) return of;
    if (of->kind == TERM_SEQUENCE || of->kind == TERM_CAPTURE) return is_anchored(of->first);
    for (const term *way = of->first; of->kind == TERM_CHOICE && way; way = way->next) {
        if (!is_anchored(way)) return false;
    }
    return of->kind == TERM_CHOICE;
}

const machine *machine_of_pattern(pm_search *self, search_pattern *pattern, bool is_wide) {
    if (pattern->machines[is_wide]) return pattern->machines[is_wide];
    assembly state = {self, NEW(self, machine, 1), .sets = search_map(self)};
    const term *root = search_pattern_tree(self, pattern);
    step *match = add_step(&state, STEP_MATCH, NULL, NULL);
    step *entry = root ? assemble(&state, root, match, is_wide) : NULL;
    if (!root || state.step_count >= MOST_STEPS) {
        entry = is_wide ? match : NULL;
    } else if (!is_anchored(root)) {
        entry = add_anything(&state, entry);
    }
    state.made->entry = entry;
    return pattern->machines[is_wide] = state.made;
}

const machine *machine_of_string(pm_search *self, const pm_value *string) {
    assembly state = {self, NEW(self, machine, 1)};
    step **end = &state.made->entry;
    for (const char *at = string->as.text; at < string->as.text + string->size;
         end = &(*end)->next) {
        uint32_t code = utf8_take(&at, string->as.text + string->size);
        *end = add_read(&state, code_set_of_range(self, code, code), NULL);
        search_push(self, &state.made->sets, (*end)->set);
    }
    *end = add_step(&state, STEP_END, add_step(&state, STEP_MATCH, NULL, NULL), NULL);
    return state.made;
}
