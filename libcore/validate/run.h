/* The state of one evaluation. It lives on the caller's stack. */
#ifndef PM_VALIDATE_RUN_H
#define PM_VALIDATE_RUN_H

#include "libcore/validate/validator.h"

/* The dynamic scope: the resources being evaluated, each once, innermost first. */
typedef struct scope {
    const struct scope *outer;
    const pm_node *resource;
} scope;

bool scope_holds(const scope *entered, const pm_node *resource);

typedef struct evaluation {
    pm_run run; /* first, so that a pm_run leads back here */
    const pm_validator *validator;
    const pm_value *instance;
    pm_report *report;
    const char *file; /* for the report; may be NULL */
    uintptr_t stack_base;
    int64_t steps; /* what is left beside the run's fuel */
    pm_status status;
    bool steps_are_scaled;
    const scope *scope;
    struct explanation *explanation;
} evaluation;

static inline evaluation *evaluation_of(pm_run *run) { return (evaluation *)run; }

/* A macro, since it measures the stack from its caller's frame. */
#define EVALUATION_START(started_validator, started_instance, started_report)                      \
    ((evaluation){.run = {.shortcuts = PM_MASK_ALL},                                               \
                  .validator = (started_validator),                                                \
                  .instance = (started_instance),                                                  \
                  .report = (started_report),                                                      \
                  .stack_base = (uintptr_t)__builtin_frame_address(0),                             \
                  .steps = (started_validator)->step_limit})

/* The verdict on the whole instance. `file` may be NULL. */
pm_verdict evaluate(const pm_validator *validator, const pm_value *instance, const char *file,
                    pm_report *report);
static inline size_t stack_in_use(const evaluation *state) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    return here < state->stack_base ? state->stack_base - here : here - state->stack_base;
}

static inline void refuel(evaluation *state, size_t stack_used) {
    size_t limit = state->validator->stack_limit;
    int64_t portion = stack_used < limit ? (int64_t)((limit - stack_used) / STACK_PER_STEP) : 0;
    state->run.fuel = portion < state->steps ? portion : state->steps;
    state->steps -= state->run.fuel;
}

bool within_limits_slowly(evaluation *state);

/* Takes back the fuel, and halts the run if a limit is passed. Returns false once it is halted. */
static inline bool within_limits(evaluation *state) {
    state->steps += state->run.fuel;
    state->run.fuel = 0;
    return (state->status == PM_OK && state->steps >= 0 &&
            stack_in_use(state) <= state->validator->stack_limit) ||
           within_limits_slowly(state);
}

/* The verdict, from a run that is not explaining. A failure leaves the evaluated parts alone. */
bool test_aside(const pm_compiled *node, const pm_value *value, evaluation *state);

/* How many words hold a bit for each of the value's parts. */
static inline size_t evaluated_words(const pm_value *value) { return value->size / 64 + 1; }

#endif
