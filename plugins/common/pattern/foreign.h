/* The state that the files for other languages' patterns share. */
#ifndef PM_PATTERN_FOREIGN_H
#define PM_PATTERN_FOREIGN_H

#include "plugins/common/pattern/parser.h"

typedef struct restater {
    parser in; /* only for its place in the source */
    pm_buffer *out;
    pm_text first_form; /* the first that ECMA-262 does not have, or reads otherwise */
    bool is_impossible;
} restater;

/* The text from `from` to here is such a form, and means `meaning`. */
void restate(restater *r, const char *from, const char *meaning);
/* Copies one code point. */
void copy_character(restater *r);

/* At a backslash that stands for characters. */
void restate_escape(restater *r, bool in_class);
/* At a `[`. */
void restate_class(restater *r);

#endif
