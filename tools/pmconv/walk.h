/* Turning operands into a list of files. */
#ifndef PMCONV_TOOL_WALK_H
#define PMCONV_TOOL_WALK_H

#include "tools/pmconv/session.h"

typedef struct file_list {
    pm_list paths;
    size_t unreadable_folders; /* each has been complained of */
} file_list;

/* Lists the operands from `first` on. A folder stands for the files below it that have a known
 * extension, in byte order, without hidden entries, linked folders and the file `left_out`.
 * False when memory runs out. */
bool list_files(session *self, size_t first, const char *left_out, file_list *files);

#endif
