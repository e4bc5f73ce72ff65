/* The analysis "example". */
#include "plugins/analyses/analyses.h"

pm_status run_example(pm_conversion *const *conversions, const json_t *question, json_t **answer) {
    const pm_schema *schema = pm_conversion_schema(conversions[0]);
    pm_report *report = pm_conversion_report(conversions[0]);
    pm_finding misuse = {
        .severity = PM_ERROR, .code = "usage", .place = pm_node_place(pm_schema_root(schema))};
    if (pm_schema_is_collection(schema) && pm_node_accepts_all(pm_schema_root(schema))) {
        return pm_report_add(
            report, &misuse,
            "this document holds many schemas; name one with --only, or with a fragment");
    }
    const json_t *count = json_object_get(question, "count");
    if (count && json_integer_value(count) < 1) {
        misuse.place = NULL;
        return pm_report_add(report, &misuse,
                             "the count of examples must be a whole number above zero");
    }
    unsigned flags = (json_is_true(json_object_get(question, "minimal")) ? PM_SEARCH_MINIMAL : 0) |
                     (json_is_true(json_object_get(question, "invalid")) ? PM_SEARCH_INVALID : 0);
    json_t *values = json_array();
    pm_search *search = values ? search_for(conversions[0]) : NULL;
    pm_search_answer found = pm_search_examples(
        search, pm_schema_root(schema), count ? (size_t)json_integer_value(count) : 1,
        (uint64_t)json_integer_value(json_object_get(question, "seed")), flags, values, report);
    pm_search_free(search);
    json_t *exists =
        found == PM_SEARCH_UNDECIDED ? json_null() : json_boolean(found == PM_SEARCH_FOUND);
    *answer = json_pack("{so so}", "exists", exists, "values", values);
    return pm_report_status(report);
}
