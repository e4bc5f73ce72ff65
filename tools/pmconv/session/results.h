/* What `validate`, `check` and `reshape` say of each thing that they judge, and of all of them. */
#ifndef PMCONV_TOOL_RESULTS_H
#define PMCONV_TOOL_RESULTS_H

#include "tools/pmconv/session/session.h"

typedef struct tally {
    size_t valid;
    size_t invalid;
    size_t malformed;  /* text that is no instance */
    size_t unreadable; /* files */
    size_t undecided;  /* a limit was passed, or memory ran out */
    size_t unnamed;    /* files for which --auto found no schema */
} tally;

void tally_add(tally *sum, const tally *part);
/* Gives the progress line the counts so far. `total` is zero where it is not known. */
void show_tally(const tally *counts, size_t total);
/* Ends a run: the summary when `has_summary`, and the status that the counts and --strict give. */
exit_status conclude(session *self, const tally *counts, bool has_summary);

/* Appends `true`, `false`, or `null` for no verdict. */
void write_verdict(pm_buffer *out, pm_verdict verdict);
/* Appends the start of a line of --output json, up to its verdict. `line` may be zero. */
void begin_record(pm_buffer *out, const char *file, size_t line, pm_verdict verdict);
/* Appends the report's errors, in the form that errors in data have. */
void write_report_errors(pm_buffer *out, const pm_report *report, bool has_paths);

#endif
