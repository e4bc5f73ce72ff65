/* Output transforms. Each edits the outlines at a path, as the program would edit its output. */
#ifndef PM_PLAN_TRANSFORM_H
#define PM_PLAN_TRANSFORM_H

#include "plugins/readers/plan/plan.h"

/* The outlines at the path in `at` that have one of the kinds, given as bits. Null passes through a
 * transform; anything else is a mistake. */
pm_list select_at(derivation *plan, outline *root, const site *at, unsigned kinds,
                  const char *wanted);
pm_list select_arrays(derivation *plan, outline *root, const site *at);
/* An array, a record or a single object, whose objects a transform edits. */
pm_list select_tables(derivation *plan, outline *root, const site *at);
outline *item_of(outline *table);
/* The objects that a table's items can be. Each must have the field in `key`, if that is given. */
pm_list rows_of(derivation *plan, outline *table, const site *at, const site *key);
/* Gives the name, if there is one, and returns the outline. */
outline *named(outline *shape, naming name);

/* `options` has passed the transform's settings. */
typedef void transformer(derivation *plan, outline *root, const site *options);

transformer index_by, group_by, nest, lookup, join_by;
extern const setting INDEX_BY[], GROUP_BY[], NEST[], LOOKUP[], JOIN_BY[];

#endif
