/* Telling the report what fitting has changed. */
#include "plugins/kit/fitting/fit.h"

void fit_lose(pm_list *losses, pm_arena *arena, fit_loss loss) {
    fit_loss *kept = loss.message ? pm_arena_alloc(arena, 1, sizeof *kept) : NULL;
    if (!kept) return;
    *kept = loss;
    pm_list_push(losses, arena, kept);
}

const pm_constraint *fit_source(const pm_shape *shape, const char *keyword) {
    return shape && keyword ? pm_shape_source(shape, keyword, 0) : NULL;
}

void fit_report(const fit_job *job, const pm_list *losses) {
    for (size_t i = 0; i < losses->count; i++) {
        const fit_loss *loss = losses->items[i];
        const pm_node *origin = pm_shape_origin(loss->shape ? loss->shape : job->root);
        pm_finding finding = {.severity = loss->effect || loss->warning ? PM_WARNING : PM_HINT,
                              .effect = loss->effect,
                              .code = loss->warning  ? loss->warning
                                      : loss->effect ? "not-expressible"
                                                     : "fitted",
                              .constraint = loss->source,
                              .place = loss->source ? NULL : pm_node_place(origin)};
        pm_report_add(pm_conversion_report(job->conversion), &finding, "%s", loss->message);
    }
}

pm_status fit_refuse(const fit_job *job, const char *message) {
    if (!message) return PM_ERROR_MEMORY;
    pm_finding finding = {.severity = PM_ERROR,
                          .status = PM_ERROR_LIMIT,
                          .code = "consumer-limit",
                          .place = pm_node_place(pm_shape_origin(job->root))};
    return pm_report_add(pm_conversion_report(job->conversion), &finding, "%s", message);
}
