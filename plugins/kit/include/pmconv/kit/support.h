/* Support code: a source file in the target's language, of which a module gets only what it uses.
 *
 * A blank line parts the file's declarations, unless the next line is indented or starts a Rust
 * `impl`. Each is named by the word after its first introducer, such as "fn" or "const", outside
 * comments and strings. One with no introducer is never written. A declaration uses each other one
 * whose name it holds, unless that follows a ".". */
#ifndef PMCONV_KIT_SUPPORT_H
#define PMCONV_KIT_SUPPORT_H

#include <pmconv/kit/names.h>

PM_BEGIN_DECLS

typedef struct pm_code_support pm_code_support;

/* Borrows `source`. `introducers` ends in NULL. Every function accepts the NULL of a failure. */
PM_API pm_code_support *pm_code_support_new(pm_arena *arena, const char *source,
                                            const char *const *introducers);
/* Marks the declarations with that name as used, with those that they use. Returns the name. */
PM_API const char *pm_code_support_need(pm_code_support *support, const char *name);
/* Appends those that are used, in the file's order, each after a blank line. */
PM_API void pm_code_support_write(const pm_code_support *support, pm_buffer *out);

PM_END_DECLS

#endif
