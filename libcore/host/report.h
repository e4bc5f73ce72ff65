/* What only libcore does with a report. */
#ifndef PM_HOST_REPORT_H
#define PM_HOST_REPORT_H

#include <pmconv/report.h>
#include <pmconv/support.h>

typedef enum treatment {
    TREATED_ENFORCED,
    TREATED_NORMALIZED,
    TREATED_ANNOTATION,
    TREATED_FALLBACK,
    TREATMENT_COUNT
} treatment;

void report_place_only_errors(pm_report *report);
bool report_wants_place(const pm_report *report, pm_severity severity);
bool report_ran_out_of_memory(const pm_report *report);
void report_keyword(pm_report *report, pm_text keyword, treatment how);
/* The pm_text of each keyword so treated, in the order met. */
const pm_list *report_keywords(const pm_report *report, treatment how);
void report_name(pm_report *report, pm_text pointer, const char *name);
/* JSON Pointers to the names of their types, or NULL. */
const json_t *report_names(const pm_report *report);
/* Adds one of another report's diagnostics, no graver than `at_most`. Returns an error's status,
 * else PM_OK. */
pm_status report_repeat(pm_report *report, const pm_report *from, size_t index,
                        pm_severity at_most);
/* Adds a diagnostic that is complete; its text is copied. Returns `status`. */
pm_status report_add_diagnostic(pm_report *report, const pm_diagnostic *diagnostic,
                                pm_status status);
/* Adds all of another report, and returns its status. */
pm_status report_merge(pm_report *report, const pm_report *from);

#endif
