/* The explaining run. Verdicts still come from the slots; the checks are run one by one only on
 * the nodes that have something to say: those that fail, or for annotations those that pass.
 *
 * Outcomes are remembered, so a node that many paths lead to is explained once for each place. */
#include "libcore/validate/explain.h"

#include "libcore/model/model.h"

enum {
    STEPS_PER_OUTCOME = 100,
    MOST_ERROR_ENTRIES = 500000 /* bounds the memory that the errors of a huge instance take */
};

static const spot *child_spot(explanation *record, size_t index, bool at_key) {
    const spot *parent = record->current->spot;
    uintptr_t key[] = {(uintptr_t)parent, index * 2 + at_key};
    spot *found = pm_map_get(record->spots, key, sizeof key);
    if (found) return found;
    found = pm_arena_alloc(record->arena, 1, sizeof *found);
    if (!found || !pm_map_set(record->spots, key, sizeof key, found)) return NULL;
    *found = (spot){parent, part_of(parent->value, index), index, parent->depth + 1, at_key};
    if (at_key) {
        const pm_member *member = &parent->value->as.members[index];
        pm_value *name = pm_arena_alloc(record->arena, 1, sizeof *name);
        if (!name) return NULL;
        *name = (pm_value){.kind = PM_STRING, .size = member->key_size, .as.text = member->key};
        found->value = name;
    }
    return found;
}

const spot *spot_of(explanation *record, const pm_value *value, bool at_key) {
    const pm_value *whole = record->current->spot->value;
    if (value == whole) return record->current->spot;
    if (whole->kind < PM_ARRAY || !whole->size) return NULL;
    size_t stride = whole->kind == PM_ARRAY ? sizeof(pm_value) : sizeof(pm_member);
    size_t index = ((uintptr_t)value - (uintptr_t)part_of(whole, 0)) / stride;
    if (index >= whole->size || part_of(whole, index) != value) return NULL;
    return child_spot(record, index, at_key && whole->kind == PM_OBJECT);
}

entry *add_entry(explanation *record, const spot *where) {
    entry *added = pm_arena_alloc(record->arena, 1, sizeof *added);
    if (!added) return NULL;
    *added = (entry){.constraint = record->constraint, .spot = where};
    outcome *holder = record->current;
    *(holder->last ? &holder->last->next : &holder->first) = added;
    holder->last = added;
    record->weight += 1 + where->depth / 16;
    return added;
}

bool is_going(evaluation *state) {
    const explanation *record = state->explanation;
    if (pm_arena_failed(record->arena)) pm_halt(&state->run, PM_ERROR_MEMORY, "out of memory");
    if (!record->annotating && record->weight > MOST_ERROR_ENTRIES) {
        pm_halt(&state->run, PM_ERROR_LIMIT, "there are too many errors to list");
    }
    return within_limits(state);
}

static bool verdict_on(evaluation *state, const unit *tested, const pm_value *value) {
    uint8_t shortcuts = state->run.shortcuts;
    state->run.explaining = false;
    state->run.shortcuts = PM_MASK_ALL;
    bool passes = test_aside(&tested->compiled, value, state);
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
        explain_plainly(state, record->current->spot);
}

static void run_checks(evaluation *state, const unit *explained, const pm_value *value) {
    unsigned kind = PM_MASK(value->kind);
    bool kind_is_explained = false;
    for (const check *each = explained->checks; each && is_going(state); each = each->next) {
        if (!(each->kinds & kind)) continue;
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
            if (keyword->kinds && !(keyword->kinds & PM_MASK(holder->spot->value->kind))) continue;
        } else if (constraint->role != PM_ROLE_UNKNOWN) {
            continue;
        }
        record->constraint = constraint;
        entry *added = constraint->operand ? add_entry(record, holder->spot) : NULL;
        if (added) added->expected = constraint->operand;
    }
}

/* Starts an outcome, and makes it the current one. */
static outcome *open_outcome(evaluation *state, const unit *opened, const spot *where) {
    explanation *record = state->explanation;
    outcome *started = pm_arena_alloc(record->arena, 1, sizeof *started);
    if (!started) return NULL;
    *started = (outcome){.unit = opened, .spot = where};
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
        entry *link = add_entry(record, record->current->spot);
        if (link) link->child = open_outcome(state, next, link->spot);
    }
}

static void fill_outcome(evaluation *state, outcome *filled) {
    explanation *record = state->explanation;
    const pm_value *value = filled->spot->value;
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
    if (!record->current->first) explain_plainly(state, filled->spot);
}

static outcome *explain_unit(evaluation *state, const unit *explained, const spot *where) {
    explanation *record = state->explanation;
    const void *key[] = {explained, where, state->scope};
    outcome *found = record->annotating ? NULL : pm_map_get(record->outcomes, key, sizeof key);
    if (found) return found;

    outcome *outer = record->current;
    const pm_constraint *constraint = record->constraint;
    const char *cause = record->cause;
    const pm_value *tracked = state->run.tracked;
    uint64_t *evaluated = state->run.evaluated;
    found = open_outcome(state, explained, where);
    if (found) fill_outcome(state, found);
    if (!record->annotating) pm_map_set(record->outcomes, key, sizeof key, found);
    record->current = outer;
    record->constraint = constraint;
    record->cause = cause;
    state->run.tracked = tracked;
    state->run.evaluated = evaluated;
    state->scope = key[2];
    return found;
}

static void keep_outcome(evaluation *state, outcome *kept, bool with_entries) {
    explanation *record = state->explanation;
    if (!kept) return;
    /* A member that failed is not also reported as unevaluated. */
    if (kept->evaluated && state->run.tracked == kept->spot->value) {
        for (size_t i = 0; i < evaluated_words(kept->spot->value); i++) {
            state->run.evaluated[i] |= kept->evaluated[i];
        }
    }
    if (!with_entries || !kept->first) return;
    if (!record->annotating && pm_constraint_message(record->constraint)) {
        explain_plainly(state, kept->spot);
        return;
    }
    entry *link = add_entry(record, kept->spot);
    if (!link) return;
    link->child = kept;
    link->message = record->cause;
}

bool explain_child(evaluation *state, const unit *child, const pm_value *value, bool must_pass) {
    explanation *record = state->explanation;
    bool passes = verdict_on(state, child, value);
    bool has_entries = record->annotating ? passes : !passes && must_pass;
    if (has_entries && state->status == PM_OK) {
        const spot *where = spot_of(record, value, false);
        if (where) keep_outcome(state, explain_unit(state, child, where), true);
    }
    return passes;
}

bool explain_key(evaluation *state, const unit *child, const pm_member *member,
                 const pm_value *key) {
    bool passes = verdict_on(state, child, key);
    if (!passes && !state->explanation->annotating && state->status == PM_OK) {
        const spot *where = spot_of(state->explanation, &member->value, true);
        if (where) keep_outcome(state, explain_unit(state, child, where), true);
    }
    return passes;
}

const pm_trial *pm_trial_run(const pm_compiled *node, pm_run *run) {
    evaluation *state = evaluation_of(run);
    if (!run->explaining || state->explanation->annotating) return NULL;
    const spot *where = state->explanation->current->spot;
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
    /* The verdict stands if the search for errors meets a limit, so that is not reported. */
    evaluation state = EVALUATION_START(validator, instance, record->annotating ? report : NULL);
    state.explanation = record;
    state.run.explaining = true;
    state.run.shortcuts = record->annotating ? 0 : PM_MASK_ALL;
    record->spots = pm_map_new(record->arena);
    record->outcomes = pm_map_new(record->arena);
    spot *top = pm_arena_alloc(record->arena, 1, sizeof *top);
    if (top) {
        top->value = instance;
        record->root = explain_unit(&state, validator->root, top);
    }
    if (pm_arena_failed(record->arena) || state.status == PM_ERROR_MEMORY) {
        return pm_report_no_memory(report);
    }
    if (record->annotating || state.status == PM_OK) return state.status;

    record->current = record->root;
    entry *note = add_entry(record, top);
    if (!note) return pm_report_no_memory(report);
    note->code = "incomplete";
    note->message = "the value is invalid, but a limit ended the search for its mistakes";
    return PM_OK;
}
