/* The plugin, and the analysis "lint". */
#include "plugins/analyses/analyses.h"

pm_search *search_for(const pm_conversion *conversion) {
    return pm_search_new(pm_schema_context(pm_conversion_source(conversion)));
}

static pm_status run_lint(pm_conversion *const *conversions, const json_t *question,
                          json_t **answer) {
    (void)question;
    pm_search *search = search_for(conversions[0]);
    pm_status status = pm_search_lint(search, pm_conversion_source(conversions[0]),
                                      pm_conversion_report(conversions[0]));
    pm_search_free(search);
    *answer = json_object();
    return status;
}

static pm_status start(pm_registrar *registrar) {
    static const pm_analysis ANALYSES[] = {
        {sizeof(pm_analysis), "diff", "Proves whether a change breaks anyone", 2, run_diff},
        {sizeof(pm_analysis), "example", "Makes values that a schema accepts, or just misses", 1,
         run_example},
        {sizeof(pm_analysis), "lint", "Warns of what a schema cannot have meant", 1, run_lint},
        {sizeof(pm_analysis), "losses", "Finds a witness for each loss of a conversion", 2,
         run_losses},
    };
    pm_status status = PM_OK;
    for (size_t i = 0; i < sizeof ANALYSES / sizeof *ANALYSES; i++)
        status = pm_register_analysis(registrar, &ANALYSES[i]);
    return status;
}

PM_PLUGIN("search", PM_VERSION, start);
