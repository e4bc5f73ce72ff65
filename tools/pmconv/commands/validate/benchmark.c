/* pmconv validate --benchmark: one thread, and the whole validation on every loop. */
#include <inttypes.h>

#include "tools/pmconv/commands/validate/validate.h"

typedef struct measurement {
    size_t loops;
    tally counts;
    uint64_t bytes;
    uint64_t parse_ns;
    uint64_t all_loops_ns;
} measurement;

static void time_instance(const validation *self, const pm_value *instance, measurement *sum) {
    pm_report *report = self->session->report;
    const pm_validator *validator = self->validator;
    pm_verdict verdict = PM_VALID;
    uint64_t started = now_ns();
    for (size_t left = sum->loops; left && verdict != PM_UNDECIDED; left--) {
        verdict = pm_validator_test(validator, instance, report);
    }
    sum->all_loops_ns += now_ns() - started;
    sum->counts.valid += verdict == PM_VALID;
    sum->counts.invalid += verdict == PM_INVALID;
}

static void time_file(const validation *self, const char *path, measurement *sum) {
    pm_report *report = self->session->report;
    pm_read_options reading = session_data_options(self->session, path);
    uint64_t started = now_ns();
    pm_input *input = pm_input_open(self->session->context, path, &reading, report);
    while (input && pm_report_status(report) == PM_OK) {
        const pm_document *instance = NULL;
        pm_step step = pm_input_next(input, &instance, report);
        sum->parse_ns += now_ns() - started;
        if (step != PM_STEP_INSTANCE) {
            sum->counts.malformed += step == PM_STEP_MALFORMED;
            break;
        }
        time_instance(self, pm_document_root(instance), sum);
        started = now_ns();
    }
    if (input) sum->bytes += pm_input_offset(input);
    pm_input_free(input);
}

exit_status run_benchmark(const validation *self, timings setup) {
    session *owner = self->session;
    measurement sum = {.counts = {.unreadable = self->files.unreadable_folders}};
    sum.loops = option_number(&owner->given, OPTION_BENCHMARK, 1);
    for (size_t i = 0; i < self->files.paths.count; i++) {
        time_file(self, self->files.paths.items[i], &sum);
        /* Timings of a part of the data would mislead. */
        if (show_report(owner)) return sum.counts.malformed ? EXIT_INVALID : EXIT_TROUBLE;
    }
    size_t instances = sum.counts.valid + sum.counts.invalid;
    pm_buffer text = {0};
    if (instances) {
        pm_buffer_printf(&text,
                         "{\"instances\": %zu, \"bytes\": %" PRIu64 ", \"import_ns\": %" PRIu64
                         ", \"compile_ns\": %" PRIu64 ", \"parse_ns\": %" PRIu64
                         ", \"validate_ns\": %" PRIu64 "}\n",
                         instances, sum.bytes, setup.import_ns, setup.compile_ns, sum.parse_ns,
                         (sum.all_loops_ns + sum.loops - 1) / sum.loops);
    }
    return deliver(owner, NULL, &text) ? EXIT_TROUBLE : conclude(owner, &sum.counts, false);
}
