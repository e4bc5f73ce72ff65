/* Shapes: what a node, or a conjunction of nodes, accepts, with `allOf` and references folded in.
 *
 * A shape is a cheap interned handle. Its view (view.h) is worked out on first use and names other
 * shapes only by handle, so a recursive schema gives a finite graph. Views are always exact: past
 * the work budget conjunctions stay apart, as PM_SHAPE_ALSO refinements. The questions may fail to
 * find a proof, and never answer wrongly.
 *
 * A node has to mean one thing wherever it is used, so run the pass "static-references" first.
 *
 * Everything lives as long as its `pm_shape_set`, which one thread uses at a time. Nodes must keep
 * their constraints while the set is in use. No function returns NULL unless it says so; a failed
 * allocation is sticky and makes later answers meaningless, so end with pm_shape_set_status. */
#ifndef PMCONV_KIT_SHAPE_H
#define PMCONV_KIT_SHAPE_H

#include <pmconv/kit/view.h>

PM_BEGIN_DECLS

typedef struct pm_shape_set pm_shape_set;

/* NULL when memory runs out. */
PM_API pm_shape_set *pm_shape_set_new(const pm_schema *schema);
PM_API void pm_shape_set_free(pm_shape_set *set);
/* PM_OK, or PM_ERROR_MEMORY, which it also adds to the report. */
PM_API pm_status pm_shape_set_status(const pm_shape_set *set, pm_report *report);

/* --- Making shapes. The same parts, in any order, give the same pointer. */

/* What the node accepts. */
PM_API const pm_shape *pm_shape_of(pm_shape_set *set, const pm_node *node);
/* What both accept. */
PM_API const pm_shape *pm_shape_intersect(const pm_shape *a, const pm_shape *b);

/* --- Where a shape came from */

/* The node of a shape that is exactly one node, else NULL. A definition has a pm_node_name. */
PM_API const pm_node *pm_shape_node(const pm_shape *of);
/* The first node that the shape was made from, for places in diagnostics. The root if none. */
PM_API const pm_node *pm_shape_origin(const pm_shape *of);
/* The operand of the nearest annotation with that id ("title", "default", ...), or NULL. */
PM_API const json_t *pm_shape_annotation(const pm_shape *of, const char *id);

/* --- Questions. A `bool` is true when it is proved; false means no, or not known. */

typedef enum pm_shape_answer { PM_SHAPE_NO, PM_SHAPE_YES, PM_SHAPE_UNKNOWN } pm_shape_answer;

/* It accepts every value. */
PM_API bool pm_shape_is_any(const pm_shape *of);
/* It accepts no value. */
PM_API bool pm_shape_is_empty(const pm_shape *of);
/* No value is in both. */
PM_API bool pm_shape_disjoint(const pm_shape *a, const pm_shape *b);
/* Every value of `narrow` is in `wide`. */
PM_API bool pm_shape_subsumes(const pm_shape *wide, const pm_shape *narrow);
PM_API pm_shape_answer pm_shape_accepts(const pm_shape *of, const json_t *value);
/* A PM_MASK that holds the kind of every accepted value. Unlike the view's, it looks into unions.
 */
PM_API unsigned pm_shape_kinds(const pm_shape *of);
/* The one value that it accepts, or NULL. */
PM_API const json_t *pm_shape_constant(const pm_shape *of);

PM_END_DECLS

#endif
