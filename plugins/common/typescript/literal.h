/* Users' text as JavaScript tokens. Nothing that it holds can end the token, and characters that
 * are invisible or reorder a line are escaped. */
#ifndef PM_COMMON_TYPESCRIPT_LITERAL_H
#define PM_COMMON_TYPESCRIPT_LITERAL_H

#include <pmconv/json.h>

/* An ASCII identifier or reserved word. */
bool js_is_word(pm_text text);
/* Appends a string with its quotes. */
void js_write_string(pm_buffer *out, pm_text text);
/* Appends a property name, in quotes if it needs them. */
void js_write_key(pm_buffer *out, pm_text name);
/* Appends a regular expression with the `u` flag. */
void js_write_regex(pm_buffer *out, pm_text pattern);
/* Appends null, a boolean, a number or a string. */
void js_write_scalar(pm_buffer *out, const json_t *value);
/* Appends one line of a block comment's text. */
void js_write_comment(pm_buffer *out, pm_text text);

/* The name of a member that every object inherits, such as "constructor". */
bool js_is_inherited(pm_text name);
/* False when the value is or holds a number that JavaScript rounds, or an integer that it cannot
 * tell from the next. */
bool js_holds_exactly(const json_t *value);

#endif
