/* What `pmconv reshape` says of each instance. */
#include "tools/pmconv/commands/reshape/reshape.h"
#include "tools/pmconv/files/location.h"

static bool writes_json(const reshaping *self) {
    return option_is(&self->session->given, OPTION_LISTING, "json");
}

static size_t number_at(const json_t *origin, size_t index) {
    return (size_t)json_integer_value(json_array_get(origin, index));
}

/* A batch keeps no documents, so the file is read again up to the instance. NULL for a stream. */
static const pm_document *read_again(reshaping *self, size_t file, size_t step) {
    const char *path = self->paths.items[file];
    if (!self->again || self->again_file != file) {
        pm_read_options options = session_data_options(self->session, path);
        pm_input_free(self->again);
        self->again = is_ordinary_file(path)
                          ? pm_input_open(self->session->context, path, &options, NULL)
                          : NULL;
        self->again_file = file;
        self->again_steps = 0;
        self->again_instance = NULL;
    }
    for (; self->again && self->again_steps <= step; self->again_steps++) {
        pm_input_next(self->again, &self->again_instance, NULL);
    }
    return self->again_instance;
}

static void show_error(reshaping *self, json_t *error, const json_t *origin) {
    const pm_document *instance = read_again(self, number_at(origin, 0), number_at(origin, 1));
    const json_t *pointer = json_object_get(error, "instanceLocation");
    pm_position position = {.line = number_at(origin, 2)};
    if (instance) {
        position = pm_document_locate(instance, json_string_value(pointer),
                                      json_string_length(pointer), PM_AT_VALUE);
    }
    if (writes_json(self)) {
        self->lines.failed |=
            json_object_set_new(error, "line", json_integer((json_int_t)position.line)) ||
            (position.column &&
             json_object_set_new(error, "column", json_integer((json_int_t)position.column)));
        return;
    }
    message said = {.severity = PM_ERROR,
                    .file = self->paths.items[number_at(origin, 0)],
                    .position = position,
                    .path = json_string_value(json_object_get(error, "path")),
                    .text = json_string_value(json_object_get(error, "error")),
                    .code = json_string_value(json_object_get(error, "code"))};
    if (instance && self->session->err.is_terminal) {
        said.source_line = pm_input_line_text(self->again, position.line);
    }
    print_message(self->session, &said);
}

void show_reshaped(reshaping *self, json_t *result, const json_t *origin) {
    const json_t *value = json_object_get(result, "value");
    const json_t *errors = json_object_get(result, "errors");
    ++*(value ? &self->counts.valid : &self->counts.invalid);
    for (size_t i = 0;
         i < json_array_size(errors) && (writes_json(self) || !self->session->is_quiet); i++) {
        show_error(self, json_array_get(errors, i), origin);
    }
    if (writes_json(self)) {
        begin_record(&self->lines, self->paths.items[number_at(origin, 0)], number_at(origin, 2),
                     value ? PM_VALID : PM_INVALID);
        pm_buffer_puts(&self->lines, value ? ", \"value\": " : ", \"errors\": ");
        pm_json_write(&self->lines, value ? value : errors, PM_LAYOUT_SPACED);
        pm_buffer_puts(&self->lines, "}\n");
    } else if (value) {
        pm_json_write(&self->lines, value, PM_LAYOUT_SPACED);
        pm_buffer_puts(&self->lines, "\n");
    }
}

static void write_failure(reshaping *self, const char *path, size_t line, pm_verdict verdict,
                          const pm_report *report) {
    if (!writes_json(self)) return;
    begin_record(&self->lines, path, line, verdict);
    pm_buffer_puts(&self->lines, ", \"errors\": ");
    write_report_errors(&self->lines, report, true);
    pm_buffer_puts(&self->lines, "}\n");
}

void show_undecided(reshaping *self, const pm_report *report, const json_t *origin) {
    const char *path = self->paths.items[number_at(origin, 0)];
    for (size_t i = 0; i < pm_report_count(report); i++) {
        message said = message_of_diagnostic(pm_report_at(report, i));
        if (said.severity != PM_ERROR) continue;
        said.file = path;
        said.position = (pm_position){number_at(origin, 2)};
        self->has_failed |= record_message(self->session, &said) != EXIT_DONE;
        print_message(self->session, &said);
    }
    self->counts.undecided++;
    write_failure(self, path, number_at(origin, 2), PM_UNDECIDED, report);
}

/* Errors in malformed text are results. The others kept us from the job, and are always shown. */
static bool is_shown(const reshaping *self, const message *said, bool is_malformed) {
    if (said->severity == PM_WARNING) return admits_data_warning(self->session, said->code);
    return said->severity == PM_ERROR &&
           !(is_malformed && (writes_json(self) || self->session->is_quiet));
}

void show_reading(reshaping *self, const char *path, pm_input *input, pm_step outcome,
                  const pm_report *report) {
    bool is_malformed = outcome == PM_STEP_MALFORMED;
    for (size_t i = 0; i < pm_report_count(report); i++) {
        message said = message_of_diagnostic(pm_report_at(report, i));
        if (input && self->session->err.is_terminal)
            said.source_line = pm_input_line_text(input, said.position.line);
        self->has_failed |= record_message(self->session, &said) != EXIT_DONE;
        if (is_shown(self, &said, is_malformed)) print_message(self->session, &said);
    }
    if (pm_report_status(report) == PM_OK) return;
    bool is_instance = is_malformed || (input && pm_report_status(report) == PM_ERROR_LIMIT);
    ++*(is_malformed  ? &self->counts.malformed
        : is_instance ? &self->counts.undecided
                      : &self->counts.unreadable);
    if (is_instance)
        write_failure(self, path, pm_input_line(input), is_malformed ? PM_INVALID : PM_UNDECIDED,
                      report);
}
