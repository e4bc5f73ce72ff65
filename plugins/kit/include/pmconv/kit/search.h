/* The search: is there a value that one schema accepts and another refuses, and which?
 *
 * An answer is a proof, a witness that the validator has confirmed, or "undecided", and is never
 * wrong. It is about JSON values, so 1.0 is 1 in every dialect. Each question may take
 * PM_LIMIT_SEARCH_STEPS, and all the questions of one call a few times that.
 *
 * The nodes may come from any schemas of the search's context, in any dialects. Those schemas must
 * outlast the search, and not change. One thread uses a search at a time, and what it has learned
 * serves later calls. Each function accepts a NULL search, and reports a failed allocation. */
#ifndef PMCONV_KIT_SEARCH_H
#define PMCONV_KIT_SEARCH_H

#include <pmconv/model.h>
#include <pmconv/report.h>

PM_BEGIN_DECLS

typedef struct pm_search pm_search;

/* NULL when memory runs out. */
PM_API pm_search *pm_search_new(pm_context *context);
PM_API void pm_search_free(pm_search *search);

typedef enum pm_search_answer {
    PM_SEARCH_NONE, /* proved */
    PM_SEARCH_FOUND,
    PM_SEARCH_UNDECIDED
} pm_search_answer;

/* Looks for a small value that `accepting` accepts and `refusing` refuses. Either may be NULL, to
 * ask nothing of that side. Sets `*witness`, unless that is NULL, to a value that the search owns.
 */
PM_API pm_search_answer pm_search_find(pm_search *search, const pm_node *accepting,
                                       const pm_node *refusing, const pm_value **witness,
                                       pm_report *report);

typedef enum pm_search_flag {
    /* For changes: look for values of the new schema that the old one refuses. */
    PM_SEARCH_FORWARD = 1 << 0,
    /* For changes: values hold only the members that their own schema declares. */
    PM_SEARCH_DECLARED_ONLY = 1 << 1,
    /* For examples: small values, and near misses that the schema refuses. */
    PM_SEARCH_MINIMAL = 1 << 2,
    PM_SEARCH_INVALID = 1 << 3,
    /* For changes: take a tenth of the steps. */
    PM_SEARCH_QUICK = 1 << 4
} pm_search_flag;

/* Compares `count` old nodes with the new ones at the same indices. Returns a new array with each
 * independent break once, and each place that stayed undecided; so it is empty only with a proof.
 * The items are the changes of docs/compare/diff.md, with "pair" for the index that the path and
 * witness belong to, and "pairs" for all that the change breaks. NULL on failure. */
PM_API json_t *pm_search_changes(pm_search *search, const pm_node *const *old_nodes,
                                 const pm_node *const *new_nodes, size_t count, unsigned flags,
                                 pm_report *report);

/* Appends up to `count` different values to the array `values`, the same for the same seed. When
 * it is undecided whether any exists, the report gets a warning with the cause. */
PM_API pm_search_answer pm_search_examples(pm_search *search, const pm_node *node, size_t count,
                                           uint64_t seed, unsigned flags, json_t *values,
                                           pm_report *report);

/* Warns of what the schema's main document cannot have meant; see docs/compare/lint.md. */
PM_API pm_status pm_search_lint(pm_search *search, const pm_schema *schema, pm_report *report);

PM_END_DECLS

#endif
