/* Running a pass outside a conversion. */
#ifndef PM_EXPORT_PASSES_H
#define PM_EXPORT_PASSES_H

#include <pmconv/base.h>

/* Makes each schema ask only for the members that travel in its direction. */
#define DIRECTION_PASS "direction"

/* For a schema that is still being imported, and so is not shared. */
pm_status run_pass_in_place(pm_schema *schema, const char *name, pm_report *report);

#endif
