/* Importing a schema into the model, and converting it to a target.
 *
 * An imported schema is never changed by the library, so threads may share it. */
#ifndef PMCONV_SCHEMA_H
#define PMCONV_SCHEMA_H

#include <pmconv/document.h>
#include <pmconv/support.h>

PM_BEGIN_DECLS

typedef enum pm_unresolved {
    PM_UNRESOLVED_FAIL, /* an error, where validation can reach the reference */
    PM_UNRESOLVED_KEEP, /* the same, but one to another document stays a reference */
    PM_UNRESOLVED_ALLOW /* a warning; the reference accepts anything */
} pm_unresolved;

/* Which way a value travels. A request need not have `readOnly` members, nor a response
 * `writeOnly` ones. */
typedef enum pm_direction { PM_NO_DIRECTION, PM_REQUEST, PM_RESPONSE } pm_direction;

typedef struct pm_import_options {
    size_t size;
    const char *dialect;  /* for a schema that names none, or a reader's name; default "2020-12" */
    const char *base_uri; /* for text and jansson values */
    const char *encoding; /* as in pm_read_options */
    bool assert_formats;
    bool check; /* also validate against the meta-schema, and require every reference */
    pm_unresolved unresolved;
    pm_direction direction; /* for schemas that have none by their place in a document */
    bool lenient; /* read common habits as their authors mean them, with a note for each */
    /* For a caller that shows only errors: warnings need have no place, which is quicker. */
    bool places_only_errors;
    /* Import only this definition, or this type of an API document, as a fragment would. */
    const char *root;
    /* URIs to the paths of their files, for this import alone. They outrank the context's. */
    const json_t *files_by_id;
} pm_import_options;

/* `location` is a path, "-" or a URL, and may end in a fragment. `options` may be NULL. Each
 * returns NULL when the report holds an error of its making. */
PM_API pm_schema *pm_import(pm_context *context, const char *location,
                            const pm_import_options *options, pm_report *report);
PM_API pm_schema *pm_import_text(pm_context *context, const char *name, const char *text,
                                 size_t size, const pm_import_options *options, pm_report *report);
PM_API pm_schema *pm_import_json(pm_context *context, const json_t *schema,
                                 const pm_import_options *options, pm_report *report);
/* One collection of several files, with a definition for each schema and each of its definitions.
 * `paths` ends in NULL. */
PM_API pm_schema *pm_import_files(pm_context *context, const char *const *paths,
                                  const pm_import_options *options, pm_report *report);
PM_API pm_schema *pm_schema_ref(const pm_schema *schema);
PM_API void pm_schema_free(pm_schema *schema);
/* True for a document, such as OpenAPI's, that holds definitions but is no schema itself. */
PM_API bool pm_schema_is_collection(const pm_schema *schema);

typedef struct pm_convert_options {
    size_t size;
    const char *target; /* a dialect or a target; default "2020-12" */
    const char *name;   /* the root's name; default: its title, else the file's name */
    const char *id;     /* these three are set on the root */
    const char *title;
    const char *description;
    bool bundle;               /* take in the documents that the schema refers to */
    const char *const *passes; /* names such as "merge", ending in NULL; run in order */
    const json_t *settings;    /* the target's own options: names to arrays of strings */
    const char *const *only;   /* the definitions or operations to keep, ending in NULL */
} pm_convert_options;

/* Appends the whole result to `out`, or nothing. `options` may be NULL. */
PM_API pm_status pm_convert(const pm_schema *schema, const pm_convert_options *options,
                            pm_buffer *out, pm_report *report);
/* The same for a dialect, as a new jansson value. NULL on failure. */
PM_API json_t *pm_convert_to_json(const pm_schema *schema, const pm_convert_options *options,
                                  pm_report *report);

PM_END_DECLS

#endif
