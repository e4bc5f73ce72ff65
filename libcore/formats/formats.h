/* What the rest of libcore needs from the format table. */
#ifndef PM_FORMATS_FORMATS_H
#define PM_FORMATS_FORMATS_H

#include <pmconv/report.h>

/* Appends an object for each mapping, in the form of pm_context_describe. */
pm_status formats_describe(pm_context *context, json_t *plugins, pm_report *report);

#endif
