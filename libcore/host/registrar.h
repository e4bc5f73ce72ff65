/* Turning a plugin's descriptor into claims. */
#ifndef PM_HOST_REGISTRAR_H
#define PM_HOST_REGISTRAR_H

#include "libcore/host/context.h"

/* In place of a kind, for a file that is in no subfolder. */
#define TOP_FOLDER CLAIM_KIND_COUNT

#define PLUGIN_SUFFIX ".so"
#define MAPPING_SUFFIX ".formats.json"

/* NULL for the kinds that load at start. */
extern const char *const SUBFOLDERS[CLAIM_KIND_COUNT];

/* Starts a plugin, and sets `*started` to it with its claims; or leaves that alone, with a warning
 * unless it is disabled. Returns an error only for memory. */
pm_status registrar_start(pm_context *context, const pm_plugin *descriptor, ranked_path file,
                          claim_kind folder_kind, loaded_plugin **started, pm_report *report);
/* Enters its claims. Returns an error only for one that ties with another's, and for memory. */
pm_status registrar_enter(pm_context *context, loaded_plugin *plugin, pm_report *report);
/* Warns that the file was not loaded. */
pm_status registrar_refuse(pm_report *report, const char *path, const char *cause);
/* The claim in force. Exports need `target`; it is NULL for other kinds. */
const claim *registrar_claim(const pm_context *context, claim_kind kind, const char *name,
                             const char *target);
/* The claimed name that `name` is most likely a misspelling of, or NULL. Needs the lock. */
const char *claims_nearest(pm_context *context, claim_kind kind, const char *name);
/* Also notes that the name was met. */
bool registrar_is_disabled(const pm_context *context, const char *name);

enum { LONGEST_NAME = 120 };

/* Puts a claim in force, unless one of a better rank is. */
pm_status claims_enter(pm_context *context, claim *added, pm_report *report);
/* Whether a reader has the extension, or a loader the scheme. */
bool claim_serves(const claim *candidate, const char *word);

#endif
