/* Building a string. A few plain guesses come first, then the automata. Where those only come near
 * a pattern, or a format refuses their string, it is ruled out and they are asked again. */
#include "plugins/kit/search/automaton.h"
#include "plugins/kit/search/samples.h"

enum { MOST_RETRIES = 12, LONG_PATTERN = 120, FEW_GUESSES = 3, LONGEST_GUESS = 4096 };

/* The `number`th of "a", "b", ... "z", "ba", ..., made as long as it has to be. */
static const pm_value *guess(pm_search *self, size_t number, size_t least) {
    static const char FILLER[] = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
    char letters[16];
    size_t count = 0;
    do {
        letters[sizeof letters - ++count] = (char)('a' + number % 26);
    } while (number /= 26);
    pm_buffer *out = text_begin(self);
    for (size_t left = least > count ? least - count : 0; left && !out->failed;
         left = least - count - out->size) {
        pm_buffer_append(out, FILLER, left < strlen(FILLER) ? left : strlen(FILLER));
    }
    pm_buffer_append(out, letters + sizeof letters - count, count);
    return value_of_text(self, text_end(self));
}

static const pm_value *try_samples(pm_search *self, facts atoms) {
    for (size_t i = 0; sample_at(i); i++) {
        const pm_value *sample = &constant_of_text(self, text_of(sample_at(i)))->value;
        if (may_meet(self, atoms, sample)) return sample;
    }
    return NULL;
}

static bool fits_patterns(pm_search *self, facts atoms, const pm_value *string) {
    for (const fact *atom = atoms.items; atom < atoms.items + atoms.count; atom++) {
        if (atom->rule->op != RULE_VALUES && holds(self, atom->claim, string) == NO) return false;
    }
    return true;
}

static outcome ask_automata(pm_search *self, facts atoms, size_range size, size_t excluded_count) {
    condition *conditions = SCRATCH(self, condition, atoms.count + excluded_count + MOST_RETRIES);
    size_t count = 0;
    for (const fact *atom = atoms.items; atom < atoms.items + atoms.count; atom++) {
        const rule *of = atom->rule;
        if (of->op == RULE_PATTERN) {
            const machine *made =
                machine_of_pattern(self, (search_pattern *)of->data, is_affirmed(atom));
            conditions[count++] = (condition){made, is_affirmed(atom)};
        }
    }
    bool has_exclusions = false;
    for (size_t retries = 0; retries < MOST_RETRIES; retries++) {
        outcome spelled = spell_string(self, conditions, count, size);
        if (spelled.exists == NO) return refuted(because_of_all(atoms));
        if (spelled.exists == MAYBE || may_meet(self, atoms, spelled.value)) return spelled;
        if (has_exclusions || !fits_patterns(self, atoms, spelled.value)) {
            conditions[count++] = (condition){machine_of_string(self, spelled.value), false};
            continue;
        }
        /* The excluded strings make large automata, so they join only once one is in the way. */
        has_exclusions = true;
        for (const fact *atom = atoms.items; atom < atoms.items + atoms.count; atom++) {
            for (size_t i = 0; atom->rule->op == RULE_VALUES && i < atom->rule->count; i++) {
                const pm_value *excluded = &atom->rule->values[i]->value;
                if (excluded->kind != PM_STRING || !fits_patterns(self, atoms, excluded)) continue;
                conditions[count++] = (condition){machine_of_string(self, excluded), false};
            }
        }
    }
    return doubted("a format, a back-reference or a look-behind there can only be tested");
}

outcome build_string(pm_search *self, facts atoms) {
    size_range size = sizes_of(atoms);
    if (size.least > size.most) return refuted(size.because_least | size.because_most);
    size_t excluded_count = 0;
    bool has_pattern = false;
    bool wants_sample = false;
    for (const fact *atom = atoms.items; atom < atoms.items + atoms.count; atom++) {
        const rule *of = atom->rule;
        if (of->op == RULE_VALUES) excluded_count += of->count;
        has_pattern |= of->op == RULE_PATTERN;
        if (!is_affirmed(atom)) continue;
        wants_sample |= of->op == RULE_FORMAT ||
                        (of->op == RULE_PATTERN &&
                         ((const search_pattern *)of->data)->source.size > LONG_PATTERN);
    }
    const pm_value *string = &constant_of_text(self, text_of(""))->value;
    if (may_meet(self, atoms, string)) return found(string);
    size_t first = excluded_count > FEW_GUESSES && !has_pattern ? excluded_count - 1 : 0;
    for (size_t i = 0;
         i < FEW_GUESSES && size.least <= (has_pattern ? LONGEST_GUESS : MOST_CHARACTERS); i++) {
        string = guess(self, first + i, size.least);
        if (may_meet(self, atoms, string)) return found(string);
    }
    string = wants_sample ? try_samples(self, atoms) : NULL;
    if (string) return found(string);

    /* One hard string must leave steps for the other ways to an answer. */
    int64_t held_back = self->steps - self->steps / 3;
    self->steps -= held_back;
    outcome spelled = ask_automata(self, atoms, size, excluded_count);
    bool ran_out = self->steps <= 0;
    self->steps += held_back;
    if (ran_out && spelled.exists != YES) spelled = doubted(CAUSE_STEPS);
    for (const fact *atom = atoms.items;
         spelled.exists == MAYBE && atom < atoms.items + atoms.count; atom++) {
        for (size_t i = 0;
             atom->rule->op == RULE_PATTERN && is_affirmed(atom) && i < 8 * MOST_RETRIES; i++) {
            string = sample_of_pattern(self, (search_pattern *)atom->rule->data);
            if (may_meet(self, atoms, string)) return found(string);
        }
    }
    return spelled;
}
