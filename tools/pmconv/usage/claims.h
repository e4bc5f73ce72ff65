/* The names that plugins claim, from what pm_context_describe gives. */
#ifndef PMCONV_TOOL_CLAIMS_H
#define PMCONV_TOOL_CLAIMS_H

#include <pmconv/support.h>

/* The claims of a kind that are in force, as JSON objects. */
pm_list claims_of_kind(pm_arena *arena, const json_t *plugins, const char *kind);
/* The names of those that have the member `trait`, or lack it. Each lacks NULL. */
pm_list claimed_names(pm_arena *arena, const json_t *plugins, const char *kind, const char *trait,
                      bool has_it);

#endif
