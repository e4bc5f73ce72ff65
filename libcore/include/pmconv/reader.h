/* Readers and loaders: other syntaxes, other kinds of source, and other URI schemes.
 * Callbacks may run on any thread, and on several at once. */
#ifndef PMCONV_READER_H
#define PMCONV_READER_H

#include <pmconv/document.h>
#include <pmconv/support.h>

PM_BEGIN_DECLS

typedef struct pm_reader {
    size_t size;
    const char *name;
    const char *const *extensions; /* lower case, without the dot, ending in NULL */
    /* For a source that is no schema, chosen with `--from`: sets `*schema` to a new 2020-12 schema
     * that is derived from the document. */
    pm_status (*derive)(pm_context *context, const pm_document *source, json_t **schema,
                        pm_report *report);
} pm_reader;

typedef struct pm_loader {
    size_t size;
    const char *name;
    const char *const *schemes; /* lower case, ending in NULL */
    /* Appends the resource to `body`, and its URI after redirects to `final_uri`. */
    pm_status (*fetch)(pm_context *context, const char *uri, pm_buffer *body, pm_buffer *final_uri,
                       pm_report *report);
} pm_loader;

PM_END_DECLS

#endif
