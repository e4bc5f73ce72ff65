/* What checks say while explaining: errors and annotations, and the view of a trial's errors. */
#include <pmconv/json.h>
#include <string.h>

#include "libcore/model/model.h"
#include "libcore/support/text.h"
#include "libcore/validate/explain.h"

enum { STEPS_PER_ERROR = 100 };

static explanation *record_of(pm_run *run) {
    const evaluation *state = evaluation_of(run);
    return run->explaining && state->status == PM_OK ? state->explanation : NULL;
}

pm_arena *pm_run_arena(pm_run *run) {
    return run->explaining ? evaluation_of(run)->explanation->arena : NULL;
}

bool pm_annotating(const pm_run *run) {
    return run->explaining && ((const evaluation *)run)->explanation->annotating;
}

void pm_annotate(pm_run *run, json_t *annotation) {
    explanation *record = record_of(run);
    if (!record || !record->annotating) {
        json_decref(annotation);
    } else if (pm_arena_keep(record->arena, annotation)) {
        entry *added = add_entry(record, record->current->site);
        if (added) added->expected = annotation;
    }
}

void pm_because(pm_run *run, const char *cause) {
    explanation *record = record_of(run);
    if (record) record->cause = cause;
}

void add_error(evaluation *state, const pm_failure *failure, const char *message) {
    explanation *record = state->explanation;
    const pm_constraint *constraint = record->constraint;
    const site *where = failure->part ? site_of(record, failure->part, failure->at_key) : NULL;
    entry *added = add_entry(record, where ? where : record->current->site);
    if (!added) return;
    if (constraint && constraint->message) {
        message = constraint->message;
    } else if (record->current->site->at_key && message) {
        message = pm_arena_printf(record->arena, "property name: %s", message);
    }
    added->message = message;
    added->code = failure->code ? failure->code : pm_constraint_id(constraint);
    added->expected = failure->expected ? failure->expected : pm_constraint_operand(constraint);
    added->got = failure->got;
    added->says_all = failure->says_all;
    pm_charge(&state->run, STEPS_PER_ERROR);
    is_going(state);
}

PM_PRINTF(3, 0)
static void take_failure(pm_run *run, pm_failure failure, const char *format, va_list arguments) {
    explanation *record = record_of(run);
    if (!record || record->annotating) {
        json_decref(failure.expected);
        json_decref(failure.got);
        return;
    }
    pm_arena *arena = record->arena;
    if (failure.expected) failure.expected = pm_arena_keep(arena, failure.expected);
    if (failure.got) failure.got = pm_arena_keep(arena, failure.got);
    if (failure.code) failure.code = text_copy(arena, text_of(failure.code)).bytes;
    add_error(evaluation_of(run), &failure, arena_vprintf(arena, format, arguments));
}

bool pm_fail(pm_run *run, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    take_failure(run, (pm_failure){0}, format, arguments);
    va_end(arguments);
    return false;
}

bool pm_fail_with(pm_run *run, const pm_failure *failure, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    take_failure(run, *failure, format, arguments);
    va_end(arguments);
    return false;
}

void explain_plainly(evaluation *state, const site *where) {
    pm_run *run = &state->run;
    const pm_constraint *constraint = state->explanation->constraint;
    if (state->explanation->annotating) return;
    if (!constraint) {
        pm_fail_with(run, &(pm_failure){.code = "schema"}, "%s does not match the schema",
                     pm_show(run, where->value));
        return;
    }
    pm_failure failure = {.part = where->value};
    if (where->at_key && where != state->explanation->current->site) {
        failure = (pm_failure){.part = part_of(where->parent->value, where->index), .at_key = true};
    }
    pm_fail_with(run, &failure, "%s does not satisfy %s", pm_show(run, where->value),
                 pm_show_text(run, pm_constraint_spelling(constraint)));
}

void explain_nothing_allowed(evaluation *state, const char *code) {
    const site *where = state->explanation->current->site;
    const pm_value *whole = where->parent ? where->parent->value : NULL;
    const pm_failure failure = {.code = code, .says_all = true};
    if (!whole || where->at_key) {
        pm_fail_with(&state->run, &failure, "nothing is allowed here");
    } else if (whole->kind == PM_ARRAY) {
        pm_fail_with(&state->run, &failure, "no item is allowed here");
    } else {
        pm_fail_with(&state->run, &failure, "property %s is not allowed",
                     pm_show_text(&state->run, text_of_key(&whole->as.members[where->index])));
    }
}

static pm_fault fault_of(const entry *error, const site *tried) {
    const site *part = error->site;
    while (part->depth > tried->depth + 1) part = part->parent;
    return (pm_fault){.code = error->code,
                      .message = error->message,
                      .expected = error->expected,
                      .value = error->site->value,
                      .depth = error->site->depth - tried->depth,
                      .part = part->index,
                      .at_key = error->site->at_key};
}

size_t pm_trial_faults(const pm_trial *trial, pm_run *run, pm_fault *faults, size_t capacity) {
    explanation *record = record_of(run);
    if (!record || !trial || pm_arena_failed(record->arena)) return 0;
    size_t count = 0;
    size_t walk = ++record->walks;
    outcome *last = (outcome *)trial;
    last->next_queued = NULL;
    for (const outcome *at = trial; at && count < capacity; at = at->next_queued) {
        for (const entry *each = at->first; each && count < capacity; each = each->next) {
            pm_charge(run, 1);
            if (!each->child) {
                faults[count++] = fault_of(each, trial->site);
            } else if (each->child->visit != walk) {
                last = last->next_queued = each->child;
                last->next_queued = NULL;
                last->visit = walk;
            }
        }
    }
    return count;
}
