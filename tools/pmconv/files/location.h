/* Paths and URIs. Each text that is returned is in the arena, and is empty when that has failed. */
#ifndef PMCONV_TOOL_LOCATION_H
#define PMCONV_TOOL_LOCATION_H

#include <pmconv/support.h>

/* These two take "-" for standard input, which is neither. */
bool is_folder(const char *path);
bool is_ordinary_file(const char *path);

bool has_scheme(const char *location);
/* What `reference` means in the file at `base`, which is a path or a URI. */
const char *location_beside(pm_arena *arena, const char *base, const char *reference);
/* The same for a URI as base, with "." and ".." worked out. */
const char *uri_resolve(pm_arena *arena, const char *base, const char *reference);
/* An absolute path, which need not exist, without "." and "..". Links stay. */
const char *absolute_path(pm_arena *arena, const char *path);
const char *uri_of_path(pm_arena *arena, const char *path);
const char *uri_decode(pm_arena *arena, const char *uri);
/* A relative reference from one file's URI to another's. */
const char *uri_between(pm_arena *arena, const char *from, const char *to);

#endif
