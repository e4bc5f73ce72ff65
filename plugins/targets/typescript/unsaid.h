/* What a form's type cannot say. The JSDoc tags and the report are both made from these. */
#ifndef PM_TYPESCRIPT_UNSAID_H
#define PM_TYPESCRIPT_UNSAID_H

#include "plugins/common/typescript/types.h"

typedef struct unsaid {
    const char *keyword;
    const pm_constraint *source; /* NULL for the shape's first with that keyword */
    const char *tag;             /* as in "minimum 0", fit for a comment; NULL for none */
    const char *reason;
} unsaid;

/* A list of `unsaid`, for the form alone and not its parts. */
pm_list unsaid_of(module *plan, const form *of);

/* JSDoc comments, ending in a line break; NULL when there is nothing to say. */
const doc *jsdoc_of_use(module *plan, const form_use *use);
const doc *jsdoc_of_declaration(module *plan, const form *of);

#endif
