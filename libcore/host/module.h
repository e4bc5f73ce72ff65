/* Opening one shared object with libltdl. */
#ifndef PM_HOST_MODULE_H
#define PM_HOST_MODULE_H

#include <pmconv/plugin.h>

/* In place of a size, for a file that is unchanged since it last loaded. */
#define KNOWN_TO_BE_WHOLE (UINT64_MAX - 1)

/* Returns the descriptor of the plugin at an absolute path, or NULL with the cause and any
 * errno. The module stays open until the arena is freed. */
const pm_plugin *module_open(pm_arena *arena, const char *path, uint64_t size, const char **cause,
                             int *error);

#endif
