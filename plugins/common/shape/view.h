/* The two-phase view of a shape. A value is accepted exactly when
 *
 *   1. its kind is in `kinds`, it is among `values` if they are `listed`, and it meets the slot of
 *      its type and the `formats`; and
 *   2. it meets every refinement.
 *
 * A type is ruled out (not in `kinds`), open (not in `constrained`) or constrained. The two kinds
 * of integer always go together. No shape or slot pointer is NULL: what is unconstrained is a
 * shape for which shape_is_any holds. Lists keep the author's order. */
#ifndef PM_COMMON_SHAPE_VIEW_H
#define PM_COMMON_SHAPE_VIEW_H

#include <pmconv/json.h>
#include <pmconv/model.h>

PM_BEGIN_DECLS

typedef struct shape shape;

#define SHAPE_UNBOUNDED UINT64_MAX

/* Both ends are included. A count past 63 bits is held as SHAPE_UNBOUNDED. */
typedef struct shape_range {
    uint64_t min;
    uint64_t max;
} shape_range;

typedef struct shape_bound {
    const json_t *value; /* an exact number (see json.h), or NULL for no bound */
    bool exclusive;
} shape_bound;

/* Integers only, when PM_FRACTION is not among the kinds. */
typedef struct shape_number {
    shape_bound min;
    shape_bound max;
    const json_t *const *multiples; /* all apply; joined into one where that is cheap */
    size_t multiple_count;
} shape_number;

typedef struct shape_string {
    shape_range length;      /* in code points */
    const pm_text *patterns; /* ECMA-262; all must match */
    size_t pattern_count;
} shape_string;

typedef struct shape_contains {
    const shape *item;
    shape_range count;
} shape_contains;

typedef struct shape_array {
    shape_range length; /* `max` takes account of a position or rest that accepts nothing */
    const shape *const *positions;
    size_t position_count;
    const shape *rest; /* the items after the positions */
    bool unique;
    const shape_contains *contains;
    size_t contains_count;
} shape_array;

typedef struct shape_member {
    pm_text name;
    /* All that applies to it, from patterns and other nodes' `additionalProperties` too. A
     * forbidden member has an empty shape. */
    const shape *value;
    bool required;
    bool declared; /* it stands in some `properties`, and not only in `required` */
} shape_member;

typedef struct shape_pattern {
    pm_text pattern;
    const shape *value;
} shape_pattern;

/* An `additionalProperties` that only some of the patterns escape. It is rare. */
typedef struct shape_remainder {
    const pm_text *except;
    size_t except_count;
    const shape *value;
} shape_remainder;

/* When the member `name` is present, so are `required`, and the object matches `whole`. */
typedef struct shape_dependency {
    pm_text name;
    const pm_text *required;
    size_t required_count;
    const shape *whole;
} shape_dependency;

/* A member in `members` has to match its own shape and nothing else. Any other has to match each
 * pattern that fits its name, `rest` if none does, and each remainder that does not except it. */
typedef struct shape_object {
    shape_range size;
    const shape_member *members;
    size_t member_count;
    const shape_pattern *patterns;
    size_t pattern_count;
    const shape *rest; /* empty for a closed object */
    const shape_remainder *remainders;
    size_t remainder_count;
    const shape *names; /* every name, as a string, matches it */
    const shape_dependency *dependencies;
    size_t dependency_count;
} shape_object;

typedef enum shape_rule {
    SHAPE_ANY_OF,
    SHAPE_ONE_OF,
    SHAPE_NOT,       /* one branch */
    SHAPE_CONDITION, /* three branches: if, then, else */
    SHAPE_ALSO,      /* one branch, which must match too; only past the budget */
    /* No branches; read `source`. Keywords of other plugins, `unevaluated*`, asserted content, and
     * references that are unresolved or have several candidates. */
    SHAPE_OTHER
} shape_rule;

typedef struct shape_refinement {
    shape_rule rule;
    const pm_constraint *source;  /* may be NULL for SHAPE_ALSO and complements */
    const shape *const *branches; /* as written; union.h joins them with the rest of the shape */
    size_t branch_count;
} shape_refinement;

typedef struct shape_view {
    unsigned kinds;       /* a PM_MASK; zero when the shape is known to be empty */
    unsigned constrained; /* those of `kinds` whose slot says something */
    /* From `enum` and `const`: distinct, and without those that the rest refuses. When the rest is
     * known to accept them all, as is usual, the slots are open and nothing else is left. */
    bool listed;
    const json_t *const *values;
    size_t value_count;
    const shape_number *number;
    const shape_string *string;
    const shape_array *array;
    const shape_object *object;
    /* The asserted formats; each operand is a name. Where one has a pm_constraint_expansion, that
     * is folded into this view already. */
    const pm_constraint *const *formats;
    size_t format_count;
    const shape_refinement *refinements;
    size_t refinement_count;
} shape_view;

const shape_view *shape_view_of(const shape *of);

/* The constraints with that id that went into the view, by index, then NULL. For loss reports. */
const pm_constraint *shape_source(const shape *of, const char *id, size_t index);

/* The least and the greatest integer within the bounds. Each is false when there is no such bound
 * or the integer does not fit. */
bool shape_least_integer(const shape_number *number, int64_t *least);
bool shape_greatest_integer(const shape_number *number, int64_t *greatest);

PM_END_DECLS

#endif
