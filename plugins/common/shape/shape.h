/* Shapes: what a node, or a conjunction of nodes, accepts, with `allOf` and references folded in.
 *
 * A shape is a cheap interned handle. Its view (view.h) is worked out on first use and names other
 * shapes only by handle, so a recursive schema gives a finite graph. Views are always exact: past
 * the work budget conjunctions stay apart, as SHAPE_ALSO refinements. The questions (here and in
 * union.h) may fail to find a proof, and never answer wrongly.
 *
 * A node has to mean one thing wherever it is used, so run the pass "static-references" first.
 *
 * Everything lives as long as its `shape_set`, which one thread uses at a time. Nodes must keep
 * their constraints while the set is in use. No function returns NULL unless it says so; a failed
 * allocation is sticky and makes later answers meaningless, so end with shape_set_status. */
#ifndef PM_COMMON_SHAPE_H
#define PM_COMMON_SHAPE_H

#include "plugins/common/shape/union.h"
#include "plugins/common/shape/view.h"

PM_BEGIN_DECLS

typedef struct shape_set shape_set;

/* NULL when memory runs out. */
shape_set *shape_set_new(const pm_schema *schema);
void shape_set_free(shape_set *set);
/* PM_OK, or PM_ERROR_MEMORY, which it also adds to the report. */
pm_status shape_set_status(const shape_set *set, pm_report *report);

/* --- Making shapes. The same parts, in any order, give the same pointer. */

const shape *shape_any(shape_set *set);
const shape *shape_never(shape_set *set);
/* Every value of those kinds, a PM_MASK. */
const shape *shape_of_kinds(shape_set *set, unsigned kinds);
const shape *shape_of(shape_set *set, const pm_node *node);
const shape *shape_intersect(const shape *a, const shape *b);
/* The shape with one of its view's refinements left out. */
const shape *shape_without(const shape *whole, const shape_refinement *refinement);

/* --- Identity, names and annotations */

/* Counts up from zero in the order of making, for side tables. */
size_t shape_index(const shape *of);
/* One pointer for all shapes that come to the same constraints, whatever references, `allOf` and
 * annotations lie on the way. It has no node, name or annotations: use it as a key. */
const shape *shape_canonical(const shape *of);
/* The node of a shape that is exactly one node, else NULL. A definition has a pm_node_name. */
const pm_node *shape_node(const shape *of);
/* The first node that the shape was made from, for places in diagnostics. The root if none. */
const pm_node *shape_origin(const shape *of);
/* When the shape only restates a definition or the target of a reference, adding annotations or
 * constraints that the target implies: the shape of the nearest such node. Else NULL, also for a
 * definition that says something of its own. The result may be such an alias in turn; the chain
 * ends. Its node has no name when the reference points at the root or into a schema. */
const shape *shape_reference(const shape *of);
/* The operand of the nearest annotation with that id ("title", "default", ...), or NULL. */
const json_t *shape_annotation(const shape *of, const char *id);
/* The same without following references: what is said at the place of use. */
const json_t *shape_own_annotation(const shape *of, const char *id);

/* --- Questions. A `bool` is true when it is proved; false means no, or not known. */

typedef enum shape_answer { SHAPE_NO, SHAPE_YES, SHAPE_UNKNOWN } shape_answer;

/* It accepts every value. */
bool shape_is_any(const shape *of);
/* It accepts no value. */
bool shape_is_empty(const shape *of);
/* No value is in both. */
bool shape_disjoint(const shape *a, const shape *b);
/* Every value of `narrow` is in `wide`. */
bool shape_subsumes(const shape *wide, const shape *narrow);
shape_answer shape_accepts(const shape *of, const json_t *value);
/* A PM_MASK that holds the kind of every accepted value. Unlike the view's, it looks into unions.
 */
unsigned shape_kinds(const shape *of);
/* The one value that it accepts, or NULL. */
const json_t *shape_constant(const shape *of);

/* What a member of that name must match, whether or not the view lists it; refinements aside.
 * Sets `*required`, which may be NULL. Returns NULL when a pattern cannot be decided. */
const shape *shape_of_member(const shape *of, pm_text name, bool *required);

PM_END_DECLS

#endif
