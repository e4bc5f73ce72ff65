/* pmconv validate */
#include <sched.h>

#include "tools/pmconv/validation.h"

/* Each thread holds a few batches, and more threads than this only wait for the reader. */
enum { MOST_JOBS = 64 };

static size_t choose_jobs(const arguments *given) {
    const char *asked = option_value(given, OPTION_JOBS);
    size_t jobs = 1;
    cpu_set_t cores;
    if (asked) {
        parse_count(asked, &jobs);
    } else if (!sched_getaffinity(0, sizeof cores, &cores)) {
        jobs = (size_t)CPU_COUNT(&cores);
    }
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
    if (self->session->is_quiet) self->form = FORM_NONE;
}

static exit_status validate_data(session *owner, timings setup) {
    const arguments *given = &owner->given;
    validation self = {.session = owner,
                       .validator = owner->validator,
                       .reading = {.size = sizeof self.reading,
                                   .syntax = option_value(given, OPTION_INPUT),
                                   .encoding = option_value(given, OPTION_ENCODING),
                                   .tags = option_value(given, OPTION_YAML_TAGS),
                                   .skip_empty = option_value(given, OPTION_SKIP_EMPTY)},
                       .out = owner->out,
                       .has_terminal = owner->out.is_terminal || owner->err.is_terminal,
                       .jobs = choose_jobs(given)};
    if (!list_files(owner, 1, given->operands.items[0], &self.files)) return complain_of_memory();
    if (option_value(given, OPTION_BENCHMARK)) return run_benchmark(&self, setup);

    choose_form(&self);
    publisher out = publisher_start(owner);
    out.counts.unreadable = self.files.unreadable_folders;
    validate_files(&self, &out);
    publisher_finish(&out);
    return out.has_failed ? EXIT_TROUBLE : conclude(owner, &out.counts, self.form == FORM_TEXT);
}

exit_status run_validate(session *self) {
    pm_import_options options = session_import_options(self);
    const char *location = self->given.operands.items[0];
    uint64_t started = now_ns();
    pm_schema *schema = pm_import(self->context, location, &options, self->report);
    uint64_t imported = now_ns();
    self->validator = schema ? pm_validator_new(schema, self->report) : NULL;
    timings setup = {.import_ns = imported - started, .compile_ns = now_ns() - imported};
    pm_schema_free(schema);

    return show_report(self) ? EXIT_TROUBLE : validate_data(self, setup);
}
