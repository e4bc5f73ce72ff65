/* Finding the ids and references in the JSON of a schema of any dialect. */
#ifndef PMCONV_TOOL_REFERENCES_H
#define PMCONV_TOOL_REFERENCES_H

#include "tools/pmconv/session/session.h"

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

/* JSON null for a file that cannot be read, whose fault is told when it is imported. */
json_t *read_schema_json(const session *owner, pm_arena *arena, const char *path);
/* `uri` is that of the file. A failure is left for the arena to tell. */
outline outline_of(pm_arena *arena, json_t *schema, const char *uri);

#endif
