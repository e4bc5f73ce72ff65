/* All that the kit's own parts may ask of shapes. */
#ifndef PM_KIT_SHAPES_H
#define PM_KIT_SHAPES_H

#include <pmconv/kit/term.h>

#include "plugins/kit/shape/union.h"

PM_BEGIN_DECLS

const pm_shape *pm_shape_any(pm_shape_set *set);
const pm_shape *pm_shape_never(pm_shape_set *set);
/* Every value of those kinds, a PM_MASK. */
const pm_shape *pm_shape_of_kinds(pm_shape_set *set, unsigned kinds);
/* The shape with one of its view's refinements left out. */
const pm_shape *pm_shape_without(const pm_shape *whole, const pm_shape_refinement *refinement);

/* Counts up from zero in the order of making, for side tables. */
size_t pm_shape_index(const pm_shape *of);
/* One pointer for all shapes that come to the same constraints, whatever references, `allOf` and
 * annotations lie on the way. It has no node, name or annotations: use it as a key. */
const pm_shape *pm_shape_canonical(const pm_shape *of);
/* When the shape only restates a definition or the target of a reference, adding annotations or
 * constraints that the target implies: the shape of the nearest such node. Else NULL, also for a
 * definition that says something of its own. The result may be such an alias in turn; the chain
 * ends. Its node has no name when the reference points at the root or into a schema. */
const pm_shape *pm_shape_reference(const pm_shape *of);
/* pm_shape_annotation without following references: what is said at the place of use. */
const json_t *pm_shape_own_annotation(const pm_shape *of, const char *id);

/* What a member of that name must match, whether or not the view lists it; refinements aside.
 * Sets `*required`, which may be NULL. Returns NULL when a pattern cannot be decided. */
const pm_shape *pm_shape_of_member(const pm_shape *of, pm_text name, bool *required);

/* The kinds of the narrowest `type` that allows the value. */
unsigned pm_term_kinds_of_value(const json_t *value);
/* An operand such as that of `minLength`. */
uint64_t pm_term_count(const json_t *operand);

/* Exact, on decimal digits. */
pm_shape_answer pm_term_is_multiple(pm_shape_set *set, const json_t *number, const json_t *divisor);

PM_END_DECLS

#endif
