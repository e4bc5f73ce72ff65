/* Unions: the branches of `anyOf`, `oneOf` and conditionals as whole shapes, and what tells them
 * apart. Results live as long as the set of shapes. */
#ifndef PM_KIT_SHAPE_UNION_H
#define PM_KIT_SHAPE_UNION_H

#include <pmconv/kit/view.h>

PM_BEGIN_DECLS

typedef struct pm_shape_union {
    /* Each branch joined with the rest of the shape, without those known to be empty. A value is
     * in the shape when it is in at least one of them; if `exactly_one`, in just one. */
    const pm_shape *const *branches;
    const pm_shape *const *written; /* the same branches as the author wrote them */
    size_t count;
    bool disjoint;    /* proved: no value is in two branches */
    bool exactly_one; /* a `oneOf` that is not known to be disjoint, so matches must be counted */
} pm_shape_union;

/* Distributes the rest of `whole` over one of its view's refinements: a PM_SHAPE_ANY_OF, a
 * PM_SHAPE_ONE_OF, or a PM_SHAPE_CONDITION, which gives "if and then" and "not if, and else". Other
 * refinements pass into each branch, so splitting those in turn multiplies: the caller decides how
 * far to go. NULL for other rules, and past the budget; the refinement then has to be a check. */
const pm_shape_union *pm_shape_split(const pm_shape *whole, const pm_shape_refinement *refinement);

/* Every value that `of` refuses. Its view is a PM_SHAPE_NOT unless there is a plainer form. */
const pm_shape *pm_shape_complement(const pm_shape *of);

/* Proved: no value is in two of the shapes. Linear where kinds, values or a tag part them. */
bool pm_shape_all_disjoint(const pm_shape *const *shapes, size_t count);

typedef enum pm_shape_tagging {
    PM_SHAPE_UNTAGGED,
    /* Each branch is one string, or a closed object whose one member is required: {"name": ...}.
     * No name occurs twice, and at least one branch is an object. */
    PM_SHAPE_EXTERNAL,
    /* As PM_SHAPE_INTERNAL, and each branch is closed and has at most one other member, which is
     * required and has the same name in all: {"tag": "name", "content": ...}. */
    PM_SHAPE_ADJACENT,
    /* Each branch is an object that requires the member `tag` and lists its values, which are
     * scalars. No value occurs in two branches. */
    PM_SHAPE_INTERNAL
} pm_shape_tagging;

typedef struct pm_shape_variant {
    const json_t *const *values; /* that select the branch; for PM_SHAPE_EXTERNAL, its one name */
    size_t value_count;
    const pm_shape *content; /* external and adjacent forms; NULL when the branch has none */
} pm_shape_variant;

/* The branches may say more than the form does (counts, refinements): read their views too. */
typedef struct pm_shape_tag {
    pm_shape_tagging form;
    pm_text tag;
    pm_text content;
    bool single_strings;              /* each branch is selected by exactly one value, a string */
    const pm_shape_variant *variants; /* one for each branch, unless untagged */
} pm_shape_tag;

/* The first form that fits, in the order above. Among several tags it prefers single strings. */
pm_shape_tag pm_shape_find_tag(const pm_shape *const *branches, size_t count);

PM_END_DECLS

#endif
