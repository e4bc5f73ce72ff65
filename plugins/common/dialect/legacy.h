/* The older spellings that several dialects share. Each handler's `import` restates its keyword
 * under 2020-12 ids, and the `respell` function beside it goes the other way. */
#ifndef PM_COMMON_LEGACY_H
#define PM_COMMON_LEGACY_H

#include <pmconv/plugin.h>

static inline const char *check_boolean(const json_t *operand) {
    return json_is_boolean(operand) ? NULL : "true or false";
}

/* An id whose fragment is an anchor. */
extern const pm_keyword legacy_id;
extern const pm_keyword legacy_anchor;
void respell_anchors(const pm_conversion *conversion, pm_node *node);

/* `items` as a schema or a tuple, and `additionalItems`. */
extern const pm_keyword legacy_items;
extern const pm_keyword legacy_additional_items;
void respell_tuples(pm_node *node);

extern const pm_keyword legacy_dependencies;
void respell_dependencies(pm_node *node);

/* Booleans that make `minimum` and `maximum` exclusive. */
extern const pm_keyword legacy_exclusive_minimum;
extern const pm_keyword legacy_exclusive_maximum;
void respell_bounds(pm_node *node);

/* `type`, where 1.0 is no integer. */
extern const pm_keyword legacy_type;
/* True for the name of one of the seven types, or a list of some. */
bool are_type_names(const json_t *types);
/* Writes counts such as 2.0 as plain integers, and drops a `required` that is empty. */
void respell_strict_values(pm_node *node);

/* Older meta-schemas want an `enum` that is neither empty nor repeats a value. */
void respell_enum(pm_node *node);
#define LEGACY_ENUM_SCHEMA "{\"type\":\"array\",\"minItems\":1,\"uniqueItems\":true}"

/* All that draft-06 and draft-07 need. */
void respell_before_2019(pm_conversion *conversion, pm_node *node);

/* Drops an anchor that holds anything but letters and the characters given. */
void drop_unfit_anchors(pm_node *node, const char *may_start, const char *may_follow);

static inline void respell_anchors_of_2020(pm_node *node) {
    drop_unfit_anchors(node, "_", "0123456789-._");
}

#endif
