/* Attaching messages, C callbacks and embedded schemas to the imported model. */
#ifndef PM_BUILDER_ATTACH_H
#define PM_BUILDER_ATTACH_H

#include "libcore/builder/building.h"

void attach_all(building *run, json_t *document, pm_schema *schema);

#endif
