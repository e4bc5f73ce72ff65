/* Planning for languages that name their types, such as Rust, Go and Python.
 *
 * A shape becomes the narrowest form that the language has. Where that holds too much, it is put
 * inside a guarded form: {"type": "string", "maxLength": 9} is GUARDED(STRING). The steps are
 *
 *   plan.c ... unions.c   make a form for each shape
 *   simplify.c            gives guarded forms their guards, or declares those as losses
 *   share.c               in the native style, keeps one of equal forms
 *   declare.c, boxes.c    choose what has a name, the order, and what is held by pointer
 *   naming.c, use_names.c */
#ifndef PM_KIT_NOMINAL_H
#define PM_KIT_NOMINAL_H

#include "plugins/kit/types/internal.h"

/* --- plan.c */

/* The form of a shape, which every use of that shape shares. */
pm_form *plan_form(pm_form *parent, const pm_shape *of, pm_text hint);
/* A form of the parent's own, for the same shape. The caller plans it. */
pm_form *plan_piece(pm_form *parent, const char *hint);
pm_use *plan_add(pm_form *parent, pm_form *part);
/* Adds the form of a shape to the parent's uses. */
pm_use *plan_use(pm_form *parent, const pm_shape *of, pm_text hint);
/* Makes `form` the wrapper of that kind around a new piece, and returns the piece. */
pm_form *plan_wrap(pm_form *form, pm_form_kind kind, const char *hint);
/* Makes it a guarded form when `is_needed` or it has refinements. Returns what is left to plan. */
pm_form *plan_guards(pm_form *form, bool is_needed, const char *hint);
/* For what the language has no form for: any value, with guards for all of the shape. */
void plan_opaque(pm_form *form);
/* Its values are listed, and nothing else is left to check. */
bool is_plain_list(const pm_shape_view *view);

/* Release 1.0 named it, and programs rely on that. */
static inline bool has_former_names(const pm_form *form) {
    return has_feature(form->plan, PM_HAS_FORMER_NAMES) && !form->plan->is_native && !form->is_late;
}

static inline void set_label(pm_use *use, pm_text label) { use->label = use->former_label = label; }
static inline void set_hint(pm_form *form, pm_text hint) { form->hint = form->former_hint = hint; }

/* --- scalars.c */

/* False unless a format of this form has a type in the language. */
bool plan_format(pm_form *form);
void plan_number(pm_form *form);
void plan_string(pm_form *form);

/* --- values.c */

/* Adds a use for each listed value that is new and not `null`. */
void plan_variants(pm_types *plan, pm_list *variants, pm_value_set *seen, const pm_shape *list,
                   const pm_shape *written);
/* An enum of the values that the shapes list. */
void plan_values(pm_form *form, const pm_shape *const *lists, size_t count);
pm_text label_of_value(pm_types *plan, const json_t *value);

/* --- arrays.c and objects.c */

void plan_array(pm_form *form);
void plan_object(pm_form *form);
/* A record, without the member `omitted` if its bytes are given. */
void plan_record(pm_form *form, pm_text omitted);
/* It has a rule that the language's records and maps cannot hold. */
bool object_needs_guards(const pm_types *plan, const pm_shape_object *object);

/* --- branches.c */

/* A reference whose tag, the member, must be none of some values. */
typedef struct bar {
    pm_text member;
    const json_t *values; /* all that it may refuse */
    const pm_shape *target;
} bar;

typedef struct branch {
    const pm_shape *whole;
    const pm_shape *written;
    pm_text label;
    pm_text former_label;
    bool is_joint; /* it stands for several that overlap */
    bar bar;
    const pm_shape *unbarred; /* the whole without its bar; NULL when it has none */
    pm_list tags;             /* that name it, once the bars are lifted */
} branch;

typedef enum overlap { OVERLAP_NONE, OVERLAP_ALLOWED, OVERLAP_REFUSED } overlap;

typedef struct branch_list {
    pm_list each;
    overlap overlap;
    bool has_leftovers; /* other unions passed into the branches */
    pm_text tag;        /* once the bars are lifted */
} branch_list;

static inline branch *branch_at(const branch_list *branches, size_t index) {
    return branches->each.items[index];
}

/* Its branches say what a value is made of, where the rest of the view does not. */
bool branches_select_shape(const pm_shape_view *view, const pm_shape_refinement *refinement);
/* The branches that the form's unions come to. False when there are none, or too many. */
bool branches_find(const pm_form *form, branch_list *found);
void branches_add(pm_types *plan, branch_list *branches, branch added);

/* --- discriminators.c */

/* All zeros when the branch has none. */
bar bar_of(pm_types *plan, const pm_shape *written);
/* False when there are none, or a tag would leave several branches. */
bool branches_lift_bars(pm_types *plan, branch_list *branches);

/* --- labels.c */

/* Gives each branch the words that best tell it from the others. */
void branches_label(const pm_form *form, const branch_list *branches);

/* --- unions.c and tags.c */

/* False when none of the refinements is to be a union. */
bool plan_union(pm_form *form);
/* A variant for each branch, in the order to try them. */
void plan_untagged(pm_form *form, const branch_list *branches);
pm_use *plan_branch(pm_form *form, const branch_list *branches, const branch *each);
/* False when no tag tells the branches apart, in a way that the language has. */
bool plan_tagged(pm_form *form, const branch_list *branches, const pm_shape *const *wholes);
/* Gives a guarded form a way to read each branch that says more than the form that it holds. */
void plan_views(pm_form *form);

/* --- overlap.c */

/* A union of the combinations of branches that a value can match. False when they are many. */
bool plan_combinations(pm_form *form, const branch_list *branches);

/* --- The later steps */

/* Marks the forms that no definition leads to, and counts the uses of the others. */
void nominal_find_unused(pm_types *plan);
void nominal_simplify(pm_types *plan);
void nominal_share(pm_types *plan);
void nominal_declare(pm_types *plan);
void nominal_box(pm_types *plan);
void nominal_name(pm_types *plan);
void nominal_name_uses(pm_types *plan);

#endif
