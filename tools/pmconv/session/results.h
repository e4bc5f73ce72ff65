/* What `validate` and `check` say of each thing that they judge, and of all of them. */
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
exit_status tally_status(const tally *counts);
/* Appends a line such as "3 valid, 1 invalid, 0 unreadable", without its ending. */
void write_tally(pm_buffer *out, const tally *counts);
/* Ends a run: the summary when `has_summary`, and the status that the counts and --strict give. */
exit_status conclude(session *self, const tally *counts, bool has_summary);

/* Appends `true`, `false`, or `null` for no verdict. */
void write_verdict(pm_buffer *out, pm_verdict verdict);

#endif
