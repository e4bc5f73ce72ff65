/* Listing a folder in an order that no locale or file system changes. */
#ifndef PM_SUPPORT_FOLDER_H
#define PM_SUPPORT_FOLDER_H

#include <pmconv/support.h>

/* Appends the path of each entry that is not hidden. Returns an errno value, or zero. */
int folder_list(pm_arena *arena, const char *folder, pm_list *paths);
bool path_ends_with(const char *path, const char *suffix);

#endif
