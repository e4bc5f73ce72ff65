/* The rewrites that a dialect needs for the keywords that it lacks. None knows a dialect by name:
 * each runs when the dialect's table has no row for its keyword. */
#ifndef PM_PASSES_DOWNGRADE_H
#define PM_PASSES_DOWNGRADE_H

#include <pmconv/kit/compose.h>

typedef struct downgrade {
    pm_conversion *conversion;
    const pm_dialect *dialect;
    const char *target;
    pm_arena *arena;
} downgrade;

static inline bool can_write(const downgrade *self, const char *id) {
    return pm_dialect_spelling(self->dialect, id);
}

/* Each restates one keyword exactly, or as closely as it can and then gives up on the rest. */
typedef void keyword_rewrite(const downgrade *self, pm_constraint *constraint);

/* logic.c */
keyword_rewrite rewrite_const, rewrite_if, rewrite_dependent_required, rewrite_dependent_schemas;
/* arrays.c */
keyword_rewrite rewrite_contains, rewrite_contains_counts, rewrite_prefix_items;
/* objects.c, names.c */
keyword_rewrite rewrite_repeated_names, rewrite_pattern_properties, rewrite_property_names;
/* annotations.c */
keyword_rewrite rewrite_example, rewrite_examples, rewrite_format, rewrite_content;
/* Whether the dialect checks a format or a content keyword as the source does. */
bool asserts_alike(const downgrade *self, const pm_constraint *constraint, pm_buffer *reason);

/* evaluated.c: the keywords that read or mark evaluated parts. */
void adapt_evaluation(const downgrade *self);

/* dynamic.c: keeps dynamic references where the dialect can say them, else makes them static. */
pm_status adapt_dynamic_references(const downgrade *self);
/* static_references.c */
pm_status make_references_static(pm_conversion *conversion);
void make_anchor_static(pm_constraint *anchor);

/* equal.c: true only when the two are the same schema, annotations aside. */
bool nodes_are_equal(const pm_node *a, const pm_node *b);

#endif
