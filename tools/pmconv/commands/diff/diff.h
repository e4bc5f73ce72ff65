/* The parts of `pmconv diff`. */
#ifndef PMCONV_TOOL_DIFF_H
#define PMCONV_TOOL_DIFF_H

#include "tools/pmconv/commands/commands.h"

typedef struct findings {
    json_t *changes;
    json_t *notes;
    bool is_incomplete; /* some files could not be compared */
    bool failed;        /* memory ran out */
} findings;

/* One side of a comparison. */
typedef struct version {
    const char *path;
    const json_t *files_by_id; /* of its folder, or NULL */
} version;

pm_schema *import_version(const session *self, version of, pm_report *report);
const char *mode_of(const session *self);
/* Each adds to `all`. */
void compare_files(session *self, version old_version, version new_version, findings *all);
void compare_folders(session *self, findings *all);
/* Prints the changes and the summary, and gives the status. */
exit_status show_findings(session *self, const findings *all);

#endif
