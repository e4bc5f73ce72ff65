/* Writing to streams and files. Each function returns an errno value, or zero. */
#ifndef PMCONV_TOOL_OUTPUT_H
#define PMCONV_TOOL_OUTPUT_H

#include <pmconv/base.h>

int write_all(int descriptor, pm_text text);
/* Replaces the file in one step, so it is either whole and new or as it was. A link is followed,
 * and permissions are kept. A device or a pipe is written to directly. */
int replace_file(const char *path, pm_text text);

#endif
