/* Mistakes in a plugin that show only beside the other plugins. Each is one hint that names its
 * file, and harms only the schemas that use the handler. */
#ifndef PM_HOST_AUDIT_H
#define PM_HOST_AUDIT_H

#include "libcore/host/context.h"

/* Takes a malformed `value_schema` out of its keyword, which then refuses every value. */
pm_status audit_keywords(pm_context *context, pm_report *report);
/* Exports for a keyword or a target that nothing provides. Runs again once targets have loaded. */
pm_status audit_exports(pm_context *context, pm_report *report);

#endif
