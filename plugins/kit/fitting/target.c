/* The target that a profile stands for: its settings, and the steps that all methods share. */
#include <pmconv/kit/fitting.h>
#include <pmconv/kit/source.h>
#include <stdlib.h>

#include "plugins/kit/code/code.h"
#include "plugins/kit/fitting/fit.h"

enum { GREATEST_DEPTH = 32 };

static const char *const SETTINGS[] = {"depth", "extras", "integers", "under", NULL};

static pm_status misuse(const fit_job *job, const char *message) {
    if (!message) return PM_ERROR_MEMORY;
    pm_finding finding = {.severity = PM_ERROR, .code = "usage"};
    return pm_report_add(pm_conversion_report(job->conversion), &finding, "%s", message);
}

static bool applies(const fit_profile *profile, const char *setting) {
    if (!strcmp(setting, "integers")) return profile->method == FIT_MONGODB;
    if (!strcmp(setting, "under")) return profile->method == FIT_KUBERNETES;
    /* Where nothing is closed or cut they do no harm, so one command line serves all vendors. */
    return true;
}

/* Returns what the value should have been, or NULL. */
static const char *take_setting(fit_job *job, const char *name, const char *value) {
    if (!strcmp(name, "extras")) {
        if (!strcmp(value, "keep")) job->extras = FIT_ALL_EXTRAS;
        if (!strcmp(value, "close")) job->extras = FIT_NO_EXTRAS;
        return job->extras || !strcmp(value, "invited") ? NULL
                                                        : "\"invited\", \"keep\" or \"close\"";
    }
    if (!strcmp(name, "integers")) {
        job->has_bson_integers = !strcmp(value, "bson");
        return job->has_bson_integers || !strcmp(value, "json") ? NULL : "\"json\" or \"bson\"";
    }
    if (!strcmp(name, "under")) {
        job->under = value;
        bool is_taken =
            !strcmp(value, "metadata") || !strcmp(value, "kind") || !strcmp(value, "apiVersion");
        return *value && !is_taken ? NULL : "the name of a free member, such as \"spec\"";
    }
    char *end = NULL;
    job->depth = strtoul(value, &end, 10);
    job->has_own_depth = true;
    bool is_count = *value >= '0' && *value <= '9' && !*end;
    return is_count && job->depth <= GREATEST_DEPTH ? NULL : "a number from 0 to 32";
}

static pm_status read_settings(fit_job *job) {
    const json_t *settings = pm_conversion_options(job->conversion)->settings;
    for (const char *const *name = SETTINGS; *name; name++) {
        const json_t *values = json_object_get(settings, *name);
        const char *value = json_string_value(json_array_get(values, json_array_size(values) - 1));
        if (!value) continue;
        if (!applies(&job->profile, *name)) {
            return misuse(job, pm_arena_printf(job->arena, "the target %s has no setting \"%s\"",
                                               job->consumer, *name));
        }
        const char *wanted = take_setting(job, *name, value);
        if (!wanted) continue;
        return misuse(job, pm_arena_printf(job->arena, "the setting \"%s\" must be %s, not \"%s\"",
                                           *name, wanted, value));
    }
    return PM_OK;
}

pm_status fit_begin(fit_job *job, pm_conversion *conversion) {
    const pm_target *target = pm_conversion_target(conversion);
    *job = (fit_job){.conversion = conversion,
                     .consumer = pm_conversion_options(conversion)->target,
                     .arena = pm_arena_new()};
    if (!job->arena) return PM_ERROR_MEMORY;
    if (!target || target->settings != SETTINGS) {
        return misuse(job, "only a consumer, such as openai, has a shape of its own for data; "
                           "name one as the target");
    }
    if (pm_schema_is_collection(pm_conversion_schema(conversion))) {
        return misuse(job, pm_arena_printf(job->arena,
                                           "%s takes one schema, and this document holds many; "
                                           "name one with --only, or with a fragment",
                                           job->consumer));
    }
    pm_status status = fit_read_profile(job, target->data);
    return status == PM_OK ? read_settings(job) : status;
}

static bool fits_in_shape(const pm_constraint *constraint, void *data, pm_buffer *reason) {
    (void)data;
    (void)reason;
    return pm_term_of(constraint) != PM_TERM_OTHER;
}

pm_status fit_make_shapes(fit_job *job) {
    pm_status status = job->profile.method == FIT_WHOLE
                           ? pm_conversion_run_pass(job->conversion, "static-references")
                           : pm_code_rewrite(job->conversion, fits_in_shape, NULL);
    if (status != PM_OK) return status;
    const pm_schema *schema = pm_conversion_schema(job->conversion);
    job->shapes = pm_shape_set_new(schema);
    if (!job->shapes) return PM_ERROR_MEMORY;
    job->root = pm_shape_of(job->shapes, pm_schema_root(schema));
    return PM_OK;
}

pm_status fit_finish(fit_job *job, pm_status status) {
    bool failed =
        pm_arena_failed(job->arena) || (job->shapes && pm_shape_set_status(job->shapes, NULL));
    pm_arena_free(job->arena);
    pm_shape_set_free(job->shapes);
    return failed ? PM_ERROR_MEMORY : status;
}

static pm_status write_fitted(pm_conversion *conversion, pm_buffer *out) {
    static pm_status (*const methods[])(fit_job *, json_t **) = {[FIT_SUBSET] = fit_subset,
                                                                 [FIT_WHOLE] = fit_whole,
                                                                 [FIT_MONGODB] = fit_mongodb,
                                                                 [FIT_KUBERNETES] = fit_kubernetes};
    fit_job job;
    json_t *schema = NULL;
    pm_status status = fit_begin(&job, conversion);
    if (status == PM_OK) status = fit_make_shapes(&job);
    if (status == PM_OK) status = methods[job.profile.method](&job, &schema);
    if (status == PM_OK && !schema) status = PM_ERROR_MEMORY;
    if (status == PM_OK) {
        pm_json_write(out, schema, PM_LAYOUT_INDENTED);
        pm_buffer_puts(out, "\n");
    }
    return fit_finish(&job, status);
}

pm_status pm_fit_register(pm_registrar *registrar, const char *name, const char *path) {
    pm_target target = {.size = sizeof target,
                        .name = name,
                        .summary = "the part of JSON Schema that this consumer takes",
                        .write = write_fitted,
                        .settings = SETTINGS,
                        .data = path,
                        .takes_one_schema = true};
    return pm_register_target(registrar, &target);
}
