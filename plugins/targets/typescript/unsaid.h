/* What a form's type cannot say. The JSDoc tags and the report are both made from these. */
#ifndef PM_TYPESCRIPT_UNSAID_H
#define PM_TYPESCRIPT_UNSAID_H

#include <pmconv/kit/source.h>
#include <pmconv/kit/term.h>
#include <pmconv/kit/typescript.h>

static inline pm_text text_of(const char *text) { return (pm_text){text, strlen(text)}; }

typedef struct unsaid {
    const char *keyword;
    const pm_constraint *source; /* NULL for the shape's first with that keyword */
    const char *tag;             /* as in "minimum 0", fit for a comment; NULL for none */
    const char *reason;
} unsaid;

/* A list of `unsaid`, for the form alone and not its parts. */
pm_list unsaid_of(pm_types *plan, const pm_form *of);

/* JSDoc comments, ending in a line break; NULL when there is nothing to say. */
const pm_doc *jsdoc_of_use(pm_types *plan, const pm_use *use);
const pm_doc *jsdoc_of_declaration(pm_types *plan, const pm_form *of);

#endif
