/* Adding keywords to a JSON object. */
#ifndef PM_BUILDER_CONJOIN_H
#define PM_BUILDER_CONJOIN_H

#include "libcore/builder/building.h"

/* Makes a keyword apply to `object` beside whatever is there. Returns the object that now holds
 * it. The step, if any, says whether the value may be merged with an earlier one. */
json_t *conjoin(building *run, json_t *object, const char *keyword, json_t *value,
                const pm_spec *step);
/* The same for one member of `properties` or `patternProperties`. */
void conjoin_member(building *run, json_t *object, const char *keyword, pm_text name,
                    json_t *value);
/* A new empty object in the `allOf` of `object`. */
json_t *new_conjunct(building *run, json_t *object);

#endif
