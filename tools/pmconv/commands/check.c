/* pmconv check */
#include "tools/pmconv/commands/commands.h"
#include "tools/pmconv/files/walk.h"
#include "tools/pmconv/session/results.h"

/* A schema is invalid when its errors have a place in it. Others mean that it was never read. */
static pm_verdict verdict_of(const pm_report *report) {
    if (pm_report_status(report) == PM_OK) return PM_VALID;
    if (pm_report_status(report) != PM_ERROR_INPUT) return PM_UNDECIDED;
    for (size_t i = 0; i < pm_report_count(report); i++) {
        const pm_diagnostic *diagnostic = pm_report_at(report, i);
        if (diagnostic->severity == PM_ERROR && diagnostic->location) return PM_INVALID;
    }
    return PM_UNDECIDED;
}

static void examine(const session *self, const char *path, pm_report *report) {
    pm_import_options options = session_import_options(self);
    options.check = true;
    pm_schema *schema = pm_import(self->context, path, &options, report);
    /* A plugin may find fault with its keyword only when it compiles it. */
    if (schema && !pm_schema_is_collection(schema)) {
        pm_validator_free(pm_validator_new(schema, report));
    }
    if (schema && pm_report_status(report) == PM_OK && option_value(&self->given, OPTION_LINT)) {
        json_decref(pm_analyse("lint", (const pm_schema *[]){schema}, 1, NULL, NULL, report));
    }
    pm_schema_free(schema);
}

static void write_record(pm_buffer *out, const char *path, pm_verdict verdict,
                         const pm_report *report) {
    begin_record(out, path, 0, verdict);
    pm_buffer_puts(out, ", \"diagnostics\": ");
    json_t *whole = pm_report_to_json(report);
    if (whole) pm_json_write(out, json_object_get(whole, "diagnostics"), PM_LAYOUT_SPACED);
    out->failed |= !whole;
    json_decref(whole);
    pm_buffer_puts(out, "}\n");
}

static exit_status check_schema(session *self, const char *path, tally *counts) {
    pm_report *report = pm_report_new();
    if (!report) return complain_of_memory();
    examine(self, path, report);
    pm_verdict verdict = verdict_of(report);
    bool was_read = pm_report_status(report) == PM_ERROR_LIMIT;
    counts->valid += verdict == PM_VALID;
    counts->invalid += verdict == PM_INVALID;
    if (verdict == PM_UNDECIDED) ++*(was_read ? &counts->undecided : &counts->unreadable);

    pm_buffer results = {0};
    show_diagnostics(self, report, 0, verdict == PM_INVALID ? &results : NULL);
    if (option_is(&self->given, OPTION_FINDINGS, "json")) {
        pm_buffer_truncate(&results, 0);
        write_record(&results, path, verdict, report);
    }
    if (self->is_quiet) pm_buffer_release(&results);
    exit_status status = worst(deliver(self, NULL, &results), keep_report(self, report));
    pm_report_free(report);
    return status;
}

exit_status run_check(session *self) {
    file_list files = {0};
    if (!list_files(self, self->given.operands, NULL, &files)) return complain_of_memory();
    tally counts = {.unreadable = files.unreadable_folders};
    for (size_t i = 0; i < files.paths.count; i++) {
        if (check_schema(self, files.paths.items[i], &counts)) return EXIT_TROUBLE;
        show_tally(&counts, files.paths.count);
    }
    return conclude(self, &counts, !option_is(&self->given, OPTION_FINDINGS, "json"));
}
