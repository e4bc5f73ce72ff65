/* What every other header needs: linkage, status codes, counted text and the opaque handles.
 *
 * An object whose type has a `_free` function is handed over by each call that makes one or takes a
 * `_ref` to it; `_free` accepts NULL. Any other object belongs to the schema, arena or builder that
 * it was made in. A json_t parameter is borrowed unless its comment says that it is taken.
 *
 * Option and handler structs start with their size, which must be set, and only grow at the end;
 * zero means the default. Any other struct that a caller fills in keeps its size, and its
 * `reserved` members must be zero. */
#ifndef PMCONV_BASE_H
#define PMCONV_BASE_H

#include <jansson.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define PM_BEGIN_DECLS extern "C" {
#define PM_END_DECLS }
#else
#define PM_BEGIN_DECLS
#define PM_END_DECLS
#endif

#define PM_API __attribute__((visibility("default")))
#define PM_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

PM_BEGIN_DECLS

/* The report that was passed to the call holds the place and the cause. */
typedef enum pm_status {
    PM_OK = 0,
    PM_ERROR_INPUT,  /* malformed text, a wrong schema or a wrong argument */
    PM_ERROR_IO,     /* a file or resource could not be read or written */
    PM_ERROR_LIMIT,  /* one of the context's limits was passed */
    PM_ERROR_MEMORY, /* an allocation failed */
    PM_ERROR_PLUGIN  /* a handler is missing, claimed twice or broken */
} pm_status;

/* Borrowed UTF-8 that may hold NUL. */
typedef struct pm_text {
    const char *bytes;
    size_t size;
} pm_text;

typedef struct pm_context pm_context;
typedef struct pm_report pm_report;
typedef struct pm_document pm_document;
typedef struct pm_schema pm_schema;
typedef struct pm_node pm_node;
typedef struct pm_constraint pm_constraint;
typedef struct pm_place pm_place;
typedef struct pm_compiler pm_compiler;
typedef struct pm_conversion pm_conversion;
typedef struct pm_registrar pm_registrar;

/* The version of the library that is running, such as "1.0.0". */
PM_API const char *pm_version(void);

PM_END_DECLS

#endif
