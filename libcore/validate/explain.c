/* The explaining run. Verdicts still come from the slots; the checks are run one by one only on
 * the nodes that have something to say: those that fail, or for annotations those that pass.
 *
 * Outcomes are remembered, so a node that many paths lead to is explained once for each place. */
#include "libcore/validate/explain.h"

#include "libcore/model/model.h"

enum { STEPS_PER_OUTCOME = 100 };

entry *add_entry(explanation *record, const site *where) {
    entry *added = arena_take(record->arena, sizeof *added);
    if (!added) return NULL;
    *added = (entry){.constraint = record->constraint, .site = where};
    outcome *holder = record->current;
    *(holder->last ? &holder->last->next : &holder->first) = added;
    holder->last = added;
    record->weight += 1 + where->depth / 16;
    return added;
}

void halt_for_record(evaluation *state) {
    const explanation *record = state->explanation;
    if (pm_arena_failed(record->arena)) pm_halt(&state->run, PM_ERROR_MEMORY, "out of memory");
    if (!record->annotating && record->weight > MOST_ERROR_ENTRIES) {
        pm_halt(&state->run, PM_ERROR_LIMIT, "there are too many errors to list");
    }
}

static bool verdict_on(evaluation *state, const unit *tested, const pm_value *value) {
    uint8_t shortcuts = state->run.shortcuts;
    state->run.explaining = false;
    state->run.shortcuts = PM_MASK_ALL;
    if (state->status == PM_OK && state->run.fuel == 0) refuel(state, stack_in_use(state));
    bool passes = state->run.tracked == value ? test_aside(&tested->compiled, value, state)
                                              : pm_apply(&tested->compiled, value, &state->run);
    state->run.explaining = true;
    state->run.shortcuts = shortcuts;
    return is_going(state) && passes;
}

static void run_check(evaluation *state, const check *running, const pm_value *value) {
    explanation *record = state->explanation;
    const entry *last_before = record->current->last;
    record->constraint = running->constraint;
    record->cause = NULL;
    bool passes = !(running->refuses & PM_MASK(value->kind));
    if (running->explain) {
        passes &= running->explain(running->data, value, &state->run);
    } else if (running->same_as) {
        passes &= pm_apply(running->same_as, value, &state->run);
    } else if (running->test && passes) {
        passes = running->test(running->data, value, &state->run);
    }
    if (!passes && record->current->last == last_before)
        explain_plainly(state, record->current->site);
}

static void run_checks(evaluation *state, const unit *explained, const pm_value *value) {
    unsigned kind = PM_MASK(value->kind);
    bool kind_is_explained = false;
    for (const check *each = explained->checks; each; each = each->next) {
        if (!(each->kinds & kind)) continue;
        if (!is_going(state)) return;
        /* A value of the wrong kind is one mistake, however many keywords refuse it. */
        bool refuses = (each->refuses | (each->same_as ? each->same_as->refuses : 0)) & kind;
        bool reads = each->constraint->keyword->flags & PM_KEYWORD_READS_EVALUATION;
        if (kind_is_explained && (refuses || reads)) continue;
        kind_is_explained |= refuses;
        run_check(state, each, value);
    }
}

static void add_own_annotations(explanation *record) {
    const outcome *holder = record->current;
    const pm_list *constraints = &holder->unit->node->constraints;
    for (size_t i = 0; i < constraints->count; i++) {
        const pm_constraint *constraint = constraints->items[i];
        const pm_keyword *keyword = constraint->keyword;
        if (constraint->role == PM_ROLE_ANNOTATION) {
            if (keyword->compile && keyword->role == PM_ROLE_ANNOTATION) continue;
            if (keyword->kinds && !(keyword->kinds & PM_MASK(holder->site->value->kind))) continue;
        } else if (constraint->role != PM_ROLE_UNKNOWN) {
            continue;
        }
        record->constraint = constraint;
        entry *added = constraint->operand ? add_entry(record, holder->site) : NULL;
        if (added) added->expected = constraint->operand;
    }
}

/* Starts an outcome, and makes it the current one. */
static outcome *open_outcome(evaluation *state, const unit *opened, const site *where) {
    explanation *record = state->explanation;
    outcome *started = arena_take(record->arena, sizeof *started);
    if (!started) return NULL;
    *started = (outcome){.unit = opened, .site = where, .scope = state->scope};
    record->current = started;
    pm_charge(&state->run, STEPS_PER_OUTCOME);
    if (opened->enters && !scope_holds(state->scope, opened->node->resource)) {
        scope *entered = pm_arena_alloc(record->arena, 1, sizeof *entered);
        if (!entered) return NULL;
        *entered = (scope){state->scope, opened->node->resource};
        state->scope = entered;
    }
    if (record->annotating) add_own_annotations(record);
    return started;
}

/* The child, when the unit does nothing but apply it. */
static const unit *forwards_to(const unit *from) {
    const check *only = from->checks;
    bool forwards = only && !only->next && only->same_as && !only->explain &&
                    only->kinds == PM_MASK_ALL && !only->refuses && !only->constraint->message;
    return forwards ? unit_of(only->same_as) : NULL;
}

/* Follows a chain of references from the current outcome, without using stack. */
static void open_chain(evaluation *state) {
    explanation *record = state->explanation;
    for (const unit *next; (next = forwards_to(record->current->unit)) && is_going(state);) {
        record->constraint = record->current->unit->checks->constraint;
        entry *link = add_entry(record, record->current->site);
        if (link) link->child = open_outcome(state, next, link->site);
    }
}

static void fill_outcome(evaluation *state, outcome *filled) {
    explanation *record = state->explanation;
    const pm_value *value = filled->site->value;
    open_chain(state);
    const unit *last = record->current->unit;
    if (last->tracks && value->kind >= PM_ARRAY) {
        filled->evaluated = pm_arena_alloc(record->arena, evaluated_words(value), sizeof(uint64_t));
    }
    state->run.tracked = filled->evaluated ? value : NULL;
    state->run.evaluated = filled->evaluated;
    run_checks(state, last, value);
    record->constraint = NULL;
    if (pm_node_is_false(last->node)) explain_nothing_allowed(state, "false");
    if (!record->current->first) explain_plainly(state, filled->site);
}

static outcome *explain_unit(evaluation *state, const unit *explained, const site *where) {
    explanation *record = state->explanation;
    const scope *outer_scope = state->scope;
    outcome *found = record->annotating ? NULL : recall_outcome(state, explained, where);
    if (found) return found;

    outcome *outer = record->current;
    const pm_constraint *constraint = record->constraint;
    const char *cause = record->cause;
    const pm_value *tracked = state->run.tracked;
    uint64_t *evaluated = state->run.evaluated;
    found = open_outcome(state, explained, where);
    if (found) fill_outcome(state, found);
    if (found && !record->annotating) remember_outcome(record, found);
    record->current = outer;
    record->constraint = constraint;
    record->cause = cause;
    state->run.tracked = tracked;
    state->run.evaluated = evaluated;
    state->scope = outer_scope;
    return found;
}

static void keep_outcome(evaluation *state, outcome *kept, bool with_entries) {
    explanation *record = state->explanation;
    if (!kept) return;
    /* A member that failed is not also reported as unevaluated. */
    if (kept->evaluated && state->run.tracked == kept->site->value) {
        for (size_t i = 0; i < evaluated_words(kept->site->value); i++) {
            state->run.evaluated[i] |= kept->evaluated[i];
        }
    }
    if (!with_entries || !kept->first) return;
    if (!record->annotating && pm_constraint_message(record->constraint)) {
        explain_plainly(state, kept->site);
        return;
    }
    entry *link = add_entry(record, kept->site);
    if (!link) return;
    link->child = kept;
    link->message = record->cause;
}

bool explain_child(evaluation *state, const unit *child, const pm_value *value, bool must_pass) {
    explanation *record = state->explanation;
    bool passes = verdict_on(state, child, value);
    bool has_entries = record->annotating ? passes : !passes && must_pass;
    if (has_entries && state->status == PM_OK) {
        const site *where = site_of(record, value, false);
        if (where) keep_outcome(state, explain_unit(state, child, where), true);
    }
    return passes;
}

bool explain_key(evaluation *state, const unit *child, const pm_member *member,
                 const pm_value *key) {
    bool passes = verdict_on(state, child, key);
    if (!passes && !state->explanation->annotating && state->status == PM_OK) {
        const site *where = site_of(state->explanation, &member->value, true);
        if (where) keep_outcome(state, explain_unit(state, child, where), true);
    }
    return passes;
}

const pm_trial *pm_trial_run(const pm_compiled *node, pm_run *run) {
    evaluation *state = evaluation_of(run);
    if (!run->explaining || state->explanation->annotating) return NULL;
    const site *where = state->explanation->current->site;
    if (verdict_on(state, unit_of(node), where->value) || state->status != PM_OK) return NULL;
    return explain_unit(state, unit_of(node), where);
}

void pm_trial_keep(const pm_trial *trial, pm_run *run, bool errors) {
    /* After a halt, a choice among trials that were cut short would mean nothing. */
    if (run->explaining && evaluation_of(run)->status == PM_OK) {
        keep_outcome(evaluation_of(run), (outcome *)trial, errors);
    }
}

pm_status explain_instance(explanation *record, const pm_validator *validator,
                           const pm_value *instance, pm_report *report) {
    evaluation state = EVALUATION_START(validator, instance, report);
    state.explanation = record;
    state.run.explaining = true;
    state.run.shortcuts = record->annotating ? 0 : PM_MASK_ALL;
    const site *top = top_site(record, instance);
    if (top) record->root = explain_unit(&state, validator->root, top);
    if (pm_arena_failed(record->arena) || state.status == PM_ERROR_MEMORY) {
        return pm_report_no_memory(report);
    }
    if (record->annotating || state.status == PM_OK) return state.status;

    record->current = record->root;
    entry *note = add_entry(record, top);
    if (!note) return pm_report_no_memory(report);
    note->code = "incomplete";
    note->message = state.status == PM_ERROR_LIMIT
                        ? "the value is invalid, but a limit ended the search for its mistakes"
                        : "the value is invalid, but a part without a verdict ended the search for "
                          "its mistakes";
    return PM_OK;
}
