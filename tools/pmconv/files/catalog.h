/* Catalogs in SchemaStore's format: file patterns, and the schema for each. */
#ifndef PMCONV_TOOL_CATALOG_H
#define PMCONV_TOOL_CATALOG_H

#include "tools/pmconv/session/session.h"

/* Start from all zeros. */
typedef struct catalog {
    pm_list entries;
} catalog;

/* Reads each --catalog. Failures go into the session's report. */
void catalog_load(catalog *self, session *owner);
/* The schema of the first entry that matches the names of an absolute path, or NULL. */
const char *catalog_find(const catalog *self, const pm_list *path);
bool catalog_names_hidden(const catalog *self, const char *name);

#endif
