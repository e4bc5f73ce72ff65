/* Reading a JSON string, for both parsers. */
#ifndef PM_JSON_STRINGS_H
#define PM_JSON_STRINGS_H

#include "libcore/json/store.h"

typedef enum string_fault {
    STRING_FINE,
    STRING_CONTROL, /* or the end of the text */
    STRING_NOT_UTF8,
    STRING_BAD_ESCAPE,
    STRING_NO_MEMORY
} string_fault;

/* `*at` is after the opening quote, in padded text. It is left after the closing one, or at the
 * fault. A string without escapes stays in place. */
string_fault string_read(const char **at, store *memory, pm_text *out);

#endif
