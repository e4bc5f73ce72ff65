/* Building a number, in exact arithmetic.
 *
 * The candidates are the multiples of a step within the bounds, from zero outwards. For
 * {"multipleOf": 1.5, "type": "integer"} the step is 3. Divisors and values to avoid only thin the
 * candidates out, unless a divisor divides the step itself. A fraction that needs to be no multiple
 * of anything takes ever finer steps, down to one place more than any number in the claims has. */
#include "plugins/kit/search/decimal.h"
#include "plugins/kit/search/solve.h"

enum { MOST_COARSE_TRIES = 12, MOST_REFUSED_BY_FORMATS = 32 };

#define CAUSE_DIGITS "a number there has too many digits"

typedef struct number_line {
    pm_search *search;
    facts atoms;
    bool is_integer;
    size_t scale;
    bool has_bound[2]; /* the lower and the upper, both included */
    decimal bounds[2];
    bool has_step;
    decimal step;
    size_t refused_by_formats;
} number_line;

static bool is_about_numbers(const rule *of) {
    return of->op >= RULE_AT_LEAST && of->op <= RULE_MULTIPLE;
}

static void add_bound(number_line *self, const fact *atom, decimal *bound) {
    bool is_upper = !is_affirmed(atom);
    if ((atom->rule->op == RULE_ABOVE) != is_upper) {
        decimal unit;
        decimal_set(&unit, 1, 0);
        if (is_upper) decimal_negate(&unit);
        decimal_add(bound, &unit);
    }
    if (self->has_bound[is_upper] &&
        (decimal_compare(bound, &self->bounds[is_upper]) > 0) == is_upper)
        return;
    self->has_bound[is_upper] = true;
    self->bounds[is_upper] = *bound;
}

static bool read_atoms(number_line *self) {
    const fact *end = self->atoms.items + self->atoms.count;
    for (const fact *atom = self->atoms.items; atom < end; atom++) {
        const rule *of = atom->rule;
        size_t count = of->op == RULE_VALUES ? of->count : is_about_numbers(of);
        for (size_t i = 0; i < count; i++) {
            size_t places =
                decimal_places(self->search, &(of->values ? of->values[i] : of->operand)->value);
            if (places >= self->scale) self->scale = places + 1;
        }
    }
    if (self->scale >= DECIMAL_DIGITS) return false;
    self->has_step = self->is_integer;
    decimal_set(&self->step, 1, self->is_integer ? self->scale : 0);
    for (const fact *atom = self->atoms.items; atom < end; atom++) {
        decimal operand;
        if (!is_about_numbers(atom->rule)) continue;
        if (!decimal_read(self->search, &atom->rule->operand->value, self->scale, &operand))
            return false;
        if (atom->rule->op != RULE_MULTIPLE) {
            add_bound(self, atom, &operand);
        } else if (is_affirmed(atom)) {
            self->has_step = true;
            if (!decimal_join(&self->step, &operand)) return false;
        }
    }
    return true;
}

static bool is_step_avoided(number_line *self) {
    decimal divisor;
    decimal_set(&divisor, 1, self->scale);
    if (!self->is_integer && decimal_divides(&divisor, &self->step)) return true;
    for (const fact *atom = self->atoms.items; atom < self->atoms.items + self->atoms.count;
         atom++) {
        if (atom->rule->op != RULE_MULTIPLE || is_affirmed(atom)) continue;
        decimal_read(self->search, &atom->rule->operand->value, self->scale, &divisor);
        if (decimal_divides(&divisor, &self->step)) return true;
    }
    return false;
}

static bool fits(number_line *self, const pm_value *value) {
    if ((value->kind != PM_FRACTION) != self->is_integer) return false;
    for (const fact *atom = self->atoms.items; atom < self->atoms.items + self->atoms.count;
         atom++) {
        if (holds(self->search, atom->claim, value) != NO) continue;
        self->refused_by_formats += atom->rule->op == RULE_FORMAT;
        return false;
    }
    return true;
}

/* Tries the multiples on one side of zero. The negative side is walked as its mirror image. */
static outcome walk(number_line *self, bool is_negative, size_t most_tries) {
    decimal near = self->bounds[is_negative];
    decimal far = self->bounds[!is_negative];
    if (is_negative) {
        decimal_negate(&near);
        decimal_negate(&far);
    }
    if (!self->has_bound[is_negative] || near.is_negative) decimal_set(&near, 0, 0);
    decimal_round_up(&near, &self->step);
    for (size_t tries = 0; tries < most_tries; tries++, decimal_add(&near, &self->step)) {
        if (self->has_bound[!is_negative] && decimal_compare(&near, &far) > 0) break;
        if (!spend(self->search, 8)) return doubted(CAUSE_STEPS);
        if (self->refused_by_formats > MOST_REFUSED_BY_FORMATS) return doubted(CAUSE_OPAQUE);
        decimal number = near;
        if (is_negative) decimal_negate(&number);
        const pm_value *value = decimal_write(self->search, &number, self->scale);
        if (fits(self, value)) return found(value);
    }
    return refuted(because_of_all(self->atoms));
}

static outcome walk_both_ways(number_line *self, size_t most_tries) {
    outcome result = walk(self, false, most_tries);
    return result.exists == NO ? walk(self, true, most_tries) : result;
}

outcome build_number(pm_search *self, facts atoms, bool is_integer) {
    number_line *line = SCRATCH(self, number_line, 1);
    *line = (number_line){self, atoms, is_integer, .scale = 1};
    const pm_value *simplest =
        is_integer ? value_of_integer(self, 0) : value_of_number(self, text_of("0.5"));
    if (fits(line, simplest)) return found(simplest);
    if (!read_atoms(line)) return doubted(CAUSE_DIGITS);
    outcome result = refuted(because_of_all(atoms));
    if (line->has_step) {
        if (!is_step_avoided(line)) result = walk_both_ways(line, SIZE_MAX);
    } else {
        for (size_t i = 2 * line->scale; i-- && result.exists == NO;) {
            decimal_set(&line->step, i % 2 ? 5 : 1, i / 2);
            result = walk_both_ways(line, i ? MOST_COARSE_TRIES : SIZE_MAX);
        }
    }
    /* Between two candidates that a format refused, there may be a fraction that it takes. */
    return result.exists == NO && line->refused_by_formats && !line->has_step
               ? doubted(CAUSE_OPAQUE)
               : result;
}
