/* Deciding a claim for one value. */
#include "plugins/kit/search/automaton.h"
#include "plugins/kit/search/decimal.h"

enum { DEEPEST_EVALUATION = 1200, FEW_VALUES = 8, FEW_MEMBERS = 256 };

static truth truth_of(bool is_so) { return is_so ? YES : NO; }

static truth both(truth a, truth b) { return a == NO || b == NO ? NO : a == YES ? b : MAYBE; }

static bool is_listed(pm_search *self, const rule *list, const pm_value *value) {
    if (list->count <= FEW_VALUES) {
        size_t i = 0;
        while (i < list->count && !pm_value_equal(&list->values[i]->value, value)) i++;
        return i < list->count;
    }
    const constant *wanted = constant_find(self, value);
    for (size_t low = 0, high = list->count; wanted && low < high;) {
        size_t middle = (low + high) / 2;
        if (list->values[middle] == wanted) return true;
        if (list->values[middle]->id < wanted->id) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return false;
}

__attribute__((noinline)) static truth is_multiple(pm_search *self, const pm_value *value,
                                                   const pm_value *of) {
    size_t scale = decimal_places(self, of);
    if (decimal_places(self, value) > scale) return NO;
    decimal number;
    decimal divisor;
    if (!decimal_read(self, value, scale, &number) || !decimal_read(self, of, scale, &divisor)) {
        return MAYBE;
    }
    return truth_of(decimal_divides(&divisor, &number));
}

static truth has_format(const pm_format *format, const pm_value *value) {
    if (!format->try_check) return truth_of(format->check(value));
    bool is_valid = false;
    return format->try_check(value, &is_valid) == PM_OK ? truth_of(is_valid) : MAYBE;
}

static truth is_unique(pm_search *self, const pm_value *array) {
    for (size_t i = 1; i < array->size; i++) {
        if (!spend(self, i)) return MAYBE;
        for (size_t j = 0; j < i; j++) {
            if (pm_value_equal(&array->as.items[i], &array->as.items[j])) return NO;
        }
    }
    return YES;
}

static truth has_enough(pm_search *self, const rule *of, const pm_value *array) {
    uint64_t counts[3] = {0};
    for (size_t i = of->index; i < array->size && counts[YES] < of->number; i++) {
        counts[holds(self, of->parts[0], &array->as.items[i])]++;
    }
    if (counts[YES] >= of->number) return YES;
    return counts[YES] + counts[MAYBE] >= of->number ? MAYBE : NO;
}

static truth members_hold(pm_search *self, const rule *of, const pm_value *object) {
    truth verdict = YES;
    for (size_t i = 0; i < object->size && verdict != NO; i++) {
        const pm_member *member = &object->as.members[i];
        truth applies = holds(self, of->parts[1], &name_of_member(self, member)->value);
        if (applies == NO) continue;
        truth fails = holds(self, negated(of->parts[0]), &member->value);
        verdict = both(verdict, truth_if(false, both(applies, fails)));
    }
    return verdict;
}

static truth connective_holds(pm_search *self, const rule *of, const pm_value *value) {
    size_t counts[3] = {0};
    for (size_t i = 0; i < of->count; i++) {
        counts[holds(self, of->parts[i], value)]++;
        if (of->op == RULE_ALL ? counts[NO] : counts[YES] > 1) return NO;
    }
    return counts[MAYBE] ? MAYBE : truth_of(of->op == RULE_ALL || counts[YES]);
}

/* A large object gets a table, by the address of each key. */
static const pm_value *find_member(pm_search *self, const pm_value *object, const constant *name) {
    if (object->size <= FEW_MEMBERS) {
        spend(self, object->size / 8);
        return value_member(object, name);
    }
    const pm_member *members = object->as.members;
    table *by_key = table_find(&self->large_objects, (uintptr_t)members, NULL, NULL);
    if (!by_key) {
        table_add(self, &self->large_objects, (uintptr_t)members, by_key = NEW(self, table, 1));
        for (size_t i = 0; i < object->size; i++)
            table_add(self, by_key, (uintptr_t)members[i].key, &members[i].value);
    }
    return table_find(by_key, (uintptr_t)name->value.as.text, NULL, NULL);
}

static truth rule_holds(pm_search *self, const rule *of, const pm_value *value) {
    const pm_value *part = NULL;
    switch ((rule_op)of->op) {
    case RULE_ALL:
    case RULE_ONE: return connective_holds(self, of, value);
    case RULE_VALUES: return truth_of(is_listed(self, of, value));
    case RULE_AT_LEAST: return truth_of(pm_number_compare(value, &of->operand->value) >= 0);
    case RULE_ABOVE: return truth_of(pm_number_compare(value, &of->operand->value) > 0);
    case RULE_MULTIPLE: return is_multiple(self, value, &of->operand->value);
    case RULE_SIZE:
        if (value->kind != PM_STRING || value->size < of->number)
            return truth_of(value->size >= of->number);
        spend(self, value->size / 16);
        return truth_of(utf8_length(value->as.text, value->size) >= of->number);
    case RULE_PATTERN: return search_pattern_matches(self, of->data, value);
    case RULE_FORMAT: return has_format(of->data, value);
    case RULE_ITEM:
        return of->index < value->size ? holds(self, of->parts[0], &value->as.items[of->index])
                                       : YES;
    case RULE_COUNT: return has_enough(self, of, value);
    case RULE_UNIQUE: return is_unique(self, value);
    case RULE_MEMBER:
        part = find_member(self, value, of->operand);
        return part ? holds(self, of->parts[0], part) : YES;
    case RULE_MEMBERS: return members_hold(self, of, value);
    default: return MAYBE;
    }
}

truth holds(pm_search *self, claim of, const pm_value *value) {
    rule *tested = rule_of(self, of);
    bool is_positive = !is_negated(of);
    if (!(tested->may_hold & PM_MASK(value->kind))) return truth_of(!is_positive);
    if (!(tested->may_fail & PM_MASK(value->kind))) return truth_of(is_positive);
    if (tested->tested == value) return truth_if(is_positive, (truth)tested->verdict);
    if (!spend(self, 1) || self->nesting > DEEPEST_EVALUATION) return MAYBE;
    self->nesting++;
    truth verdict = rule_holds(self, tested, value);
    self->nesting--;
    if (verdict != MAYBE) {
        tested->tested = value;
        tested->verdict = (uint8_t)verdict;
    }
    return truth_if(is_positive, verdict);
}

typedef struct projection {
    pm_search *search;
    const pm_value *whole;
    size_t index;
    const constant *name;
    uint64_t stamp;
    claims asked;
    bool is_named;
} projection;

static void project(projection *self, claim of) {
    pm_search *search = self->search;
    rule *said = rule_of(search, of);
    if (said->stamp == self->stamp ||
        !(kinds_of_claim(search, negated(of)) & PM_MASK(self->whole->kind)))
        return;
    said->stamp = self->stamp;
    bool is_positive = !is_negated(of);
    if (is_connective(said)) {
        /* Each part of a conjunction, and otherwise the first alternative that the value takes. */
        bool takes_all = said->op == RULE_ALL && is_positive;
        for (size_t i = 0; (said->op == RULE_ALL || is_positive) && i < said->count; i++) {
            claim part = claim_if(is_positive, said->parts[i]);
            if (!takes_all && holds(search, part, self->whole) == NO) continue;
            project(self, part);
            if (!takes_all) break;
        }
    } else if (said->op == RULE_MEMBER
                   ? said->operand == self->name
                   : said->op == RULE_ITEM && said->index == self->index && !self->name) {
        claims_add(search, &self->asked, claim_if(is_positive, said->parts[0]));
        self->is_named = true;
    } else if (said->op == RULE_MEMBERS && is_positive && self->name) {
        if (holds(search, said->parts[1], &self->name->value) == YES)
            claims_add(search, &self->asked, said->parts[0]);
    } else if (said->op == RULE_COUNT && !is_positive && said->number == 1 &&
               said->index <= self->index && !self->name) {
        claims_add(search, &self->asked, negated(said->parts[0]));
    }
}

claim claim_on_part(pm_search *self, claim of, const pm_value *whole, size_t index,
                    bool *is_named) {
    projection onto = {self, whole, index, .stamp = ++self->epoch};
    if (whole->kind == PM_OBJECT) onto.name = name_of_member(self, &whole->as.members[index]);
    project(&onto, of);
    if (is_named) *is_named = onto.is_named;
    return claim_all(self, onto.asked.items, onto.asked.count);
}
