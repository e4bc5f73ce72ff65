/* Formats. A plugin gives one a check in C; a mapping gives it aliases, a check as a schema, and
 * its form in each dialect and target. Callbacks may run on any thread, and on several at once. */
#ifndef PMCONV_FORMAT_H
#define PMCONV_FORMAT_H

#include <pmconv/report.h>

PM_BEGIN_DECLS

typedef struct pm_format {
    size_t size;
    const char *name;
    unsigned kinds; /* the PM_MASK of the values that it checks; default: strings */
    bool (*check)(const pm_value *value);
    /* In place of `check`, for one that can fail to answer, as when memory runs out: sets
     * `*valid` and returns PM_OK, or returns why there is no verdict. */
    pm_status (*try_check)(const pm_value *value, bool *valid);
} pm_format;

/* All that a context knows of one format. The context owns it. Fields may be added at the end. */
typedef struct pm_format_info {
    const char *name;         /* its own, even when it was found by an alias */
    const pm_format *handler; /* the check in C, or NULL */
    /* The same check as a 2020-12 schema, or NULL. An asserted `format` has it as its
     * pm_constraint_expansion. */
    const json_t *schema;
    /* Where there is no schema: a pattern that all its strings match, and others too; or NULL. */
    const char *approximation;
} pm_format_info;

/* Sets `*info` to the format with that name or alias, or to NULL. The first call reads the mapping
 * files, and each call warns of their mistakes. Any thread may call it once plugins are loaded. */
PM_API pm_status pm_context_format(pm_context *context, pm_text name, const pm_format_info **info,
                                   pm_report *report);
/* The name that a mapping gives it in a dialect, or NULL. */
PM_API const char *pm_format_spelling(const pm_format_info *info, const char *dialect);
/* One field of what a mapping gives for a target, or NULL; `info` may be NULL. A target lists those
 * that it reads in its `format_fields`. */
PM_API const char *pm_format_code(const pm_format_info *info, const char *target,
                                  const char *field);
/* How the mapping says that this code differs from the format. */
PM_API pm_effect pm_format_effect(const pm_format_info *info, const char *target);

/* Adds the text of a mapping file, above every directory. `name` stands in messages. Call it after
 * loading and before sharing the context. A mistake is an error, and then nothing is added. */
PM_API pm_status pm_context_add_formats(pm_context *context, const char *name, const char *text,
                                        size_t size, pm_report *report);

PM_END_DECLS

#endif
