/* Documents: one parsed value, with the way back to its lines and columns.
 *
 * A document is immutable, and any thread may read it. */
#ifndef PMCONV_DOCUMENT_H
#define PMCONV_DOCUMENT_H

#include <pmconv/value.h>

PM_BEGIN_DECLS

/* Both count from 1, columns in code points. Zero means unknown. */
typedef struct pm_position {
    size_t line;
    size_t column;
} pm_position;

typedef struct pm_read_options {
    size_t size;
    const char *syntax;   /* "json", "jsonc", "jsonl" or a reader's name; default: by the name */
    const char *encoding; /* an iconv name; default: UTF-8, -16 or -32 as the text shows */
    const char *tags;     /* whose YAML tags to read: "gitlab" or "cloudformation" */
    bool skip_empty;      /* pass over YAML documents that hold nothing but comments */
} pm_read_options;

/* Reads text that holds exactly one value. `name` stands in messages. The text is copied.
 * `options` and `report` may be NULL. Returns NULL on failure. */
PM_API pm_document *pm_document_read(pm_context *context, const char *name, const char *text,
                                     size_t size, const pm_read_options *options,
                                     pm_report *report);
/* The same for a file; "-" is standard input. */
PM_API pm_document *pm_document_load(pm_context *context, const char *path,
                                     const pm_read_options *options, pm_report *report);
/* The same for a URL, through a loader. The context must allow the network. */
PM_API pm_document *pm_document_fetch(pm_context *context, const char *url,
                                      const pm_read_options *options, pm_report *report);
/* A copy of a jansson value, without positions. Returns NULL on failure. */
PM_API pm_document *pm_document_from_json(pm_context *context, const json_t *value,
                                          pm_report *report);
PM_API void pm_document_free(pm_document *document);

PM_API const pm_value *pm_document_root(const pm_document *document);
/* The name for messages, or NULL. */
PM_API const char *pm_document_name(const pm_document *document);

typedef enum pm_part { PM_AT_VALUE, PM_AT_KEY } pm_part;

/* Where the value at a JSON Pointer, or its key, starts. Where the pointer leaves the document,
 * the last value that it reached. Many calls on one document take linear time in all. */
PM_API pm_position pm_document_locate(const pm_document *document, const char *pointer, size_t size,
                                      pm_part part);
/* What the reader has to say should the value that starts here be wrong, such as that YAML 1.1
 * reads it otherwise. Else NULL. */
PM_API const char *pm_document_advice(const pm_document *document, pm_position at);

PM_END_DECLS

#endif
