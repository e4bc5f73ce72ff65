/* pmconv validate */
#include "tools/pmconv/commands/validate/validate.h"
#include "portable/system.h"

/* Each thread holds a few batches, and more threads than this only wait for the reader. */
enum { MOST_JOBS = 64 };

static size_t choose_jobs(const arguments *given) {
    size_t jobs = option_value(given, OPTION_JOBS) ? option_number(given, OPTION_JOBS, 1)
                                                   : system_core_count();
    return jobs < MOST_JOBS ? jobs : MOST_JOBS;
}

static void choose_form(validation *self) {
    static const char *const names[] = {
        [PM_OUTPUT_FLAG] = "flag", [PM_OUTPUT_BASIC] = "basic", [PM_OUTPUT_DETAILED] = "detailed"};
    const arguments *given = &self->session->given;
    self->form = option_is(given, OPTION_RESULTS, "json") ? FORM_JSON : FORM_TEXT;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!option_is(given, OPTION_RESULTS, names[i])) continue;
        self->form = FORM_SPECIFICATION;
        self->output = (pm_output)i;
    }
    /* Annotations come from branches that a verdict passes over, where there may be none. */
    bool annotates = self->form == FORM_SPECIFICATION && self->output != PM_OUTPUT_FLAG;
    if (self->is_quiet && !annotates) self->form = FORM_NONE;
}

static exit_status validate_data(session *owner, schema_shelf *shelf, file_list files,
                                 timings setup) {
    const arguments *given = &owner->given;
    validation self = {.session = owner,
                       .validator = owner->validator,
                       .shelf = shelf,
                       .files = files,
                       .is_quiet = owner->is_quiet,
                       .out = owner->out,
                       .has_terminal = owner->out.is_terminal || owner->err.is_terminal,
                       .jobs = choose_jobs(given)};
    if (option_value(given, OPTION_BENCHMARK)) return run_benchmark(&self, setup);

    choose_form(&self);
    publisher out = {owner, {.unreadable = self.files.unreadable_folders}};
    validate_files(&self, &out);
    publisher_finish(&out);
    return out.has_failed ? EXIT_TROUBLE : conclude(owner, &out.counts, self.form == FORM_TEXT);
}

static exit_status validate_by_own_schemas(session *self) {
    exit_status refusal = refuse_options(
        self, (option_id[]){OPTION_BENCHMARK, OPTION_ROOT, OPTION_COUNT}, "needs a SCHEMA");
    if (refusal) return refusal;
    catalog known = {0};
    catalog_load(&known, self);
    if (show_report(self)) return EXIT_TROUBLE;
    schema_shelf shelf = {self->context, session_import_options(self), PTHREAD_MUTEX_INITIALIZER,
                          pm_arena_new()};
    shelf.by_location = pm_map_new(shelf.arena);
    file_list files = {0};
    exit_status status = shelf.by_location && list_project_files(self, &known, &files)
                             ? validate_data(self, &shelf, files, (timings){0})
                             : complain_of_memory();
    pm_arena_free(shelf.arena);
    return status;
}

exit_status run_validate(session *self) {
    const arguments *given = &self->given;
    if (option_value(given, OPTION_AUTO) || option_value(given, OPTION_CATALOG) ||
        given->operands.count == 1) {
        return validate_by_own_schemas(self);
    }
    pm_import_options options = session_import_options(self);
    options.places_only_errors = self->is_quiet && !option_value(given, OPTION_REPORT);
    const char *location = self->given.operands.items[0];
    uint64_t started = now_ns();
    pm_schema *schema = pm_import(self->context, location, &options, self->report);
    uint64_t imported = now_ns();
    self->validator = schema ? pm_validator_new(schema, self->report) : NULL;
    timings setup = {.import_ns = imported - started, .compile_ns = now_ns() - imported};
    pm_schema_free(schema);

    if (show_report(self)) return EXIT_TROUBLE;
    file_list files = {0};
    if (!list_files(self, operands_from(given, 1), location, &files)) return complain_of_memory();
    return validate_data(self, NULL, files, setup);
}
