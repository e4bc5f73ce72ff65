/* The index of a plugin directory: what its plugins claim, so that a run can leave closed those
 * that its schema does not need.
 *
 * Only keywords and dialects wait like this. Each gets a stand-in handler that holds no more than
 * the index says, and every look-up opens the plugin before it hands the handler out. The index is
 * used only when no other directory has a plugin and none is disabled, so it never has to foresee
 * ranks or gaps; and only while it lists exactly the plugins there, by size and time. */
#ifndef PM_HOST_INDEX_H
#define PM_HOST_INDEX_H

#include <pmconv/index.h>

#include "libcore/host/context.h"

#define INDEX_NAME "plugins.index"

/* One for each plugin, in the order of their paths. */
typedef struct index_entry {
    loaded_plugin *waiting; /* with stand-ins for its claims; NULL when it must load at start */
} index_entry;

/* NULL when the index is missing, stale or damaged. `entries` are the folder's paths. */
const index_entry *index_read(pm_context *context, ranked_path folder, const pm_list *entries);
/* Appends what changes when a file is replaced. False when it would not be loaded. */
bool index_write_stamp(pm_buffer *out, const char *path);

#endif
