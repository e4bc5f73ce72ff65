/* The rules of .gitignore files. */
#ifndef PMCONV_TOOL_IGNORE_H
#define PMCONV_TOOL_IGNORE_H

#include <pmconv/support.h>

/* Adds the rules of a file, if it can be read, for the folder that is so many names deep. */
void ignore_read(pm_list *rules, pm_arena *arena, const char *file, size_t depth);
/* Adds those that a folder has from the repository around it, given the names of its real path. */
void ignore_read_above(pm_list *rules, pm_arena *arena, const pm_list *folder);
/* For the names of a real path, whose folders are not ignored. The last rule to match decides. */
bool is_ignored(const pm_list *rules, const pm_list *path, bool is_folder);

#endif
