/* What others wrote, for a printer: a plugin's code, and users' text as comments and characters. */
#ifndef PMCONV_KIT_SOURCE_H
#define PMCONV_KIT_SOURCE_H

#include <pmconv/kit/shape.h>

PM_BEGIN_DECLS

/* The code that a plugin gives for its keyword, in the arena, or NULL. */
PM_API const char *pm_code_of_keyword(const pm_conversion *conversion,
                                      const pm_constraint *constraint, pm_arena *arena);
/* Appends a string as wrapped lines that each start with `prefix`, such as "// ". Its own lines and
 * their indentation are kept, and characters that are not printable become spaces. Behind a prefix
 * that is not blank, a line that starts like "+build" or "@ts-ignore" gains a backslash. Anything
 * but a string adds nothing. */
PM_API void pm_code_write_comment(pm_buffer *out, const char *prefix, const json_t *string);
/* Reads the code point at `*at` of a schema's text, and moves past it. */
PM_API uint32_t pm_code_next_character(pm_text text, size_t *at);
/* False for a character that is invisible, or that compilers refuse in comments and strings. */
PM_API bool pm_code_is_printable(uint32_t character);

PM_END_DECLS

#endif
