/* Paths for people, such as $.lines[0]["unit price"]. */
#ifndef PM_VALIDATE_PATH_H
#define PM_VALIDATE_PATH_H

#include <pmconv/support.h>

/* Appends the step to a member. */
void write_path_key(pm_buffer *out, pm_text name);

#endif
