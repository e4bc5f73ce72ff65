/* Turning operands into a list of files. */
#ifndef PMCONV_TOOL_WALK_H
#define PMCONV_TOOL_WALK_H

#include "tools/pmconv/files/catalog.h"
#include "tools/pmconv/files/location.h"

typedef struct file_list {
    pm_list paths;
    pm_list schemas;           /* with a catalog: what it gives for each path, or NULL */
    size_t unreadable_folders; /* each has been complained of */
} file_list;

/* Lists the operands. A folder stands for the files below it that have a known
 * extension, or those that --include and --exclude choose, in byte order. It leaves out linked
 * folders, hidden entries that no pattern names, and the file or folder `left_out`. False when
 * memory runs out. */
bool list_files(session *self, pm_list operands, const char *left_out, file_list *files);
/* The same for --auto, which honours .gitignore, and takes hidden files and every syntax. */
bool list_project_files(session *self, const catalog *known, file_list *files);

/* Gives a hint when --include or --exclude was given, and no operand is a folder. */
void tell_of_idle_patterns(const session *self);

#endif
