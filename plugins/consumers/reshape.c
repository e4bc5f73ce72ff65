/* The analysis "reshape". */
#include <pmconv/kit/fitting.h>

static pm_status run(pm_conversion *const *conversions, const json_t *question, json_t **answer) {
    return pm_fit_reshape(conversions[0], question, answer);
}

static pm_status start(pm_registrar *registrar) {
    static const pm_analysis analysis = {.size = sizeof analysis,
                                         .name = "reshape",
                                         .summary = "move data to or from a consumer's shape",
                                         .run = run};
    return pm_register_analysis(registrar, &analysis);
}

PM_PLUGIN("reshape", PM_VERSION, start);
