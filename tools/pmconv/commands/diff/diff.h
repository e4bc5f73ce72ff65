/* What the command does with comparisons. */
#ifndef PMCONV_TOOL_DIFF_H
#define PMCONV_TOOL_DIFF_H

#include "tools/pmconv/commands/commands.h"

/* Appends each change of a list for people, or for GitHub. */
void write_changes(pm_buffer *out, const json_t *changes, bool are_notes, style how);
/* Appends the list as JSON on one line. */
void write_changes_as_json(pm_buffer *out, const json_t *changes);

#endif
