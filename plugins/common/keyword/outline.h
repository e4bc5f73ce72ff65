/* A quick look at what a schema says of a value itself, through references and combinators. It
 * sees a bounded number of nodes, so what it finds is true, but it may not find everything. */
#ifndef PM_COMMON_KEYWORD_OUTLINE_H
#define PM_COMMON_KEYWORD_OUTLINE_H

#include <pmconv/plugin.h>

enum { OUTLINE_SIZE = 64 };

typedef struct outline {
    size_t count;
    const pm_node *nodes[OUTLINE_SIZE]; /* the start first */
} outline;

typedef enum outline_reach {
    OUTLINE_CERTAIN,  /* the nodes that must all hold */
    OUTLINE_POSSIBLE, /* also branches and conditional ones */
    OUTLINE_MENTIONED /* also negated ones */
} outline_reach;

void outline_from(outline *found, const pm_node *start, outline_reach reach);

/* True when the constraint applies, and its handler claims the id's standard meaning. */
bool is_standard(const pm_constraint *constraint, const char *id);
/* The node's first such constraint, or NULL. */
const pm_constraint *find_standard(const pm_node *node, const char *id);
/* The same among all the nodes that must hold with it. */
const pm_constraint *find_certain(const pm_node *node, const char *id);

/* The names under `properties` in all that may apply. Sets `*count`; NULL on failure. */
pm_text *declared_names(const pm_node *node, pm_arena *arena, size_t *count);

/* A few words on what the node takes, that can follow "is": 'an object with "id"'. Returns
 * `otherwise` when it has nothing to say. Only while explaining. */
const char *describe_node(pm_run *run, const pm_node *node, const char *otherwise);
/* What an object has in the members that a condition looks at: '"kind" is "circle"'. NULL when it
 * has nothing to say. Only while explaining. */
const char *describe_cause(pm_run *run, const pm_node *condition, const pm_value *value);

#endif
