/* What `pmconv reshape` says of each instance. */
#include <sys/stat.h>

#include "tools/pmconv/commands/reshape/reshape.h"
#include "tools/pmconv/output/text.h"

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
        struct stat status;
        bool is_file = strcmp(path, "-") && !stat(path, &status) && S_ISREG(status.st_mode);
        pm_input_free(self->again);
        self->again =
            is_file ? pm_input_open(self->session->context, path, &self->reading, NULL) : NULL;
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
    for (size_t i = 0; i < json_array_size(errors); i++) {
        show_error(self, json_array_get(errors, i), origin);
    }
    if (!value && !writes_json(self)) return;
    pm_json_write(&self->lines, writes_json(self) ? result : value, PM_LAYOUT_SPACED);
    pm_buffer_puts(&self->lines, "\n");
}

void show_unread(reshaping *self, const pm_report *report, pm_step outcome) {
    bool is_malformed = outcome == PM_STEP_MALFORMED;
    ++*(is_malformed ? &self->counts.malformed : &self->counts.undecided);
    if (!is_malformed || !writes_json(self)) show_diagnostics(self->session, report, 0, NULL);
    if (!writes_json(self)) return;
    pm_buffer_puts(&self->lines, "{\"valid\": ");
    write_verdict(&self->lines, is_malformed ? PM_INVALID : PM_UNDECIDED);
    pm_buffer_puts(&self->lines, ", \"errors\": [");
    for (size_t i = 0, shown = 0; i < pm_report_count(report); i++) {
        const pm_diagnostic *problem = pm_report_at(report, i);
        if (problem->severity != PM_ERROR) continue;
        pm_buffer_printf(&self->lines,
                         "%s{\"instanceLocation\": \"\", \"code\": ", shown++ ? ", " : "");
        write_json_string(&self->lines, problem->code);
        pm_buffer_puts(&self->lines, ", \"error\": ");
        write_json_string(&self->lines, problem->message);
        pm_buffer_printf(&self->lines, ", \"path\": \"$\", \"line\": %zu, \"column\": %zu}",
                         problem->position.line, problem->position.column);
    }
    pm_buffer_puts(&self->lines, "]}\n");
}
