/* A parsed pattern. Literals, `.`, classes and class escapes are all sets of code points. */
#ifndef PM_PATTERN_TREE_H
#define PM_PATTERN_TREE_H

#include "plugins/common/pattern/charset.h"
#include "plugins/common/pattern/pattern.h"

#define UNBOUNDED UINT32_MAX

/* This bounds every recursion over a tree, and is within what PCRE2 takes. */
enum { DEEPEST_GROUP = 200 };

typedef enum term_kind {
    TERM_SET,
    TERM_SEQUENCE,
    TERM_CHOICE, /* of sequences; it is also a group that does not capture */
    TERM_CAPTURE,
    TERM_AHEAD,
    TERM_BEHIND,
    TERM_REPEAT,
    TERM_START,
    TERM_END,
    TERM_BOUNDARY,
    TERM_REFERENCE
} term_kind;

typedef struct term {
    term_kind kind;
    bool negated; /* look-arounds and boundaries */
    bool lazy;
    bool ignores_case; /* references; for all else, modifiers have been worked in */
    uint32_t least;
    uint32_t most;
    uint32_t group;     /* captures and references, from 1 */
    struct term *first; /* captures and look-arounds hold one choice, repeats one term */
    struct term *next;
    charset set;
} term;

typedef struct pattern_tree {
    const term *root; /* a choice */
    uint32_t group_count;
    bool has_references;
} pattern_tree;

/* Builds the tree in the arena. Returns what pattern_check does. */
pm_status pattern_parse(pm_arena *arena, pm_text source, pattern_tree *tree);

/* The terms that a pattern without top-level alternatives consists of, else NULL. */
static inline const term *tree_sequence(const pattern_tree *tree) {
    return tree->root->first->next ? NULL : tree->root->first->first;
}

/* True for `^[...]{m,n}$`, which needs no engine. */
static inline bool pattern_is_class_run(const pattern_tree *tree) {
    const term *start = tree_sequence(tree);
    const term *repeat = start && start->kind == TERM_START ? start->next : NULL;
    const term *end = repeat && repeat->kind == TERM_REPEAT ? repeat->next : NULL;
    return end && end->kind == TERM_END && !end->next && repeat->first->kind == TERM_SET &&
           !repeat->first->set.properties;
}

#endif
