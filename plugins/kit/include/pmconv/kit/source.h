/* What a generator asks of the schema and of the plugins before it plans any code. */
#ifndef PMCONV_KIT_SOURCE_H
#define PMCONV_KIT_SOURCE_H

#include <pmconv/kit/rewrite.h>
#include <pmconv/kit/shape.h>

PM_BEGIN_DECLS

/* Makes references static, restates `unevaluated*`, and takes out what `supports` refuses. */
PM_API pm_status pm_code_rewrite(pm_conversion *conversion, pm_rewrite_supports *supports,
                                 void *data);
/* The same for a target that can check every standard keyword. It keeps the plugins' keywords that
 * have an export, and the formats that have a check as a schema or the mapping's `field`. Another
 * format gives way to its approximation. `language` stands in messages. */
PM_API pm_status pm_code_rewrite_for_checks(pm_conversion *conversion, pm_arena *arena,
                                            const char *language, const char *field);

/* The definitions of the main document, at any depth, whether or not they are used. */
PM_API pm_list pm_code_definitions(const pm_conversion *conversion, pm_arena *arena);
/* The code that a plugin gives for its keyword, in the arena, or NULL. */
PM_API const char *pm_code_of_keyword(const pm_conversion *conversion,
                                      const pm_constraint *constraint, pm_arena *arena);
/* What is known of a `format`, or NULL. Sets `*status` only on a failure. */
PM_API const pm_format_info *pm_code_format(const pm_conversion *conversion,
                                            const pm_constraint *format, pm_status *status);
/* The PM_MASK of the values that the format checks. */
PM_API unsigned pm_code_format_kinds(pm_shape_set *shapes, const pm_constraint *format,
                                     const pm_format_info *info);

/* Appends a schema's pattern in a form that is valid under JavaScript's `u` flag and means the
 * same. It still needs quoting. */
PM_API void pm_code_write_pattern(pm_buffer *out, pm_text pattern);
/* Appends a string as wrapped lines that each start with `prefix`, such as "// ". Paragraphs are
 * kept, and characters that are not printable become spaces. Anything but a string adds nothing. */
PM_API void pm_code_write_comment(pm_buffer *out, const char *prefix, const json_t *string);
/* Reads the code point at `*at` of a schema's text, and moves past it. */
PM_API uint32_t pm_code_next_character(pm_text text, size_t *at);
/* False for a character that is invisible, or that compilers refuse in comments and strings. */
PM_API bool pm_code_is_printable(uint32_t character);

PM_END_DECLS

#endif
