/* From the solver's value to a witness: made small, and confirmed. */
#include "plugins/kit/search/site.h"
#include "plugins/kit/search/solve.h"

enum { HEAVIEST_WITNESS = 1 << 22, HEAVIEST_SHRUNK = 400, MOST_CANDIDATES = 6 };

const pm_value *replace_at(pm_search *self, const spot *at, const pm_value *value) {
    for (; at->outer; at = at->outer)
        value = value_with(self, at->outer->value, at->index, NULL, value);
    return value;
}

static const pm_value *shrink(pm_search *self, claim of, spot at) {
    for (size_t i = is_scalar(at.value) ? 0 : at.value->size; i--;) {
        const pm_value *less = value_with(self, at.value, i, NULL, NULL);
        if (holds(self, of, replace_at(self, &at, less)) == YES) {
            at.value = less;
            continue;
        }
        const pm_value *part = value_part(at.value, i);
        const pm_value *smaller = shrink(self, of, (spot){&at, part, i});
        if (smaller != part) at.value = value_with(self, at.value, i, NULL, smaller);
    }
    return at.value;
}

static bool is_shallow(const pm_value *value, size_t depth) {
    for (size_t i = 0; !is_scalar(value) && i < value->size; i++) {
        if (!depth || !is_shallow(value_part(value, i), depth - 1)) return false;
    }
    return true;
}

outcome find_witness(pm_search *self, claim of, const pm_node *accepting, const pm_node *refusing) {
    size_t deepest = pm_context_limit(self->context, PM_LIMIT_DATA_DEPTH);
    for (size_t i = 0; i < MOST_CANDIDATES; i++) {
        outcome solved = solve(self, of);
        if (solved.exists != YES && !i) return solved;
        if (solved.exists != YES) break;
        const pm_value *value = solved.value;
        size_t weight = value_weight(value, HEAVIEST_WITNESS);
        spend(self, 4 * weight);
        if (weight >= HEAVIEST_WITNESS || !is_shallow(value, deepest)) return doubted(CAUSE_SIZE);
        if (weight <= HEAVIEST_SHRUNK) value = shrink(self, of, (spot){.value = value});
        if ((!accepting || validator_accepts(self, accepting, value) == YES) &&
            (!refusing || validator_accepts(self, refusing, value) == NO)) {
            return found(value);
        }
        if (weight > HEAVIEST_SHRUNK) break;
        of = ALL(self, of, negated(claim_equal(self, solved.value)));
    }
    return doubted(CAUSE_OPAQUE);
}
