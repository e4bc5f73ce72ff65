/* The keywords of this plugin. Each but `contentSchema` is an assertion that import turns into an
 * annotation unless assertion was asked for. */
#ifndef PM_KEYWORDS_FORMATS_H
#define PM_KEYWORDS_FORMATS_H

#include <pmconv/plugin.h>

extern const pm_keyword FORMAT_KEYWORD;
extern const pm_keyword CONTENT_ENCODING_KEYWORD;
extern const pm_keyword CONTENT_MEDIA_TYPE_KEYWORD;
extern const pm_keyword CONTENT_SCHEMA_KEYWORD;

static inline pm_text operand_text(const pm_constraint *constraint) {
    const json_t *operand = pm_constraint_operand(constraint);
    return (pm_text){json_string_value(operand), json_string_length(operand)};
}

const char *expect_string(const json_t *operand);

/* A test of whether a value is what the operand names. */
typedef struct named_check {
    pm_test *test;
    const void *data;
    unsigned kinds;
} named_check;

/* Adds the check, with an error that names the operand, and the operand as an annotation. Without
 * a test, the constraint's expansion is the check, where it has one and applies. */
pm_status compile_named(pm_compiler *compiler, const pm_constraint *constraint, named_check check);

#endif
