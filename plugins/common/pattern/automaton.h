/* A deterministic automaton that is built as subjects need it. It reads each character once.
 *
 * Threads follow transitions without a lock, and take one only to add a transition. */
#ifndef PM_PATTERN_AUTOMATON_H
#define PM_PATTERN_AUTOMATON_H

#include "plugins/common/pattern/tree.h"

typedef struct automaton automaton;

/* It keeps the arena to grow in. NULL for a pattern that it cannot run, and when the arena fails.
 */
automaton *automaton_new(pm_arena *arena, const pattern_tree *tree);
/* PATTERN_CANNOT_RUN when the subject needs a state that the budget has no room for. */
pattern_answer automaton_match(automaton *machine, const char *subject, size_t size);

#endif
