/* The cases of identifiers, and scopes that keep them apart. pm_types_identifier makes one. */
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

typedef struct pm_code_scope pm_code_scope;

/* It lives in the arena. Every function accepts the NULL of a failure. */
PM_API pm_code_scope *pm_code_scope_new(pm_arena *arena);
/* Whether the name was reserved or claimed. */
PM_API bool pm_code_is_taken(const pm_code_scope *scope, const char *name);
/* Takes the name. False when it was taken already. */
PM_API bool pm_code_reserve(pm_code_scope *scope, const char *name);
/* Takes and returns a copy of the name, with a number after it if needed. "" on failure. */
PM_API const char *pm_code_claim(pm_code_scope *scope, const char *name);

PM_END_DECLS

#endif
