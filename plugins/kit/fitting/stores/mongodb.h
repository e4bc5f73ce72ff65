/* MongoDB's $jsonSchema. The site of a test is not NULL while it applies to the whole document. */
#ifndef PM_FITTING_MONGODB_H
#define PM_FITTING_MONGODB_H

#include "plugins/kit/fitting/stores/store.h"

/* The schema of a member or an item. */
json_t *mongodb_part(store *self, const pm_shape *shape, way towards);
void mongodb_object(store *self, test *into);
/* The BSON type whose Extended JSON form the shape describes, as {"$oid": ...} does, or NULL. */
const char *mongodb_extended_type(const pm_shape_view *view);

#endif
