/* Exact numbers and our writer, for jansson values.
 *
 * A number that neither int64 nor double holds travels as a marked jansson string. So test with
 * pm_json_is_number and pm_json_is_string, and compare, copy and write with the functions here;
 * they also keep keys that hold NUL. */
#ifndef PMCONV_JSON_H
#define PMCONV_JSON_H

#include <pmconv/support.h>
#include <pmconv/value.h>

PM_BEGIN_DECLS

PM_API bool pm_json_is_number(const json_t *value);
PM_API bool pm_json_is_string(const json_t *value);
PM_API pm_kind pm_json_kind(const json_t *value);
/* A new number from its JSON spelling. NULL when it is none, or memory runs out. */
PM_API json_t *pm_json_number(const char *spelling, size_t size);
/* Shows a number as an instance, which borrows from `number`. False when it is no number. */
PM_API bool pm_json_as_number(const json_t *number, pm_value *view);
/* Compares two numbers exactly: below, at or above zero. */
PM_API int pm_json_compare(const json_t *a, const json_t *b);
/* JSON equality: 1.0 equals 1, and the order of members does not matter. */
PM_API bool pm_json_equal(const json_t *a, const json_t *b);
/* Equal values hash alike. */
PM_API uint64_t pm_json_hash(const json_t *value);
/* A new deep copy, or NULL when memory runs out. */
PM_API json_t *pm_json_copy(const json_t *value);
/* Strict JSON from trusted text, such as a literal. NULL when it is malformed. */
PM_API json_t *pm_json_parse(const char *text, size_t size);

typedef enum pm_layout {
    PM_LAYOUT_COMPACT, /* no white space */
    PM_LAYOUT_SPACED,  /* one line, with a space after commas and colons */
    PM_LAYOUT_INDENTED /* two spaces a level, and short lists of scalars on one line */
} pm_layout;

/* Appends JSON text, without a final newline. Numbers take their shortest exact form. */
PM_API void pm_json_write(pm_buffer *out, const json_t *value, pm_layout layout);
PM_API void pm_value_write(pm_buffer *out, const pm_value *value, pm_layout layout);
/* Appends a JSON string with its quotes. */
PM_API void pm_string_write(pm_buffer *out, const char *bytes, size_t size);

/* Appends "/" and one escaped JSON Pointer token. */
PM_API void pm_pointer_append(pm_buffer *pointer, const char *token, size_t size);
/* The value at a JSON Pointer, or NULL. */
PM_API const pm_value *pm_pointer_get(const pm_value *root, const char *pointer, size_t size);

PM_END_DECLS

#endif
