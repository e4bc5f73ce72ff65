/* Analyses: plugins that answer a question about schemas, such as "diff". The question and the
 * answer are JSON, and each analysis's page of the manual gives their members. */
#ifndef PMCONV_ANALYSIS_H
#define PMCONV_ANALYSIS_H

#include <pmconv/schema.h>

PM_BEGIN_DECLS

/* Returns a new answer, or NULL when the report holds an error of its making. `options` and
 * `question` may be NULL. The options are those of the conversion that the question is about. */
PM_API json_t *pm_analyse(const char *name, const pm_schema *const *schemas, size_t count,
                          const pm_convert_options *options, const json_t *question,
                          pm_report *report);

/* `run` may be called on any thread, and on several at once. */
typedef struct pm_analysis {
    size_t size;
    const char *name;
    const char *summary;
    size_t schema_count; /* default: 1 */
    /* Sets `*answer` to a new value. Each schema comes as a conversion, with a copy to edit and
     * passes to run (see target.h); they share one report. */
    pm_status (*run)(pm_conversion *const *conversions, const json_t *question, json_t **answer);
} pm_analysis;

PM_END_DECLS

#endif
