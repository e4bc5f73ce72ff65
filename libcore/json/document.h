/* The inside of a document. It finds positions either in the spots that a tree kept along with
 * the values, or by looking through `text` when first asked. */
#ifndef PM_JSON_DOCUMENT_H
#define PM_JSON_DOCUMENT_H

#include <pmconv/report.h>
#include <pmconv/support.h>
#include <pthread.h>

#include "libcore/json/spots.h"
#include "libcore/json/store.h"

struct pm_document {
    pm_value root;
    store memory;
    char *name;
    bool has_spots;
    spot root_spot;
    pm_buffer advice;   /* in the order of its positions */
    const char *schema; /* as a comment names it */
    pm_text text;       /* clean JSON */
    size_t first_line;
    char *owned_text;
    pthread_mutex_t lock;         /* guards the index */
    struct position_index *index; /* made on first use */
};

/* `name` may be NULL. NULL on failure. */
pm_document *document_new(const char *name);
/* As pm_document_load, but several YAML documents give one array, and empty ones are left out. */
pm_document *document_load_all(pm_context *context, const char *path,
                               const pm_read_options *options, bool *is_several, pm_report *report);
/* Drops the value, and keeps the memory for the next. */
void document_empty(pm_document *document);
/* False when memory runs out. `text` must last as long as the value. */
bool document_add_advice(pm_document *document, pm_position at, const char *text);
void position_index_free(struct position_index *index);

/* The position after `size` more bytes. */
pm_position position_after(pm_position start, const char *bytes, size_t size);
pm_status report_too_deep(pm_report *report, const char *file, pm_position at, size_t limit);

#endif
