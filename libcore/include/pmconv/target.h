/* Targets and passes. Each conversion works on its own copy of the model, which they may edit.
 * Callbacks may run on any thread, and on several at once for different conversions. */
#ifndef PMCONV_TARGET_H
#define PMCONV_TARGET_H

#include <pmconv/dialect.h>
#include <pmconv/report.h>
#include <pmconv/schema.h>

PM_BEGIN_DECLS

typedef struct pm_target {
    size_t size;
    const char *name;
    const char *summary; /* one line, for help */
    /* Appends the whole output. Reports each loss through pm_conversion_loss. */
    pm_status (*write)(pm_conversion *conversion, pm_buffer *out);
    /* The settings that it reads, ending in NULL. Any other is an error. */
    const char *const *settings;
    const void *data; /* for a plugin whose targets share their functions */
    /* The fields that it reads from a format mapping, ending in NULL. Any other is a warning. */
    const char *const *format_fields;
    bool takes_one_schema; /* it cannot write a collection, so --only names its root */
} pm_target;

typedef struct pm_pass {
    size_t size;
    const char *name;
    const char *summary;
    pm_status (*run)(pm_conversion *conversion);
} pm_pass;

PM_API pm_schema *pm_conversion_schema(const pm_conversion *conversion);
/* The schema as it was imported, which is not to be edited. Its nodes have the same indices. */
PM_API const pm_schema *pm_conversion_source(const pm_conversion *conversion);
PM_API pm_report *pm_conversion_report(const pm_conversion *conversion);
/* With `target` and `name` filled in. The name is text, not yet an identifier. */
PM_API const pm_convert_options *pm_conversion_options(const pm_conversion *conversion);
/* The target that the options name. NULL for a dialect. */
PM_API const pm_target *pm_conversion_target(const pm_conversion *conversion);
/* NULL when the target is no dialect. */
PM_API const pm_dialect *pm_conversion_dialect(const pm_conversion *conversion);
/* The export that a plugin supplies for this keyword and this conversion's target, or NULL. */
PM_API const pm_keyword_export *pm_conversion_export(const pm_conversion *conversion,
                                                     const pm_constraint *constraint);
/* Runs another pass. "static-references" leaves no dynamic reference behind. */
PM_API pm_status pm_conversion_run_pass(pm_conversion *conversion, const char *name);
/* Warns, with the code "not-expressible", that the whole result differs because of `constraint`. */
PM_API void pm_conversion_loss(pm_conversion *conversion, const pm_constraint *constraint,
                               pm_effect effect, const char *format, ...) PM_PRINTF(4, 5);
/* Enters a public type in the report's "names". Does nothing unless the node was written in the
 * main document. */
PM_API void pm_conversion_name(pm_conversion *conversion, const pm_node *node, const char *name);

PM_END_DECLS

#endif
