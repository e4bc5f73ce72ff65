/* The parts of `pmconv convert`. */
#ifndef PMCONV_TOOL_CONVERT_H
#define PMCONV_TOOL_CONVERT_H

#include "tools/pmconv/commands/commands.h"

/* Imports the first operand, or with `paths` those files as one collection, and writes one result
 * to `out`, which may be NULL. */
exit_status convert_to_file(session *self, const pm_convert_options *options,
                            const char *const *paths, const char *out);
exit_status convert_folder(session *self, pm_convert_options options);

/* False when memory runs out. */
bool convert_options_of(const arguments *given, pm_convert_options *options);
pm_import_options import_options_for(const session *self, const pm_convert_options *options);
/* Converts to a target that writes JSON. NULL on failure. */
json_t *convert_to_json(session *self, const pm_schema *schema, const pm_convert_options *options,
                        pm_report *report);

/* Gives the losses in the session's report their witnesses, where `converted` is `source` in a
 * dialect. It does nothing for other targets, and without --report. */
void find_witnesses_of_losses(session *self, const pm_schema *source, const pm_buffer *converted);

#endif
