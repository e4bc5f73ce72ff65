/* Running for the verdict: the limits, and the notes of which parts were evaluated.
 *
 * pm_apply pays one subtraction for both limits. Fuel is handed out in portions so small that the
 * stack cannot overflow before the next is needed, and only then does anything else get looked at.
 * An explaining run has no fuel at all, which sends each of its steps here. */
#include <stdlib.h>
#include <string.h>

#include "libcore/validate/explain.h"

enum {
    VALUES_PER_GRANT = 100000, /* the step limit is granted again for this many values */
    DEEPEST_WEIGHED = 256,
    LOCAL_WORDS = 2
};

bool pm_halt(pm_run *run, pm_status status, const char *format, ...) {
    evaluation *state = evaluation_of(run);
    run->fuel = 0;
    if (state->status != PM_OK) return false;
    pm_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    if (status != PM_ERROR_MEMORY) pm_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    state->status = text.failed ? PM_ERROR_MEMORY : status == PM_OK ? PM_ERROR_PLUGIN : status;
    if (state->status == PM_ERROR_MEMORY) {
        pm_report_no_memory(state->report);
    } else if (!state->explanation || state->explanation->annotating) {
        /* The verdict stands if only the search for errors is halted. */
        pm_finding finding = {.severity = PM_ERROR,
                              .status = state->status,
                              .code = status == PM_ERROR_LIMIT ? "limit" : "no-verdict",
                              .file = state->file};
        pm_report_add(state->report, &finding, "%s", pm_buffer_text(&text));
    }
    pm_buffer_release(&text);
    return false;
}

/* About what one pass over the value costs in steps. */
static uint64_t weigh(const pm_value *value, size_t depth) {
    uint64_t weight = 1 + value->size / 4;
    if (value->kind < PM_ARRAY || depth == DEEPEST_WEIGHED) return weight;
    for (size_t i = 0; i < value->size; i++) weight += weigh(part_of(value, i), depth + 1);
    return weight;
}

/* Large instances get more steps, but only the few that need them pay for being measured. */
static void scale_steps(evaluation *state) {
    uint64_t grants = weigh(state->instance, 0) / VALUES_PER_GRANT;
    int64_t more = 0;
    if (__builtin_mul_overflow(grants, state->validator->step_limit, &more)) more = INT64_MAX;
    state->steps += more;
    state->steps_are_scaled = true;
}

bool within_limits_slowly(evaluation *state) {
    const pm_validator *validator = state->validator;
    if (state->status != PM_OK) return false;
    if (state->steps < 0 && !state->steps_are_scaled) scale_steps(state);
    if (state->steps < 0) {
        return pm_halt(&state->run, PM_ERROR_LIMIT,
                       "validation takes more steps than the limit %s (%lld) allows",
                       pm_limit_name(PM_LIMIT_EVALUATION_STEPS), (long long)validator->step_limit);
    }
    return stack_in_use(state) <= validator->stack_limit ||
           pm_halt(&state->run, PM_ERROR_LIMIT,
                   "validation nests deeper than the limit %s (%zu KiB of stack) allows",
                   pm_limit_name(PM_LIMIT_EVALUATION_STACK), validator->stack_limit / 1024);
}

bool pm_apply_slowly(const pm_compiled *node, const pm_value *value, pm_run *run) {
    evaluation *state = evaluation_of(run);
    if (!within_limits(state)) return false;
    if (run->explaining) return explain_child(state, unit_of(node), value, true);
    refuel(state, stack_in_use(state));
    return node->slots[value->kind].test(node->slots[value->kind].data, value, run);
}

/* Applies the node with a clean set of notes, which count for the caller only if it passes. */
static bool apply_with_own_notes(const pm_compiled *node, const pm_value *value, pm_run *run) {
    uint64_t local[LOCAL_WORDS] = {0};
    size_t words = evaluated_words(value);
    uint64_t *notes = words <= LOCAL_WORDS ? local : calloc(words, sizeof *notes);
    if (!notes) return pm_halt(run, PM_ERROR_MEMORY, "out of memory");
    const pm_value *outer_value = run->tracked;
    uint64_t *outer_notes = run->evaluated;
    run->tracked = value;
    run->evaluated = notes;
    bool passes = pm_apply(node, value, run);
    run->tracked = outer_value;
    run->evaluated = outer_notes;
    if (passes && outer_value == value) {
        for (size_t i = 0; i < words; i++) outer_notes[i] |= notes[i];
    }
    if (notes != local) free(notes);
    return passes;
}

bool test_tracking(const void *data, const pm_value *value, pm_run *run) {
    return apply_with_own_notes(&((const wrapped *)data)->inner, value, run);
}

bool test_aside(const pm_compiled *node, const pm_value *value, evaluation *state) {
    return state->run.tracked == value ? apply_with_own_notes(node, value, &state->run)
                                       : pm_apply(node, value, &state->run);
}

bool pm_try_slowly(const pm_compiled *node, const pm_value *value, pm_run *run) {
    evaluation *state = evaluation_of(run);
    if (!run->explaining) return test_aside(node, value, state);
    return within_limits(state) && explain_child(state, unit_of(node), value, false);
}

bool pm_apply_to_key(const pm_compiled *node, const pm_member *member, pm_run *run) {
    pm_value key = {.kind = PM_STRING, .size = member->key_size, .as.text = member->key};
    if (!run->explaining) return pm_apply(node, &key, run);
    return within_limits(evaluation_of(run)) &&
           explain_key(evaluation_of(run), unit_of(node), member, &key);
}

__attribute__((cold, noinline)) static pm_verdict refuse_arguments(pm_report *report) {
    pm_finding finding = {.severity = PM_ERROR, .code = "no-verdict"};
    pm_report_add(report, &finding, "validation needs a validator and an instance");
    return PM_UNDECIDED;
}

/* A small instance takes little more than this does, so it sets only what the verdict reads. */
__attribute__((always_inline)) static inline pm_verdict decide(const pm_validator *validator,
                                                               const pm_value *instance,
                                                               const char *file,
                                                               pm_report *report) {
    if (__builtin_expect(!validator || !instance, 0)) return refuse_arguments(report);
    evaluation state;
    state.run.fuel = validator->first_fuel;
    state.run.shortcuts = PM_MASK_ALL;
    state.run.explaining = false;
    state.run.tracked = NULL;
    state.run.evaluated = NULL;
    state.validator = validator;
    state.instance = instance;
    state.report = report;
    state.file = file;
    state.stack_base = (uintptr_t)__builtin_frame_address(0);
    state.steps = validator->step_limit - validator->first_fuel;
    state.status = PM_OK;
    state.steps_are_scaled = false;
    state.scope = NULL;
    state.explanation = NULL;
    bool passes = pm_apply(&validator->root->compiled, instance, &state.run);
    return state.status != PM_OK ? PM_UNDECIDED : passes ? PM_VALID : PM_INVALID;
}

pm_verdict evaluate(const pm_validator *validator, const pm_value *instance, const char *file,
                    pm_report *report) {
    return decide(validator, instance, file, report);
}

pm_verdict pm_validator_test(const pm_validator *validator, const pm_value *instance,
                             pm_report *report) {
    return decide(validator, instance, NULL, report);
}
