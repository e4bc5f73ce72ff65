/* Giving each position of an array a value of its own, as `uniqueItems` wants.
 *
 * This is a matching. Each claim yields values one by one, and a position takes the first that is
 * free. When its claim has no more, as with [{"type": "boolean"}, {"const": false}], a position
 * that holds one of them is asked to move. */
#include "plugins/kit/search/solve.h"

enum { DEEPEST_MOVE = 500 };

typedef struct supply {
    claim rest; /* what a value that it has not yielded meets */
    pm_list values;
    size_t taken; /* the values before this one are in use */
} supply;

typedef struct position {
    supply *supply;
    const constant *value;
    size_t asked_for; /* one more than the position for whose sake it last tried to move */
} position;

typedef struct holding {
    position *holder;
} holding;

typedef struct matching {
    pm_search *search;
    table holdings; /* by the id of a value */
    size_t round;
    const char *doubt;
} matching;

static bool yield_another(matching *self, supply *from) {
    outcome next = ask(self->search, from->rest);
    if (next.exists == MAYBE) self->doubt = next.cause;
    if (next.exists != YES) return false;
    if (value_weight(next.value, MOST_PARTS) >= MOST_PARTS) {
        self->doubt = CAUSE_SIZE;
        return false;
    }
    search_push(self->search, &from->values, constant_of(self->search, next.value));
    from->rest = ALL(self->search, from->rest, negated(claim_equal(self->search, next.value)));
    return true;
}

static bool assign(matching *self, position *to, size_t depth) {
    supply *from = to->supply;
    to->asked_for = self->round;
    while (self->search->steps > 0 &&
           (from->taken < from->values.count || yield_another(self, from))) {
        const constant *value = from->values.items[from->taken++];
        if (table_find(&self->holdings, value->id, NULL, NULL)) continue;
        holding *added = NEW(self->search, holding, 1);
        table_add(self->search, &self->holdings, value->id, added);
        added->holder = to;
        to->value = value;
        return true;
    }
    if (depth > DEEPEST_MOVE) self->doubt = CAUSE_SIZE;
    for (size_t i = 0; i < from->values.count && depth <= DEEPEST_MOVE && spend(self->search, 1);
         i++) {
        const constant *value = from->values.items[i];
        holding *held = table_find(&self->holdings, value->id, NULL, NULL);
        if (held->holder->supply == from || held->holder->asked_for == self->round) continue;
        if (!assign(self, held->holder, depth + 1)) continue;
        held->holder = to;
        to->value = value;
        return true;
    }
    return false;
}

outcome build_distinct(pm_search *self, const claim *items, size_t count) {
    matching state = {self};
    table supplies = {0};
    position *positions = SCRATCH(self, position, count);
    for (size_t i = 0; i < count; i++) {
        supply *from = table_find(&supplies, items[i], NULL, NULL);
        if (!from) {
            from = NEW(self, supply, 1);
            from->rest = items[i];
            table_add(self, &supplies, items[i], from);
        }
        positions[i].supply = from;
        state.round = i + 1;
        if (assign(&state, &positions[i], 0)) continue;
        if (self->steps <= 0) return doubted(CAUSE_STEPS);
        return state.doubt ? doubted(state.doubt) : refuted(0);
    }
    pm_value *array = value_new(self, PM_ARRAY, count);
    for (size_t i = 0; i < count; i++) value_set_item(array, i, &positions[i].value->value);
    return found(array);
}
