/* One mapping file, read and checked. docs/formats.schema.json describes its text. */
#ifndef PM_FORMATS_MAPPING_H
#define PM_FORMATS_MAPPING_H

#include "libcore/host/context.h"

enum { MAPPING_VERSION = 1 };

typedef struct mapping {
    ranked_path file;
    const char *name; /* the file's, without ".json" */
    json_t *formats;  /* names to entries, with their named patterns written out */
    json_t *uses;     /* names to arrays of the formats that their checks refer to */
    const pm_document *document;
    bool names_targets;
} mapping;

/* Takes the document. Each mistake is an error in the report, and then the result is NULL. The
 * mapping lives in the context's arena, so the caller holds the lock. */
mapping *mapping_read(pm_context *context, pm_document *document, ranked_path file,
                      pm_report *report);
/* Warns of misspelt targets, and of fields that their targets do not read. They must be loaded. */
void mapping_examine_targets(pm_context *context, const mapping *source, pm_report *report);
/* Reports an error at the check of one of its formats. */
pm_status mapping_blame_check(const mapping *source, const char *format, const char *message,
                              pm_report *report);
/* "none", "widened", "narrowed" or "changed"; -1 for any other word. */
int mapping_effect(const char *word);

#endif
