/* URIs, on uriparser. Fragments are split off by hand, since published references hold characters
 * there that RFC 3986 forbids. */
#ifndef PM_SUPPORT_URI_H
#define PM_SUPPORT_URI_H

#include <pmconv/support.h>

typedef struct uri_parts {
    pm_text resource;
    pm_text fragment; /* without the "#", still encoded */
} uri_parts;

uri_parts uri_split(pm_text reference);
/* Resolves a reference that has no fragment, and normalises it. NULL when it is malformed, or when
 * the arena has failed. */
const char *uri_resolve(pm_arena *arena, const char *base, pm_text reference);
/* A relative reference from one file's URI to another's; for any other pair, `target`. */
const char *uri_relative(pm_arena *arena, const char *base, const char *target);
/* Percent-encodes all that a path or fragment cannot hold. */
void uri_encode(pm_buffer *out, pm_text text);
pm_text uri_decode(pm_arena *arena, pm_text text);

/* The scheme, or empty text for a relative reference. */
pm_text uri_scheme(const char *uri);
/* NULL when the working directory is unknown, or the arena has failed. */
const char *uri_of_path(pm_arena *arena, const char *path);
bool uri_is_file(const char *uri);
/* NULL unless the URI names a local file. */
const char *uri_to_path(pm_arena *arena, const char *uri);
/* The last segment of the path, without its extensions. */
pm_text uri_stem(pm_arena *arena, const char *uri);

#endif
