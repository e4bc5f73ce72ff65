/* Finding the ids and references in the JSON of a schema of any dialect. */
#ifndef PMCONV_TOOL_REFERENCES_H
#define PMCONV_TOOL_REFERENCES_H

#include <pmconv/support.h>

typedef struct reference {
    json_t *holder;
    const char *keyword;
    const char *written;
    const char *base;
    const char *resource; /* the URI that it means, without the fragment */
    const char *fragment; /* empty, or with its # */
} reference;

typedef struct outline {
    const char *root_base;
    pm_list ids;        /* URIs */
    pm_list references; /* reference */
} outline;

/* `uri` is that of the file. A failure is left for the arena to tell. */
outline outline_of(pm_arena *arena, json_t *schema, const char *uri);

#endif
