/* Times each step from a schema's text to verdicts, on one thread. An argument selects workloads
 * by name. */
#include <pmconv/pmconv.h>
#include <stdio.h>
#include <string.h>

#include "tests/bench/timing.h"
#include "tests/bench/workloads.h"

enum { INSTANCES = 10000 };

typedef struct bench {
    pm_context *context;
    pm_report *report;
    pm_buffer schema_text;
    pm_buffer lines;
    pm_buffer array; /* the same instances as one document */
    pm_schema *schema;
    pm_validator *validator;
    pm_document *instances;
} bench;

static bool import(void *data) {
    bench *state = data;
    pm_schema_free(state->schema);
    state->schema = pm_import_text(state->context, "schema.json", state->schema_text.bytes,
                                   state->schema_text.size, NULL, state->report);
    return state->schema;
}

static bool compile(void *data) {
    bench *state = data;
    pm_validator_free(state->validator);
    state->validator = pm_validator_new(state->schema, state->report);
    return state->validator;
}

static bool validate_parsed(void *data) {
    const bench *state = data;
    const pm_value *all = pm_document_root(state->instances);
    for (size_t i = 0; i < all->size; i++) {
        if (pm_validator_test(state->validator, &all->as.items[i], state->report) != PM_VALID) {
            return false;
        }
    }
    return true;
}

static bool validate_stream(void *data) {
    const bench *state = data;
    pm_input *input = pm_input_from_text(state->context, "data.jsonl", state->lines.bytes,
                                         state->lines.size, NULL, state->report);
    size_t valid = 0;
    const pm_document *instance = NULL;
    while (input && pm_input_next(input, &instance, state->report) == PM_STEP_INSTANCE) {
        valid += pm_validator_test(state->validator, pm_document_root(instance), state->report) ==
                 PM_VALID;
    }
    pm_input_free(input);
    return valid == INSTANCES;
}

static bool generate(bench *state, const workload *work) {
    work->write_schema(&state->schema_text, work->size);
    for (size_t i = 0; i < INSTANCES; i++) {
        work->write_instance(&state->lines, work->size, i);
        pm_buffer_puts(&state->lines, "\n");
        pm_buffer_puts(&state->array, i ? "," : "[");
        work->write_instance(&state->array, work->size, i);
    }
    pm_buffer_puts(&state->array, "]");
    if (state->schema_text.failed || state->lines.failed || state->array.failed) return false;
    state->instances = pm_document_read(state->context, "data.json", state->array.bytes,
                                        state->array.size, NULL, state->report);
    return state->instances;
}

static bool measure(bench *state, const workload *work) {
    static bool (*const STEPS[])(void *) = {import, compile, validate_parsed, validate_stream};
    double seconds[sizeof STEPS / sizeof *STEPS];
    for (size_t i = 0; i < sizeof STEPS / sizeof *STEPS; i++) {
        seconds[i] = best_seconds(STEPS[i], state);
        if (seconds[i] < 0) return false;
    }
    double megabytes = (double)state->lines.size / 1e6;
    printf("%-10s %8zu %10.2f %11.2f %14.0f %12.0f\n", work->name, work->size, seconds[0] * 1e3,
           seconds[1] * 1e3, megabytes / seconds[2], megabytes / seconds[3]);
    return true;
}

static bool run(pm_context *context, pm_report *report, const workload *work) {
    bench state = {.context = context, .report = report};
    bool is_done = generate(&state, work) && measure(&state, work);
    if (!is_done) fprintf(stderr, "the workload %s failed\n", work->name);
    pm_document_free(state.instances);
    pm_validator_free(state.validator);
    pm_schema_free(state.schema);
    pm_buffer_release(&state.array);
    pm_buffer_release(&state.lines);
    pm_buffer_release(&state.schema_text);
    return is_done;
}

int main(int argc, char **argv) {
    pm_report *report = pm_report_new();
    pm_context *context = pm_context_new_default(report);
    bool is_good = context;
    puts("workload       size  import ms  compile ms  validate MB/s  stream MB/s");
    for (const workload *work = WORKLOADS; is_good && work->name; work++) {
        if (argc < 2 || !strcmp(argv[1], work->name)) is_good = run(context, report, work);
    }
    for (size_t i = 0; i < pm_report_count(report); i++) {
        fprintf(stderr, "%s\n", pm_report_at(report, i)->message);
    }
    pm_context_free(context);
    pm_report_free(report);
    return !is_good;
}
