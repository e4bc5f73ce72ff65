/* Counts, verdicts and the summary. */
#include "tools/pmconv/session/results.h"

#include <unistd.h>

#include "tools/pmconv/output/annotations.h"
#include "tools/pmconv/output/text.h"

void tally_add(tally *sum, const tally *part) {
    sum->valid += part->valid;
    sum->invalid += part->invalid;
    sum->malformed += part->malformed;
    sum->unreadable += part->unreadable;
    sum->undecided += part->undecided;
    sum->unnamed += part->unnamed;
}

exit_status tally_status(const tally *counts) {
    if (counts->unreadable || counts->undecided) return EXIT_TROUBLE;
    return counts->invalid || counts->malformed ? EXIT_INVALID : EXIT_DONE;
}

void write_tally(pm_buffer *out, const tally *counts) {
    pm_buffer_printf(out, "%zu valid, %zu invalid, %zu unreadable", counts->valid, counts->invalid,
                     counts->malformed + counts->unreadable);
    if (counts->undecided) pm_buffer_printf(out, ", %zu undecided", counts->undecided);
    if (counts->unnamed) pm_buffer_printf(out, ", %zu without a schema", counts->unnamed);
}

exit_status conclude(session *self, const tally *counts, bool has_summary) {
    if (self->output_failed) return EXIT_TROUBLE;
    exit_status status = tally_status(counts);
    if (self->out.is_github) write_annotation_totals(STDOUT_FILENO);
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
