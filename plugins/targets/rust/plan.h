/* What the checks ask of the plan. */
#ifndef PM_RUST_PLAN_H
#define PM_RUST_PLAN_H

#include "plugins/targets/rust/model.h"

extern const char *const RUST_SETTINGS[];
void rust_read_settings(rust_module *module);

const pm_node *plan_definition_of(const rust_module *module, const pm_shape *of);
const rust_type *plan_find(const rust_module *module, const pm_node *definition);
const char *plan_format_type(rust_module *module, const pm_constraint *format,
                             const pm_format_info *info);
bool plan_bound_matters(const pm_shape_view *view, const rust_plain *holder, bool is_max);
bool plan_divisor_matters(const json_t *divisor, const rust_plain *holder);

#endif
