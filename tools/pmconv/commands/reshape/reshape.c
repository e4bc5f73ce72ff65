/* pmconv reshape. Planning the fit costs more than moving a value, so values go in batches. */
#include "tools/pmconv/commands/reshape/reshape.h"

#include "tools/pmconv/commands/convert/convert.h"
#include "tools/pmconv/files/walk.h"

enum { MOST_VALUES = 4096, MOST_BYTES = 8 << 20 };

/* With -o the lines wait for the end, since the file is written only on success. */
static void pass_lines_on(reshaping *self) {
    if (!option_value(&self->session->given, OPTION_OUT)) {
        self->has_failed |= deliver(self->session, NULL, &self->lines) != EXIT_DONE;
    }
    show_tally(&self->counts, 0);
}

/* The answer for `count` of the waiting values from `first` on, or NULL with the cause in `report`.
 */
static json_t *ask(const reshaping *self, size_t first, size_t count, pm_report *report) {
    json_t *values = json_array();
    int failed = 0;
    for (size_t i = 0; i < count; i++)
        failed |= json_array_append(values, json_array_get(self->values, first + i));
    bool goes_back = option_value(&self->session->given, OPTION_BACK);
    json_t *question =
        failed || !report ? NULL : json_pack("{sb sO}", "back", goes_back, "values", values);
    if (!question) pm_report_no_memory(report);
    json_t *answer =
        question ? pm_analyse("reshape", &self->schema, 1, &self->options, question, report) : NULL;
    json_decref(question);
    json_decref(values);
    return answer;
}

/* False when the fault is the schema's or the options', which shows without any value. */
static bool blames_values(reshaping *self, const pm_report *failure) {
    if (!failure || pm_report_status(failure) == PM_ERROR_MEMORY) return false;
    pm_report *report = self->does_fit ? NULL : pm_report_new();
    json_t *answer = report ? ask(self, 0, 0, report) : NULL;
    self->does_fit |= answer != NULL;
    json_decref(answer);
    pm_report_free(report);
    return self->does_fit;
}

/* A value without a verdict fails its whole batch, which is then halved until it stands alone. Of
 * the fit only errors are shown, since `convert` has said what it loses. */
static void move_values(reshaping *self, size_t first, size_t count) {
    pm_report *report = pm_report_new();
    json_t *answer = ask(self, first, count, report);
    const json_t *results = json_object_get(answer, "results");
    for (size_t i = 0; i < json_array_size(results); i++) {
        show_reshaped(self, json_array_get(results, i), json_array_get(self->origins, first + i));
    }
    if (!answer && !(count && blames_values(self, report))) {
        if (!report) complain_of_memory();
        if (report) show_diagnostics(self->session, report, 0, NULL);
        if (report) keep_report(self->session, report);
        self->has_failed = true;
    } else if (!answer && count == 1) {
        show_undecided(self, report, json_array_get(self->origins, first));
    } else if (!answer) {
        move_values(self, first, count / 2);
        if (!self->has_failed) move_values(self, first + count / 2, count - count / 2);
    }
    json_decref(answer);
    pm_report_free(report);
}

static void flush(reshaping *self) {
    move_values(self, 0, json_array_size(self->values));
    self->waiting_bytes = 0;
    json_array_clear(self->values);
    json_array_clear(self->origins);
    pass_lines_on(self);
}

static void add_value(reshaping *self, size_t file, size_t step, const pm_input *input,
                      const pm_document *instance) {
    json_t *origin =
        json_pack("[III]", (json_int_t)file, (json_int_t)step, (json_int_t)pm_input_line(input));
    if (json_array_append_new(self->origins, origin) ||
        json_array_append_new(self->values, pm_value_to_json(pm_document_root(instance)))) {
        self->has_failed = complain_of_memory();
    }
}

/* Shows what the report holds, and empties it. */
static void take_report(reshaping *self, size_t file, pm_input *input, pm_step outcome) {
    if (!pm_report_count(self->reading)) return;
    /* The values before one that could not be read go first, to keep the order. */
    if (outcome != PM_STEP_INSTANCE && json_array_size(self->values)) flush(self);
    if (!self->has_failed)
        show_reading(self, self->paths.items[file], input, outcome, self->reading);
    pm_report_free(self->reading);
    self->reading = pm_report_new();
    if (!self->reading) self->has_failed = complain_of_memory();
}

static void read_instances(reshaping *self, size_t file, pm_input *input) {
    uint64_t taken = pm_input_offset(input);
    for (size_t step = 0; !self->has_failed; step++) {
        const pm_document *instance = NULL;
        pm_step outcome = pm_input_next(input, &instance, self->reading);
        take_report(self, file, input, outcome);
        if (outcome == PM_STEP_END) break;
        if (instance) add_value(self, file, step, input, instance);
        self->waiting_bytes += pm_input_offset(input) - taken;
        taken = pm_input_offset(input);
        bool is_full =
            json_array_size(self->values) == MOST_VALUES || self->waiting_bytes > MOST_BYTES;
        if (is_full && !self->has_failed) flush(self);
    }
}

/* The writer may wait for an answer before it sends more, so each run of lines is answered. */
static void follow_pipe(reshaping *self, size_t file, pm_input *input) {
    pm_input *run = NULL;
    pm_step outcome = PM_STEP_INSTANCE;
    while (!self->has_failed &&
           (outcome = pm_input_split(input, &run, self->reading)) == PM_STEP_INSTANCE) {
        read_instances(self, file, run);
        if (!self->has_failed) (json_array_size(self->values) ? flush : pass_lines_on)(self);
    }
    if (!self->has_failed) take_report(self, file, input, outcome);
    pm_input_free(run);
}

static void read_file(reshaping *self, size_t file) {
    const char *path = self->paths.items[file];
    pm_read_options options = session_data_options(self->session, path);
    pm_input *input = pm_input_open(self->session->context, path, &options, self->reading);
    take_report(self, file, input, input ? PM_STEP_INSTANCE : PM_STEP_FAILED);
    if (!input) return;
    (pm_input_splits(input) && !is_ordinary_file(path) ? follow_pipe : read_instances)(self, file,
                                                                                       input);
    pm_input_free(input);
}

static exit_status reshape_files(reshaping *self) {
    session *owner = self->session;
    const arguments *given = &owner->given;
    file_list files = {0};
    if (!list_files(owner, operands_from(given, 1), given->operands.items[0], &files))
        return complain_of_memory();
    self->paths = files.paths;
    self->counts.unreadable = files.unreadable_folders;
    for (size_t i = 0; i < files.paths.count && !self->has_failed; i++) read_file(self, i);
    if (!self->has_failed) flush(self);
    if (self->has_failed) return EXIT_TROUBLE;
    tell_of_warnings_left_out(owner);
    exit_status status = conclude(owner, &self->counts, false);
    if (status == EXIT_DONE) status = write_report(owner);
    return status ? status : deliver(owner, option_value(given, OPTION_OUT), &self->lines);
}

exit_status run_reshape(session *self) {
    const arguments *given = &self->given;
    reshaping job = {.session = self,
                     .values = pm_arena_keep(given->arena, json_array()),
                     .origins = pm_arena_keep(given->arena, json_array())};
    if (!convert_options_of(given, &job.options) || !(job.reading = pm_report_new()))
        return complain_of_memory();
    pm_import_options import = session_import_options(self);
    pm_schema *schema = pm_import(self->context, given->operands.items[0], &import, self->report);
    job.schema = schema;
    exit_status status = show_report(self) ? EXIT_TROUBLE : apply_strict(self);
    if (status == EXIT_DONE) status = reshape_files(&job);
    pm_input_free(job.again);
    pm_buffer_release(&job.lines);
    pm_report_free(job.reading);
    pm_schema_free(schema);
    return status;
}
