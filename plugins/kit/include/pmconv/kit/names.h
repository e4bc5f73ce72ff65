/* Identifiers from users' text, and scopes that keep them apart. */
#ifndef PMCONV_KIT_NAMES_H
#define PMCONV_KIT_NAMES_H

#include <pmconv/support.h>

PM_BEGIN_DECLS

typedef enum pm_code_case {
    PM_CODE_PASCAL,
    PM_CODE_CAMEL,
    PM_CODE_SNAKE,
    PM_CODE_UPPER_SNAKE
} pm_code_case;

/* Appends the text's words: its runs of ASCII letters and digits, parted also where the case
 * changes. The result may be empty or start with a digit. */
PM_API void pm_code_write_words(pm_buffer *out, pm_text text, pm_code_case style);

typedef struct pm_code_scope pm_code_scope;

/* It lives in the arena. Every function accepts the NULL of a failure. */
PM_API pm_code_scope *pm_code_scope_new(pm_arena *arena);
PM_API bool pm_code_is_taken(const pm_code_scope *scope, const char *name);
/* Takes the name. False when it was taken already. */
PM_API bool pm_code_reserve(pm_code_scope *scope, const char *name);
/* Takes each word of a list that is parted by spaces. */
PM_API void pm_code_reserve_words(pm_code_scope *scope, const char *words);
/* Takes and returns a copy of the name, with a number after it if needed. "" on failure. */
PM_API const char *pm_code_claim(pm_code_scope *scope, const char *name);

PM_END_DECLS

#endif
