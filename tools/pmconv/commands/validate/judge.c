/* Judging one instance, and writing the result into its batch. Any thread may do this. */
#include "tools/pmconv/commands/validate/validate.h"
#include "tools/pmconv/output/text.h"

/* Notices are kept only until their batch is published, but a line may be a whole large file. */
enum { LONGEST_KEPT_LINE = 64 * 1024 };

static const char *kept(batch *into, const char *text) {
    return text ? pm_arena_copy(into->arena, text, strlen(text)) : NULL;
}

notice *add_notice(batch *into, message said, bool is_shown) {
    if (!into->arena) into->arena = pm_arena_new();
    said.file = kept(into, said.file);
    said.text = kept(into, said.text);
    said.code = kept(into, said.code);
    if (said.source_line.size > LONGEST_KEPT_LINE) said.source_line.size = 0;
    said.source_line.bytes =
        pm_arena_copy(into->arena, said.source_line.bytes, said.source_line.size);
    notice *added = pm_arena_alloc(into->arena, 1, sizeof *added);
    if (added) *added = (notice){said, into->results.size, is_shown};
    if (pm_arena_failed(into->arena) || !pm_list_push(&into->notices, into->arena, added)) {
        into->results.failed = true;
    }
    return added;
}

/* Errors in malformed text are results. The others kept us from the job, and are always shown. */
static void take_report(const validation *self, pm_input *input, bool is_malformed, batch *into,
                        pm_report **report) {
    for (size_t i = 0; i < pm_report_count(*report); i++) {
        message said = message_of_diagnostic(pm_report_at(*report, i));
        if (input && !pm_report_at(*report, i)->file) {
            said.file = into->file.path;
            said.position = (pm_position){.line = pm_input_line(input)};
        }
        bool is_in_data = input && !strcmp(said.file, into->file.path);
        if (is_in_data && self->has_terminal) {
            said.source_line = pm_input_line_text(input, said.position.line);
        }
        bool is_result = is_malformed && said.severity == PM_ERROR;
        if (is_result && self->form == FORM_TEXT) write_message(&into->results, &said, self->out);
        add_notice(into, said, !is_result || (self->form == FORM_SPECIFICATION && !self->is_quiet));
    }
    pm_report_free(*report);
    *report = pm_report_new();
    into->results.failed |= !*report;
}

static void begin_errors(batch *into, const pm_input *input, pm_verdict verdict) {
    begin_record(&into->results, into->file.path, pm_input_line(input), verdict);
    pm_buffer_puts(&into->results, ", \"errors\": ");
}

/* Takes `value`. */
static void write_json(pm_buffer *out, json_t *value) {
    if (value) pm_json_write(out, value, PM_LAYOUT_SPACED);
    out->failed |= !value;
    json_decref(value);
}

/* An instance, what to judge it by, and where the result goes. */
typedef struct trial {
    const validation *task;
    const pm_validator *validator;
    pm_input *input;
    const pm_document *instance;
    const pm_value *root; /* the instance's own, or that without its `$schema` */
    batch *into;
} trial;

static bool spares_member(const trial *self) {
    return self->root != pm_document_root(self->instance);
}

/* The reader may know why a value is not what its author meant. */
static void give_advice(const trial *self, const pm_error *error) {
    const char *advice = pm_document_advice(self->instance, error->position);
    if (!advice) return;
    message said = {PM_HINT, self->into->file.path, error->position, .text = advice,
                    .code = "other-reading"};
    add_notice(self->into, said, true);
}

static void write_error(const pm_error *error, const pm_value *value, void *data) {
    (void)value;
    const trial *self = data;
    if (spares_member(self) && is_about_schema_member(self->instance, error)) return;
    message said = {.severity = PM_ERROR,
                    .file = self->into->file.path,
                    .position = error->position,
                    .path = error->path,
                    .text = error->message,
                    .code = error->code};
    style how = self->task->out;
    if (how.is_terminal) said.source_line = pm_input_line_text(self->input, said.position.line);
    write_message(&self->into->results, &said, how);
    give_advice(self, error);
}

static pm_verdict judge_for_specification(const trial *self, pm_report *report) {
    json_t *output = pm_validate_output(self->validator, self->root, self->task->output, report);
    if (!output) return PM_UNDECIDED;
    bool is_valid = json_is_true(json_object_get(output, "valid"));
    write_json(&self->into->results, output);
    pm_buffer_puts(&self->into->results, "\n");
    return is_valid ? PM_VALID : PM_INVALID;
}

static pm_verdict write_error_record(const trial *self, pm_report *report) {
    pm_result *result = pm_validate(self->validator, self->instance, report);
    if (!result) return PM_UNDECIDED;
    json_t *errors = pm_result_to_json(result);
    for (size_t i = 0, spared = 0; i < pm_result_count(result); i++) {
        const pm_error *error = pm_result_at(result, i);
        if (spares_member(self) && is_about_schema_member(self->instance, error)) {
            json_array_remove(errors, i - spared++);
        }
        give_advice(self, error);
    }
    begin_errors(self->into, self->input, PM_INVALID);
    write_json(&self->into->results, errors);
    pm_buffer_puts(&self->into->results, "}\n");
    pm_result_free(result);
    return PM_INVALID;
}

static pm_verdict judge(trial *self, pm_report *report) {
    form wanted = self->task->form;
    if (wanted == FORM_SPECIFICATION) return judge_for_specification(self, report);
    pm_verdict verdict = wanted == FORM_TEXT && !spares_member(self)
                             ? PM_INVALID
                             : pm_validator_test(self->validator, self->root, report);
    if (verdict == PM_INVALID && wanted == FORM_TEXT) {
        return pm_validate_each(self->validator, self->instance, write_error, self, report);
    }
    if (verdict == PM_INVALID && wanted == FORM_JSON) return write_error_record(self, report);
    if (verdict == PM_VALID && wanted == FORM_JSON) {
        begin_errors(self->into, self->input, PM_VALID);
        pm_buffer_puts(&self->into->results, "[]}\n");
    }
    return verdict;
}

static pm_verdict judge_by_own_schema(trial self, pm_report *report) {
    pm_value without;
    pm_buffer members = {0};
    if (spare_schema_member(self.validator, self.root, &without, &members)) self.root = &without;
    self.into->results.failed |= members.failed;
    pm_verdict verdict = judge(&self, report);
    pm_buffer_release(&members);
    return verdict;
}

/* An instance that could not be judged still gets its line, so that lines and instances match. */
static void write_failure(const validation *self, const pm_input *input, pm_verdict verdict,
                          batch *into, const pm_report *report) {
    if (self->form == FORM_JSON) {
        begin_errors(into, input, verdict);
        write_report_errors(&into->results, report, false);
        pm_buffer_puts(&into->results, "}\n");
    } else if (self->form == FORM_SPECIFICATION) {
        pm_buffer_puts(&into->results, "{\"valid\": ");
        write_verdict(&into->results, verdict);
        pm_buffer_puts(&into->results, "}\n");
    }
}

bool judge_step(const validation *self, pm_input *input, pm_step step, batch *into,
                pm_report **report) {
    bool is_over = step == PM_STEP_END;
    if (step == PM_STEP_MALFORMED) {
        into->counts.malformed++;
        write_failure(self, input, PM_INVALID, into, *report);
    } else if (step == PM_STEP_FAILED && (!input || pm_report_status(*report) != PM_ERROR_LIMIT)) {
        into->counts.unreadable++;
        is_over = true;
    } else if (pm_report_status(*report) != PM_OK) {
        into->counts.undecided++;
        write_failure(self, input, PM_UNDECIDED, into, *report);
    }
    if (pm_report_count(*report)) take_report(self, input, step == PM_STEP_MALFORMED, into, report);
    return !is_over && *report;
}

bool judge_some(const validation *self, pm_input *input, size_t most, batch *into,
                pm_report **report) {
    for (; most && !batch_is_full(into); most--) {
        const pm_document *instance = NULL;
        pm_step step = pm_input_next(input, &instance, *report);
        const named_schema *own = NULL;
        if (self->shelf && !choose_schema(self, input, step, instance, into, report, &own)) {
            if (!*report) return false;
            continue;
        }
        if (step == PM_STEP_INSTANCE && (own || !self->shelf)) {
            trial next = {self,
                          own ? own->validator : self->validator,
                          input,
                          instance,
                          pm_document_root(instance),
                          into};
            pm_verdict verdict = own ? judge_by_own_schema(next, *report) : judge(&next, *report);
            into->counts.valid += verdict == PM_VALID;
            into->counts.invalid += verdict == PM_INVALID;
            if (!pm_report_count(*report)) continue;
        }
        if (!judge_step(self, input, step, into, report)) return false;
    }
    return true;
}
