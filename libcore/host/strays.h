/* Plugins and mappings in subfolders from which they are never loaded. */
#ifndef PM_HOST_STRAYS_H
#define PM_HOST_STRAYS_H

#include "libcore/host/context.h"

typedef enum stray_places { IN_OUR_SUBFOLDERS = 1, IN_OTHER_SUBFOLDERS = 2 } stray_places;

/* Gives a hint for each. `entries` are the paths at the top of a plugin directory. */
pm_status strays_report(pm_context *context, const pm_list *entries, unsigned places,
                        pm_report *report);

#endif
