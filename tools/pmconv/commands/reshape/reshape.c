/* pmconv reshape. Planning the fit costs more than moving a value, so values go in batches. */
#include "tools/pmconv/commands/reshape/reshape.h"

#include "tools/pmconv/commands/convert/convert.h"
#include "tools/pmconv/files/walk.h"

enum { MOST_VALUES = 4096, MOST_BYTES = 8 << 20 };

/* Moves the values that wait. What the fit loses was said by `convert`, so only errors are shown.
 */
static bool flush(reshaping *self) {
    session *owner = self->session;
    json_t *question =
        json_pack("{sb sO}", "back", option_value(&owner->given, OPTION_BACK) != NULL, "values",
                  self->values);
    pm_report *report = question ? pm_report_new() : NULL;
    json_t *answer =
        report ? pm_analyse("reshape", &self->schema, 1, &self->options, question, report) : NULL;
    if (!report) complain_of_memory();
    if (report && !answer) show_diagnostics(owner, report, 0, NULL);
    const json_t *results = json_object_get(answer, "results");
    for (size_t i = 0; i < json_array_size(results); i++) {
        show_reshaped(self, json_array_get(results, i), json_array_get(self->origins, i));
    }
    self->has_failed |= !answer || deliver(owner, NULL, &self->lines) != EXIT_DONE;
    json_array_clear(self->values);
    json_array_clear(self->origins);
    json_decref(answer);
    json_decref(question);
    pm_report_free(report);
    return !self->has_failed;
}

static void add_value(reshaping *self, size_t file, size_t step, const pm_input *input,
                      const pm_document *instance) {
    json_t *origin =
        json_pack("[III]", (json_int_t)file, (json_int_t)step, (json_int_t)pm_input_line(input));
    if (json_array_append_new(self->origins, origin) ||
        json_array_append_new(self->values, pm_value_to_json(pm_document_root(instance)))) {
        self->has_failed = true;
        complain_of_memory();
    }
}

static void read_file(reshaping *self, size_t file) {
    pm_report *report = pm_report_new();
    pm_input *input =
        pm_input_open(self->session->context, self->paths.items[file], &self->reading, report);
    if (!input) {
        self->counts.unreadable++;
        show_diagnostics(self->session, report, 0, NULL);
    }
    uint64_t taken = 0;
    for (size_t step = 0; input && !self->has_failed; step++) {
        const pm_document *instance = NULL;
        pm_step outcome = pm_input_next(input, &instance, report);
        if (outcome == PM_STEP_END) break;
        if (instance) add_value(self, file, step, input, instance);
        if (instance) show_diagnostics(self->session, report, 0, NULL);
        self->waiting_bytes += pm_input_offset(input) - taken;
        taken = pm_input_offset(input);
        bool is_full =
            json_array_size(self->values) == MOST_VALUES || self->waiting_bytes > MOST_BYTES;
        /* Those before a malformed one go first, to keep the order. */
        if (json_array_size(self->values) && (is_full || !instance)) flush(self);
        if (is_full) self->waiting_bytes = 0;
        if (!instance) show_unread(self, report, outcome);
        if (!pm_report_count(report)) continue;
        pm_report_free(report);
        report = pm_report_new();
    }
    pm_input_free(input);
    pm_report_free(report);
}

static exit_status reshape_files(reshaping *self) {
    session *owner = self->session;
    file_list files = {0};
    if (!list_files(owner, 1, owner->given.operands.items[0], &files)) return complain_of_memory();
    self->paths = files.paths;
    self->counts.unreadable = files.unreadable_folders;
    for (size_t i = 0; i < files.paths.count && !self->has_failed; i++) read_file(self, i);
    if (!self->has_failed) flush(self);
    pm_input_free(self->again);
    pm_buffer_release(&self->lines);
    return self->has_failed ? EXIT_TROUBLE : conclude(owner, &self->counts, false);
}

exit_status run_reshape(session *self) {
    const arguments *given = &self->given;
    if (!option_value(given, OPTION_TO)) {
        return complain(self, NULL, "reshape needs --to, with a consumer such as openai");
    }
    reshaping job = {.session = self,
                     .reading = {.size = sizeof job.reading,
                                 .syntax = option_value(given, OPTION_INPUT),
                                 .encoding = option_value(given, OPTION_ENCODING)},
                     .values = pm_arena_keep(given->arena, json_array()),
                     .origins = pm_arena_keep(given->arena, json_array())};
    if (!convert_options_of(given, &job.options) || pm_arena_failed(given->arena)) {
        return complain_of_memory();
    }
    pm_import_options import = session_import_options(self);
    pm_schema *schema = pm_import(self->context, given->operands.items[0], &import, self->report);
    job.schema = schema;
    exit_status status = show_report(self) ? EXIT_TROUBLE : reshape_files(&job);
    pm_schema_free(schema);
    return status;
}
