/* Counts, verdicts and the summary. */
#include "tools/pmconv/session/results.h"

#include "tools/pmconv/output/progress.h"
#include "tools/pmconv/output/text.h"

void tally_add(tally *sum, const tally *part) {
    sum->valid += part->valid;
    sum->invalid += part->invalid;
    sum->malformed += part->malformed;
    sum->unreadable += part->unreadable;
    sum->undecided += part->undecided;
    sum->unnamed += part->unnamed;
}

static exit_status tally_status(const tally *counts) {
    if (counts->unreadable || counts->undecided) return EXIT_TROUBLE;
    return counts->invalid || counts->malformed ? EXIT_INVALID : EXIT_DONE;
}

static void write_tally(pm_buffer *out, const tally *counts) {
    pm_buffer_printf(out, "%zu valid, %zu invalid, %zu unreadable", counts->valid, counts->invalid,
                     counts->malformed + counts->unreadable);
    if (counts->undecided) pm_buffer_printf(out, ", %zu undecided", counts->undecided);
    if (counts->unnamed) pm_buffer_printf(out, ", %zu without a schema", counts->unnamed);
}

void show_tally(const tally *counts, size_t total) {
    if (!progress_is_on()) return;
    pm_buffer text = {0};
    write_tally(&text, counts);
    if (total) pm_buffer_printf(&text, ", of %zu", total);
    progress_say("so far: %s", pm_buffer_text(&text));
    pm_buffer_release(&text);
}

exit_status conclude(session *self, const tally *counts, bool has_summary) {
    if (self->output_failed) return EXIT_TROUBLE;
    exit_status status = tally_status(counts);
    print_annotation_totals(self);
    if (status == EXIT_DONE && !counts->valid && counts->unnamed) {
        return complain(self, NULL,
                        "nothing was checked: found no schema for %zu file%s; give a SCHEMA before "
                        "the data, name one in each file, or use --catalog",
                        counts->unnamed, plural(counts->unnamed));
    }
    if (status == EXIT_DONE && !counts->valid) {
        return complain(self, NULL, "found nothing to %s", self->given.command->name);
    }
    if (has_summary && !self->is_quiet) {
        pm_buffer summary = {0};
        write_tally(&summary, counts);
        pm_buffer_puts(&summary, "\n");
        status = worst(status, deliver(self, NULL, &summary));
    }
    return worst(status, apply_strict(self));
}

void write_verdict(pm_buffer *out, pm_verdict verdict) {
    static const char *const spellings[] = {
        [PM_VALID] = "true", [PM_INVALID] = "false", [PM_UNDECIDED] = "null"};
    pm_buffer_puts(out, spellings[verdict]);
}

void begin_record(pm_buffer *out, const char *file, size_t line, pm_verdict verdict) {
    pm_buffer_puts(out, "{\"file\": ");
    write_json_string(out, file);
    if (line) pm_buffer_printf(out, ", \"line\": %zu", line);
    pm_buffer_puts(out, ", \"valid\": ");
    write_verdict(out, verdict);
}

void write_report_errors(pm_buffer *out, const pm_report *report, bool has_paths) {
    const char *separator = "";
    pm_buffer_puts(out, "[");
    for (size_t i = 0; i < pm_report_count(report); i++) {
        const pm_diagnostic *error = pm_report_at(report, i);
        if (error->severity != PM_ERROR) continue;
        pm_buffer_printf(out, "%s{\"instanceLocation\": \"\", \"keywordLocation\": \"\"",
                         separator);
        pm_buffer_puts(out, ", \"code\": ");
        write_json_string(out, error->code);
        pm_buffer_puts(out, ", \"error\": ");
        write_json_string(out, error->message);
        if (has_paths) pm_buffer_puts(out, ", \"path\": \"$\"");
        if (error->position.line) pm_buffer_printf(out, ", \"line\": %zu", error->position.line);
        if (error->position.column) {
            pm_buffer_printf(out, ", \"column\": %zu", error->position.column);
        }
        pm_buffer_puts(out, "}");
        separator = ", ";
    }
    pm_buffer_puts(out, "]");
}
