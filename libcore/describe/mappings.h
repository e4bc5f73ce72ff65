/* The format mappings, for pm_context_describe. */
#ifndef PM_DESCRIBE_MAPPINGS_H
#define PM_DESCRIBE_MAPPINGS_H

#include <pmconv/report.h>

/* Appends an object for each mapping, in the form of pm_context_describe. */
pm_status describe_mappings(pm_context *context, json_t *plugins, pm_report *report);

#endif
