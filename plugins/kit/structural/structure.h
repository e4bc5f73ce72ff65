/* The planner for structural languages.
 *
 *   planning.c   a form for each shape: its JSON types, with their items and members
 *   refine.c     which union becomes the form itself, and what is left as a check
 *   order.c      which forms are declared, and in which order
 *   native.c     what the native style changes
 *   examples.c   in that style, the members that only examples have
 *   query.c      what a printer reads
 *
 * Definitions are declared under a name, and so are forms that are recursive, deep, or large and
 * shared. That bounds both a printer's recursion and the size of its output. */
#ifndef PM_KIT_STRUCTURAL_STRUCTURE_H
#define PM_KIT_STRUCTURAL_STRUCTURE_H

#include <pmconv/kit/structural.h>

#include "plugins/kit/types/internal.h"

enum { SECTION_COUNT = PM_IN_REMAINDERS + 1 };

/* The use stands twice in the text, as a member does in an index signature. */
enum { USE_REPEATED = 1 << 24 };

/* Where a shape is used. */
typedef struct site {
    pm_text hint;         /* for a name, should it need one */
    unsigned context;     /* the kinds that can occur here; it may treat others in any way */
    const pm_shape *base; /* without guards: the object that it will be intersected with, or NULL */
} site;

typedef struct structure {
    pm_form form;
    unsigned context;
    const pm_shape *base;
    pm_list sections[SECTION_COUNT]; /* of its uses */
    pm_list checks;
    pm_list mappings;
    const pm_constraint *one_of;
    pm_map *members; /* its uses by name, once that is asked */
    bool has_implied_type;
    bool serves_operations; /* it is no part of the document's own named schemas */
    pm_list shown;          /* uses for the members that only its examples have */

    /* For ordering */
    unsigned inferred_depth; /* of the recursive forms down to the stated ones */
    size_t use_count, weight, height, breadth;
} structure;

typedef struct structural_plan {
    pm_list mappings;
} structural_plan;

static inline structure *structure_of(const pm_form *form) { return (structure *)form; }
static inline bool has_guards(const pm_types *plan) { return has_feature(plan, PM_HAS_GUARDS); }

/* --- A planner's steps, in order */

void structural_plan_forms(pm_types *plan);
void structural_describe(pm_types *plan);
void structural_order(pm_types *plan);
void structural_make_native(pm_types *plan);
void structural_add_shown_members(pm_types *plan);

/* --- Between them */

/* Adds a use of the shape to the parent's uses and to `list`. Its form is only queued. */
pm_use *structural_use(pm_form *parent, pm_list *list, const pm_shape *of, site where);
/* The member that a planned object lists, or NULL. */
const pm_use *structural_member(const pm_form *form, pm_text name);
/* Makes the form a union along one refinement, and returns that; or NULL. */
const pm_shape_refinement *structural_split(pm_form *of);
void structural_check(pm_form *of, const pm_shape_refinement *refinement);
/* NULL when memory runs out. */
pm_form_check *structural_add_check(pm_form *of, pm_shape_rule kind, const pm_constraint *source,
                                    const pm_list *branches);

#endif
