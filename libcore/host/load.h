/* Loading one file of a plugin directory, at start or when it is first needed. */
#ifndef PM_HOST_LOAD_H
#define PM_HOST_LOAD_H

#include "libcore/host/context.h"

#define NOT_ADMITTED UINT64_MAX

extern const char ANYONE_CAN_WRITE[];

/* Warns that a file or folder is not loaded. For a lack of resources that is an error. */
pm_status load_refuse(int error, const char *path, const char *cause, pm_report *report);
/* Sets `*size` if the file is one that may be loaded. */
pm_status load_admit(const char *path, uint64_t *size, pm_report *report);
/* Opens the file, and then does as registrar_start. */
pm_status load_plugin(pm_context *context, ranked_path file, claim_kind folder_kind,
                      loaded_plugin **started, pm_report *report);

#endif
