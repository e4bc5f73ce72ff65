/* From shapes to types. Using a shape only queues its type, so planning does not recurse into the
 * schema, and a cycle needs no care yet. */
#ifndef PM_RUST_PLAN_H
#define PM_RUST_PLAN_H

#include "plugins/targets/rust/model.h"

/* --- settings.c */

extern const char *const RUST_SETTINGS[];
void rust_read_settings(rust_module *module);

/* --- plan.c */

/* Plans the root, the definitions and all that they use. */
void rust_plan(rust_module *module);
/* The definition that a shape is or restates, or NULL. */
const pm_node *plan_definition_of(const rust_module *module, const pm_shape *of);
/* The type of a definition that has one, or NULL. */
const rust_type *plan_find(const rust_module *module, const pm_node *definition);
/* The type of a shape, which every use of that shape shares. */
rust_type *plan_type(rust_module *module, rust_type *parent, const pm_shape *of, pm_text hint);
/* A type of the parent's own, for the same shape. The caller plans it. */
rust_type *plan_piece(rust_module *module, rust_type *parent, const char *hint);
rust_part *plan_add(rust_module *module, pm_list *parts, rust_type *type);
/* Adds the type of a shape as a part of `parent`. */
rust_part *plan_part(rust_module *module, rust_type *parent, const pm_shape *of, pm_text hint);
void plan_plain(rust_type *type, const rust_plain *plain);
/* Makes `type` the wrapper of that kind around a new piece, and returns the piece. */
rust_type *plan_wrap(rust_module *module, rust_type *type, rust_kind kind, const char *hint);
/* Makes it a checked type when `is_needed` or it has refinements. Returns what is left to plan. */
rust_type *plan_checks(rust_module *module, rust_type *type, bool is_needed, const char *hint);
/* "string", "object" and so on, when the kinds are those of one JSON type; else NULL. */
const char *plan_kind_name(unsigned kinds);

/* --- plan_scalar.c */

/* The type that a mapping gives it, or NULL. Notes the crate, and declares the mapping's loss. */
const char *plan_format_type(rust_module *module, const pm_constraint *format,
                             const pm_format_info *info);
/* False unless a mapping gives a format of this type a Rust type. */
bool plan_format(rust_module *module, rust_type *type);
void plan_number(rust_module *module, rust_type *type);
void plan_string(rust_module *module, rust_type *type);
/* Adds a variant for each listed value that is new and not `null`. */
void plan_variants(rust_module *module, pm_list *variants, pm_value_set *seen, const pm_shape *list,
                   const pm_shape *written);
/* An enum of the values that the shapes list. */
void plan_values(rust_module *module, rust_type *type, const pm_shape *const *lists, size_t count);
/* Whether a bound or a divisor refuses some value of the type. */
bool plan_bound_matters(const pm_shape_view *view, const rust_plain *holder, bool is_max);
bool plan_divisor_matters(const json_t *divisor, const rust_plain *holder);

/* --- plan_container.c */

void plan_array(rust_module *module, rust_type *type);
void plan_object(rust_module *module, rust_type *type);
/* A struct, without the member `omitted` if its bytes are given. */
void plan_struct(rust_module *module, rust_type *type, pm_text omitted);
/* It has a rule that neither fields nor maps can hold. */
bool plan_object_has_checks(const pm_shape_object *object);

/* --- branches.c */

typedef struct rust_branch {
    const pm_shape *whole;
    const pm_shape *written;
    pm_text label;
    bool is_joint; /* it stands for several that overlap */
} rust_branch;

typedef enum rust_overlap { OVERLAP_NONE, OVERLAP_ALLOWED, OVERLAP_REFUSED } rust_overlap;

typedef struct rust_branches {
    pm_list each;
    rust_overlap overlap;
    bool has_leftovers; /* other unions passed into the branches */
} rust_branches;

static inline rust_branch *branch_at(const rust_branches *branches, size_t index) {
    return branches->each.items[index];
}

/* Its branches say what a value is made of, where the rest of the view does not. */
bool branches_select_shape(const pm_shape_view *view, const pm_shape_refinement *refinement);
/* The branches that the type's unions come to. False when there are none, or too many. */
bool branches_find(rust_module *module, const rust_type *type, rust_branches *found);
void branches_add(rust_module *module, rust_branches *branches, rust_branch added);

/* --- labels.c */

/* Gives each branch the words that best tell it from the others. */
void branches_label(rust_module *module, const rust_branches *branches);
pm_text label_of_value(rust_module *module, const json_t *value);

/* --- plan_union.c */

/* False when none of the refinements is to be an enum. */
bool plan_union(rust_module *module, rust_type *type);
/* Gives a checked type a way to read each branch that says more than its part does. */
void plan_accessors(rust_module *module, rust_type *type);
/* A variant for each branch, in the order to try them. */
void plan_untagged(rust_module *module, rust_type *type, const rust_branches *branches);

/* --- plan_overlap.c */

/* An enum of the combinations of branches that a value can match. False when they are many. */
bool plan_combinations(rust_module *module, rust_type *type, const rust_branches *branches);

#endif
