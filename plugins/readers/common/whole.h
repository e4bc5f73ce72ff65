/* The reader's callbacks for a syntax in which a file is one instance. */
#ifndef PM_READERS_WHOLE_H
#define PM_READERS_WHOLE_H

#include "plugins/readers/common/cursor.h"

/* Builds the instance from the text between the cursor and `end`. */
typedef bool whole_parser(cursor *in, const char *end, pm_source *source, pm_tree *tree);

void *whole_open(pm_context *context, pm_source *source, whole_parser *parse);
pm_step whole_next(void *state, pm_tree *tree, pm_report *report);
void whole_close(void *state);

#endif
