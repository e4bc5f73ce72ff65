/* From a parsed pattern to PCRE2's syntax. */
#ifndef PM_PATTERN_TRANSLATE_H
#define PM_PATTERN_TRANSLATE_H

#include "plugins/common/pattern/tree.h"

/* Appends a pattern of the same meaning, for UTF mode with unset groups matching as empty. Returns
 * NULL, or why PCRE2 would give it another meaning. */
const char *pattern_translate(pm_buffer *out, const pattern_tree *tree);

#endif
