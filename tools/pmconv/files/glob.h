/* Patterns for paths: `*`, `?` and `[...]` within a name, `**` for any folders, and `{a,b}`. */
#ifndef PMCONV_TOOL_GLOB_H
#define PMCONV_TOOL_GLOB_H

#include <pmconv/support.h>

/* A path's names, without the empty ones and ".". */
pm_list path_split(pm_arena *arena, const char *path);

typedef struct glob {
    pm_list names;
    /* The plain text at both ends of the last name, which rules most paths out at once. */
    pm_text head;
    pm_text tail;
    size_t fixed;          /* how many names follow the last `**` */
    bool reads_exceptions; /* `!(a|b)` */
} glob;

/* Takes braces and `!(` literally, as git does. Unless it is anchored, it may start in any folder.
 * NULL on failure. */
glob *glob_new(pm_arena *arena, const char *pattern, bool is_anchored);
/* Adds a glob for each way to choose among the braces. False when there are too many. */
bool globs_add(pm_list *globs, pm_arena *arena, const char *pattern, bool is_anchored);

/* Whether it matches the names from `first` on. */
bool glob_matches(const glob *self, const pm_list *path, size_t first);
bool globs_match(const pm_list *globs, const pm_list *path, size_t first);
/* Whether a part of one that starts with a dot matches this hidden name. */
bool globs_name_hidden(const pm_list *globs, const char *name);

#endif
