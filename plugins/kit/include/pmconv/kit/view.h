/* The two-phase view of a shape. A value is accepted exactly when
 *
 *   1. its kind is in `kinds`, it is among `values` if they are `listed`, and it meets the slot of
 *      its type and the `formats`; and
 *   2. it meets every refinement.
 *
 * A type is ruled out (not in `kinds`), open (not in `constrained`) or constrained. The two kinds
 * of integer always go together. No shape or slot pointer is NULL: what is unconstrained is a
 * shape for which pm_shape_is_any holds. Lists keep the author's order.
 *
 * pm_shape_view and its four slots may gain members at their end, so reach them only through the
 * kit's pointers. The other structs stand in arrays or by value, and are fixed for good. */
#ifndef PMCONV_KIT_VIEW_H
#define PMCONV_KIT_VIEW_H

#include <pmconv/json.h>
#include <pmconv/model.h>

PM_BEGIN_DECLS

typedef struct pm_shape pm_shape;

#define PM_SHAPE_UNBOUNDED UINT64_MAX

/* Both ends are included. A count past 63 bits is held as PM_SHAPE_UNBOUNDED. */
typedef struct pm_shape_range {
    uint64_t min;
    uint64_t max;
} pm_shape_range;

typedef struct pm_shape_bound {
    const json_t *value; /* an exact number (see json.h), or NULL for no bound */
    bool exclusive;
} pm_shape_bound;

/* Integers only, when PM_FRACTION is not among the kinds. */
typedef struct pm_shape_number {
    pm_shape_bound min;
    pm_shape_bound max;
    const json_t *const *multiples; /* all apply; joined into one where that is cheap */
    size_t multiple_count;
} pm_shape_number;

typedef struct pm_shape_string {
    pm_shape_range length;   /* in code points */
    const pm_text *patterns; /* ECMA-262; all must match */
    size_t pattern_count;
} pm_shape_string;

typedef struct pm_shape_contains {
    const pm_shape *item;
    pm_shape_range count;
} pm_shape_contains;

typedef struct pm_shape_array {
    pm_shape_range length; /* `max` takes account of a position or rest that accepts nothing */
    const pm_shape *const *positions;
    size_t position_count;
    const pm_shape *rest; /* the items after the positions */
    bool unique;
    const pm_shape_contains *contains;
    size_t contains_count;
} pm_shape_array;

typedef struct pm_shape_member {
    pm_text name;
    /* All that applies to it, from patterns and other nodes' `additionalProperties` too. A
     * forbidden member has an empty shape. */
    const pm_shape *value;
    bool required;
    bool declared; /* it stands in some `properties`, and not only in `required` */
} pm_shape_member;

typedef struct pm_shape_pattern {
    pm_text pattern;
    const pm_shape *value;
} pm_shape_pattern;

/* An `additionalProperties` that only some of the patterns escape. It is rare. */
typedef struct pm_shape_remainder {
    const pm_text *except;
    size_t except_count;
    const pm_shape *value;
} pm_shape_remainder;

/* When the member `name` is present, so are `required`, and the object matches `whole`. */
typedef struct pm_shape_dependency {
    pm_text name;
    const pm_text *required;
    size_t required_count;
    const pm_shape *whole;
} pm_shape_dependency;

/* A member in `members` has to match its own shape and nothing else. Any other has to match each
 * pattern that fits its name, `rest` if none does, and each remainder that does not except it. */
typedef struct pm_shape_object {
    pm_shape_range size;
    const pm_shape_member *members;
    size_t member_count;
    const pm_shape_pattern *patterns;
    size_t pattern_count;
    const pm_shape *rest; /* empty for a closed object */
    const pm_shape_remainder *remainders;
    size_t remainder_count;
    const pm_shape *names; /* every name, as a string, matches it */
    const pm_shape_dependency *dependencies;
    size_t dependency_count;
} pm_shape_object;

typedef enum pm_shape_rule {
    PM_SHAPE_ANY_OF,
    PM_SHAPE_ONE_OF,
    PM_SHAPE_NOT,       /* one branch */
    PM_SHAPE_CONDITION, /* three branches: if, then, else */
    PM_SHAPE_ALSO,      /* one branch, which must match too; only past the budget */
    /* No branches; read `source`. Keywords of other plugins, `unevaluated*`, asserted content, and
     * references that are unresolved or have several candidates. */
    PM_SHAPE_OTHER
} pm_shape_rule;

typedef struct pm_shape_refinement {
    pm_shape_rule rule;
    const pm_constraint *source;     /* may be NULL for PM_SHAPE_ALSO and complements */
    const pm_shape *const *branches; /* as written, without the rest of the shape */
    size_t branch_count;
} pm_shape_refinement;

typedef struct pm_shape_view {
    unsigned kinds;       /* a PM_MASK; zero when the shape is known to be empty */
    unsigned constrained; /* those of `kinds` whose slot says something */
    /* From `enum` and `const`: distinct, and without those that the rest refuses. When the rest is
     * known to accept them all, as is usual, the slots are open and nothing else is left. */
    bool listed;
    const json_t *const *values;
    size_t value_count;
    const pm_shape_number *number;
    const pm_shape_string *string;
    const pm_shape_array *array;
    const pm_shape_object *object;
    /* The asserted formats; each operand is a name. Where one has a pm_constraint_expansion, that
     * is folded into this view already. */
    const pm_constraint *const *formats;
    size_t format_count;
    const pm_shape_refinement *refinements;
    size_t refinement_count;
} pm_shape_view;

/* Worked out on first use. It lives as long as the set of shapes. */
PM_API const pm_shape_view *pm_shape_view_of(const pm_shape *of);

/* The constraints with that id that went into the view, by index, then NULL. For loss reports. */
PM_API const pm_constraint *pm_shape_source(const pm_shape *of, const char *id, size_t index);

/* The least and the greatest integer within the bounds. Each is false when there is no such bound
 * or the integer does not fit. */
PM_API bool pm_shape_least_integer(const pm_shape_number *number, int64_t *least);
PM_API bool pm_shape_greatest_integer(const pm_shape_number *number, int64_t *greatest);

PM_END_DECLS

#endif
