/* Goals: the claims that were asked about, each worked out once.
 *
 * Values are finite, so a goal that needs itself, as a required member of its own type does, counts
 * as having no value for now. Whoever was told so waits on it, and runs again should it find a
 * value after all. When nothing is left to run, the goals that still wait only wait on each other,
 * and none has a value. A goal that lies too deep for the stack is put off, and waited on likewise.
 */
#include "plugins/kit/search/solve.h"

enum { DEEPEST_GOAL = 10 };

typedef enum progress { FRESH, OPEN, SETTLED } progress;

typedef struct goal {
    claim claim;
    progress progress;
    bool waits; /* its last run was told of no value by an open goal */
    bool is_woken;
    outcome outcome;
    pm_list waiters;
} goal;

/* Small values first. */
static const unsigned KIND_ORDER[] = {PM_MASK_INTEGERS,    MASK_STRING,          PM_MASK(PM_NULL),
                                      PM_MASK(PM_BOOLEAN), PM_MASK(PM_FRACTION), MASK_OBJECT,
                                      MASK_ARRAY};

static goal *goal_of(pm_search *self, claim of) {
    goal **kept = &rule_of(self, of)->goals[is_negated(of)];
    if (!*kept) {
        *kept = NEW(self, goal, 1);
        (*kept)->claim = of;
    }
    return *kept;
}

static void wake_waiters(pm_search *self, goal *settled) {
    for (size_t i = 0; i < settled->waiters.count; i++) {
        goal *waiter = settled->waiters.items[i];
        if (waiter->progress != OPEN || waiter->is_woken) continue;
        waiter->is_woken = true;
        search_push(self, &self->solver->woken, waiter);
    }
}

static void run(pm_search *self, goal *wanted) {
    solver *state = self->solver;
    goal *outer = state->running;
    state->running = wanted;
    state->depth++;
    wanted->waits = wanted->is_woken = false;
    outcome result = refuted(0);
    for (size_t i = 0; i < COUNT_OF(KIND_ORDER) && result.exists != YES; i++) {
        if (!(kinds_of_claim(self, wanted->claim) & KIND_ORDER[i])) continue;
        outcome of_kind = solve_kind(self, wanted->claim, KIND_ORDER[i]);
        if (of_kind.exists != NO) result = of_kind;
    }
    state->depth--;
    state->running = outer;
    wanted->outcome = result;
    if (self->steps <= 0 || (wanted->waits && result.exists != YES)) return;
    wanted->progress = SETTLED;
    if (result.exists != NO) wake_waiters(self, wanted);
}

outcome ask(pm_search *self, claim of) {
    if (of == CLAIM_FALSE) return refuted(0);
    solver *state = self->solver;
    goal *wanted = goal_of(self, of);
    if (wanted->progress == FRESH && spend(self, 1)) {
        wanted->progress = OPEN;
        wanted->outcome = refuted(0);
        search_push(self, &state->open, wanted);
        bool has_parts = kinds_of_claim(self, of) & (MASK_ARRAY | MASK_OBJECT);
        if (has_parts && state->depth >= DEEPEST_GOAL) {
            search_push(self, &state->put_off, wanted);
        } else {
            run(self, wanted);
        }
    }
    if (wanted->progress == SETTLED) return wanted->outcome;
    if (!spend(self, 2)) return doubted(CAUSE_STEPS);
    goal *asker = state->running;
    if (asker) {
        asker->waits = true;
        const pm_list *waiters = &wanted->waiters;
        if (!waiters->count || waiters->items[waiters->count - 1] != asker) {
            search_push(self, &wanted->waiters, asker);
        }
    }
    return refuted(0);
}

static goal *next_to_run(solver *state) {
    while (state->woken.count || state->put_off_done < state->put_off.count) {
        goal *next = state->woken.count ? state->woken.items[--state->woken.count]
                                        : state->put_off.items[state->put_off_done++];
        if (next->progress == OPEN) return next;
    }
    return NULL;
}

/* Nothing is left to run. A doubt passes to all that wait on it, and the rest have no value. */
static void settle_open_goals(pm_search *self) {
    pm_list *open = &self->solver->open;
    for (size_t i = 0; i < open->count; i++) {
        goal *doubtful = open->items[i];
        if (doubtful->progress == SETTLED || doubtful->outcome.exists != MAYBE) continue;
        doubtful->progress = SETTLED;
        for (size_t j = 0; j < doubtful->waiters.count; j++) {
            goal *waiter = doubtful->waiters.items[j];
            if (waiter->progress != OPEN) continue;
            waiter->outcome = doubtful->outcome;
            search_push(self, open, waiter);
        }
    }
    for (size_t i = 0; i < open->count; i++) ((goal *)open->items[i])->progress = SETTLED;
    open->count = 0;
}

static void forget_open_goals(solver *state) {
    for (size_t i = 0; i < state->open.count; i++) {
        goal *open = state->open.items[i];
        if (open->progress == OPEN) *open = (goal){.claim = open->claim};
    }
    state->open.count = state->woken.count = state->put_off.count = state->put_off_done = 0;
}

outcome solve_briefly(pm_search *self, claim of, int64_t steps) {
    if (of == CLAIM_FALSE) return refuted(0);
    if (!self->solver) self->solver = NEW(self, solver, 1);
    steps = search_steps_for(self, steps);
    int64_t outer_steps = self->steps;
    self->steps = steps;
    goal *wanted = goal_of(self, of);
    ask(self, of);
    while (wanted->progress == OPEN && self->steps > 0) {
        goal *next = next_to_run(self->solver);
        if (next) run(self, next);
        if (!next) settle_open_goals(self);
    }
    if (self->steps <= 0) forget_open_goals(self->solver);
    self->spare_steps -= steps - self->steps;
    if (self->spare_steps < 0) self->spare_steps = 0;
    self->steps = outer_steps;
    return wanted->progress == SETTLED ? wanted->outcome : doubted(CAUSE_STEPS);
}

outcome solve(pm_search *self, claim of) { return solve_briefly(self, of, INT64_MAX / 2); }
