/* From a parsed pattern to PCRE2's syntax. */
#ifndef PM_PATTERN_TRANSLATE_H
#define PM_PATTERN_TRANSLATE_H

#include "plugins/common/pattern/tree.h"

/* PCRE2 must never see a lone surrogate, so a private-use character this far on stands in. */
enum { STAND_IN_DISTANCE = 0x10F000 - 0xD800 };
enum { DEEPEST_LOOK_BEHIND = 16 };

/* Appends a pattern of the same meaning, for UTF mode with unset groups matching as empty. With
 * `has_stand_ins`, it takes those for the surrogates. Returns NULL, or why PCRE2 cannot be given
 * that meaning.
 *
 * Callout 0 marks how far a look-ahead has scanned. Callout 2n+1 marks where the look-behind at
 * depth n starts, and 2n+2 must fail at any other place. */
const char *pattern_translate(pm_buffer *out, const pattern_tree *tree, bool has_stand_ins);
void translate_set(pm_buffer *out, const charset *set, bool has_stand_ins);

#endif
