/* Fitting: writing a schema for a consumer that takes only part of JSON Schema, and moving data
 * between the two shapes. A profile, which is a JSON file, holds the consumer's rules. The manual's
 * page on profiles describes it. */
#ifndef PMCONV_KIT_FITTING_H
#define PMCONV_KIT_FITTING_H

#include <pmconv/plugin.h>

PM_BEGIN_DECLS

/* Registers a target that fits schemas to the profile at `path`, which is read on each use. Both
 * strings must last. */
PM_API pm_status pm_fit_register(pm_registrar *registrar, const char *name, const char *path);

/* The analysis "reshape", for a conversion to such a target. The question is {"values": [...],
 * "back": false}. The answer is {"results": [...]}, with {"valid", "value"} or {"valid", "errors"}
 * for each value. */
PM_API pm_status pm_fit_reshape(pm_conversion *conversion, const json_t *question, json_t **answer);

PM_END_DECLS

#endif
