/* Jansson values seen as instances. */
#ifndef PM_JSON_EXACT_H
#define PM_JSON_EXACT_H

#include <pmconv/json.h>

/* A scalar that borrows from `value`, without padding. Of a container, only the kind and size. */
pm_value json_view(const json_t *value);

#endif
