/* Writing to streams and files. Each function returns an errno value, or zero. */
#ifndef PMCONV_TOOL_OUTPUT_H
#define PMCONV_TOOL_OUTPUT_H

#include <pmconv/base.h>

int write_all(int descriptor, pm_text text);
/* Replaces the file in one step, so it is either whole and new or as it was. A link is followed,
 * and permissions are kept. A device or a pipe is written to directly. */
int replace_file(const char *path, pm_text text);

typedef struct new_file {
    const char *path;
    pm_text text;
} new_file;

/* The same for ordinary files, of which none is replaced until all have been written. It makes
 * the folders that they need. On failure, `*failed` is the path at fault. */
int replace_files(const new_file *files, size_t count, const char **failed);

#endif
