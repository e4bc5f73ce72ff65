/* Formats. Callbacks may run on any thread, and on several at once. */
#ifndef PMCONV_FORMAT_H
#define PMCONV_FORMAT_H

#include <pmconv/value.h>

PM_BEGIN_DECLS

typedef struct pm_format {
    size_t size;
    const char *name;
    unsigned kinds; /* the PM_MASK of the values that it checks; default: strings */
    bool (*check)(const pm_value *value);
} pm_format;

PM_END_DECLS

#endif
