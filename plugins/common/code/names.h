/* Identifiers from users' text, and scopes that keep them apart. */
#ifndef PM_COMMON_CODE_NAMES_H
#define PM_COMMON_CODE_NAMES_H

#include <pmconv/support.h>

typedef enum code_case { CODE_PASCAL, CODE_CAMEL, CODE_SNAKE, CODE_UPPER_SNAKE } code_case;

/* Appends the text's words: its runs of ASCII letters and digits, parted also where the case
 * changes. The result may be empty or start with a digit. */
void code_write_words(pm_buffer *out, pm_text text, code_case style);

typedef struct code_scope code_scope;

/* It lives in the arena. Every function accepts the NULL of a failure. */
code_scope *code_scope_new(pm_arena *arena);
bool code_is_taken(const code_scope *scope, const char *name);
/* Takes the name. False when it was taken already. */
bool code_reserve(code_scope *scope, const char *name);
/* Takes each word of a list that is parted by spaces. */
void code_reserve_words(code_scope *scope, const char *words);
/* Takes and returns a copy of the name, with a number after it if needed. "" on failure. */
const char *code_claim(code_scope *scope, const char *name);

#endif
