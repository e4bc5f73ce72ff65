/* Building a value from atoms: what the kinds have in common. */
#include "plugins/kit/search/solve.h"

choices because_of_all(facts atoms) {
    choices because = 0;
    for (size_t i = 0; i < atoms.count; i++) because |= atoms.items[i].because;
    return because;
}

bool may_meet(pm_search *self, facts atoms, const pm_value *value) {
    for (size_t i = 0; i < atoms.count; i++) {
        if (holds(self, atoms.items[i].claim, value) == NO) return false;
    }
    return true;
}

size_range sizes_of(facts atoms) {
    size_range range = {0, UINT64_MAX};
    for (const fact *atom = atoms.items; atom < atoms.items + atoms.count; atom++) {
        if (atom->rule->op != RULE_SIZE) continue;
        if (is_affirmed(atom) && atom->rule->number > range.least) {
            range.least = atom->rule->number;
            range.because_least = atom->because;
        } else if (!is_affirmed(atom) && atom->rule->number <= range.most) {
            range.most = atom->rule->number - 1;
            range.because_most = atom->because;
        }
    }
    return range;
}

/* With few values to choose from, the whole goal is tried on each. */
static outcome pick(pm_search *self, claim goal, unsigned kinds, facts atoms,
                    const constant *const *values, size_t count, choices because) {
    const pm_value *candidate = NULL;
    for (size_t i = 0; i < count; i++) {
        const pm_value *value = &values[i]->value;
        truth verdict = PM_MASK(value->kind) & kinds ? holds(self, goal, value) : NO;
        if (verdict == YES) return found(value);
        if (verdict == NO || candidate) continue;
        if (may_meet(self, atoms, value)) candidate = value;
        because = because_of_all(atoms);
    }
    return candidate ? found(candidate) : refuted(because);
}

outcome build_value(pm_search *self, claim goal, unsigned kinds, facts atoms) {
    for (const fact *atom = atoms.items; atom < atoms.items + atoms.count; atom++) {
        if (atom->rule->op != RULE_VALUES || !is_affirmed(atom)) continue;
        return pick(self, goal, kinds, atoms, atom->rule->values, atom->rule->count, atom->because);
    }
    if (kinds == MASK_STRING) return build_string(self, atoms);
    if (kinds == MASK_ARRAY) return build_array(self, atoms);
    if (kinds == MASK_OBJECT) return build_object(self, atoms);
    if (kinds & PM_MASK_NUMBERS) return build_number(self, atoms, kinds == PM_MASK_INTEGERS);
    const constant *simple[] = {constant_of(self, &(pm_value){PM_NULL}),
                                constant_of(self, value_of_boolean(self, false)),
                                constant_of(self, value_of_boolean(self, true))};
    return pick(self, goal, kinds, atoms, simple, COUNT_OF(simple), 0);
}
