/* PCRE2, for the patterns that the automaton cannot run. Threads may share one. */
#ifndef PM_PATTERN_BACKTRACKER_H
#define PM_PATTERN_BACKTRACKER_H

#include "plugins/common/pattern/tree.h"

typedef struct backtracker backtracker;

/* NULL when memory runs out. One that cannot run its pattern answers so on every match.
 * `has_stand_ins` is as for pattern_translate. */
backtracker *backtracker_new(const pattern_tree *tree, size_t step_limit, bool has_stand_ins);
void backtracker_free(backtracker *engine);
/* The subject must be UTF-8 without surrogates. Adds to `*steps` no more than it took, and nothing
 * for a quick match. */
pattern_answer backtracker_match(backtracker *engine, const char *subject, size_t size,
                                 size_t *steps);
/* Why it cannot run the pattern, or empty. */
const char *backtracker_refusal(const backtracker *engine);

#endif
