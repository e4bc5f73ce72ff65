/* Running an analysis on its own copies of the schemas. */
#include "libcore/export/conversion.h"

static void release_schema(void *schema) { pm_schema_free(schema); }

static pm_conversion *start(const pm_schema *schema, const pm_convert_options *options,
                            const char *name, pm_arena *arena, pm_report *report) {
    pm_conversion *self = pm_arena_alloc(arena, 1, sizeof *self);
    pm_schema *copy = self ? schema_copy(schema) : NULL;
    if (!copy || !pm_arena_defer(arena, release_schema, copy)) {
        pm_report_no_memory(report);
        return NULL;
    }
    *self = (pm_conversion){
        .context = schema->context, .schema = copy, .arena = copy->arena, .report = report};
    if (copy_options(&self->options, sizeof self->options, options, report)) return NULL;
    return prepare_for_analysis(self, name) == PM_OK ? self : NULL;
}

static const pm_analysis *find_analysis(pm_context *context, const char *name, size_t count,
                                        pm_report *report) {
    const pm_analysis *analysis = context_find(context, CLAIM_ANALYSIS, name, report);
    pm_finding misuse = {.severity = PM_ERROR, .code = "usage"};
    if (pm_report_status(report) != PM_OK) return NULL;
    if (!analysis) {
        context_report_unknown(context, PM_MASK(CLAIM_ANALYSIS), "analysis", name, report);
    } else if (analysis->schema_count != count) {
        pm_report_add(report, &misuse, "the analysis \"%s\" takes %zu schemas, not %zu", name,
                      analysis->schema_count, count);
    }
    return pm_report_status(report) == PM_OK ? analysis : NULL;
}

static void run(const char *name, const pm_schema *const *schemas, size_t count,
                const pm_convert_options *options, const json_t *question, json_t **answer,
                pm_arena *arena, pm_report *report) {
    const pm_analysis *analysis = find_analysis(schemas[0]->context, name, count, report);
    pm_conversion **conversions = pm_arena_alloc(arena, count, sizeof *conversions);
    if (!conversions) pm_report_no_memory(report);
    if (!analysis || !conversions) return;
    for (size_t i = 0; i < count; i++) {
        conversions[i] = start(schemas[i], options, analysis->name, arena, report);
        if (!conversions[i]) return;
    }
    pm_status status = analysis->run(conversions, question, answer);
    for (size_t i = 0; i < count; i++) status = outcome(conversions[i], status, name);
    if (status == PM_OK && !*answer) pm_report_no_memory(report);
}

/* It keeps its own report, so that the caller's earlier errors do not count. */
json_t *pm_analyse(const char *name, const pm_schema *const *schemas, size_t count,
                   const pm_convert_options *options, const json_t *question, pm_report *report) {
    bool has_schemas = count;
    for (size_t i = 0; i < count; i++) has_schemas &= schemas[i] != NULL;
    if (!has_schemas) {
        pm_finding misuse = {.severity = PM_ERROR, .code = "usage"};
        if (!pm_report_status(report))
            pm_report_add(report, &misuse, "there is no schema to analyse");
        return NULL;
    }
    json_t *answer = NULL;
    pm_arena *arena = pm_arena_new();
    pm_report *own = pm_report_new();
    if (own) run(name, schemas, count, options, question, &answer, arena, own);
    pm_status status = own ? report_merge(report, own) : pm_report_no_memory(report);
    pm_arena_free(arena);
    pm_report_free(own);
    if (status == PM_OK) return answer;
    json_decref(answer);
    return NULL;
}
