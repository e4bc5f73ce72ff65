/* Reports: what went wrong, what was lost, and how each keyword was treated.
 *
 * One report may collect from several calls. Use it from one thread at a time. Every function
 * that takes a report accepts NULL. */
#ifndef PMCONV_REPORT_H
#define PMCONV_REPORT_H

#include <pmconv/document.h>

PM_BEGIN_DECLS

typedef enum pm_severity { PM_NOTE, PM_WARNING, PM_ERROR } pm_severity;

/* In a finding: a note that is advice to show, once for each message. `--strict` ignores it. */
#define PM_HINT ((pm_severity)3)

/* How the result differs from its source. The values combine as bits. */
typedef enum pm_effect {
    PM_EFFECT_NONE = 0,
    PM_EFFECT_WIDENED = 1,  /* accepts more */
    PM_EFFECT_NARROWED = 2, /* accepts less */
    PM_EFFECT_CHANGED = 3   /* both, or unknown */
} pm_effect;

/* The report owns it. Fields may be added at the end. Absent strings are NULL. */
typedef struct pm_diagnostic {
    pm_severity severity;
    pm_effect effect;
    const char *code; /* stable, such as "unknown-keyword" */
    const char *message;
    const char *keyword;
    const char *location; /* a URI with a JSON Pointer */
    const char *file;     /* as the user named it */
    pm_position position;
    bool is_hint;        /* its severity is PM_NOTE */
    const char *witness; /* JSON text: a value that shows what the message says */
} pm_diagnostic;

PM_API pm_report *pm_report_new(void);
PM_API void pm_report_free(pm_report *report);
PM_API size_t pm_report_count(const pm_report *report);
PM_API const pm_diagnostic *pm_report_at(const pm_report *report, size_t index);
/* The status of the first error, or PM_OK. */
PM_API pm_status pm_report_status(const pm_report *report);
/* True when there is no error and every effect is none. */
PM_API bool pm_report_exact(const pm_report *report);
/* A new {"exact", "keywords", "diagnostics"} object, or NULL when memory runs out. After a
 * conversion to code it also has "names": JSON Pointers to the names of their types. */
PM_API json_t *pm_report_to_json(const pm_report *report);

/* What a handler says about a diagnostic. Give `constraint`, `place`, or `file` with `position`. */
typedef struct pm_finding {
    pm_severity severity;
    pm_effect effect;
    pm_status status; /* for errors; default PM_ERROR_INPUT */
    const char *code;
    const pm_constraint *constraint;
    const pm_place *place;
    const char *file;
    pm_position position;
    const void *reserved[2];
} pm_finding;

/* Adds a diagnostic, unless the same one is there. Returns an error's status, else PM_OK. */
PM_API pm_status pm_report_add(pm_report *report, const pm_finding *finding, const char *format,
                               ...) PM_PRINTF(3, 4);
/* Gives the diagnostic at `index` a witness. */
PM_API pm_status pm_report_set_witness(pm_report *report, size_t index, const json_t *value);
/* Records a failed allocation, without allocating. Returns PM_ERROR_MEMORY. */
PM_API pm_status pm_report_no_memory(pm_report *report);

PM_END_DECLS

#endif
