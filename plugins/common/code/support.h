/* Support code: a source file in the target's language, of which a module gets only what it uses.
 *
 * A blank line parts the file's declarations, unless the next line is indented or starts a Rust
 * `impl`. Each is named by the word after its first introducer, such as "fn" or "const", outside
 * comments and strings. One with no introducer is never written. A declaration uses each other one
 * whose name it holds, unless that follows a ".". */
#ifndef PM_COMMON_CODE_SUPPORT_H
#define PM_COMMON_CODE_SUPPORT_H

#include "plugins/common/code/names.h"

typedef struct code_support code_support;

/* Borrows `source`. `introducers` ends in NULL. Every function accepts the NULL of a failure. */
code_support *code_support_new(pm_arena *arena, const char *source, const char *const *introducers);
/* Keeps the scope from giving out the declarations' names. */
void code_support_reserve(const code_support *support, code_scope *scope);
/* Marks the declarations with that name as used, with those that they use. Returns the name. */
const char *code_support_need(code_support *support, const char *name);
/* Appends those that are used, in the file's order, each after a blank line. */
void code_support_write(const code_support *support, pm_buffer *out);

#endif
