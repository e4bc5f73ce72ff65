/* Import, validation and conversion. */
#include <string.h>

#include "tests/faults/allocator.h"
#include "tests/faults/faults.h"

static const char *const TARGETS[] = {"draft-04", "draft-06",    "draft-07",    "2019-09",
                                      "2020-12",  "openapi-3.0", "openapi-3.1", "typescript",
                                      "zod",      "rust",        "python"};
static const pm_import_options IMPORTING = {sizeof IMPORTING, .assert_formats = true};

static const char *path;
static pm_schema *schema;
static pm_document *instance;
static pm_convert_options how;

static bool importing(pm_buffer *out, pm_report *report) {
    return record_schema(pm_import(context, path, &IMPORTING, report), out, report);
}

static bool converting(pm_buffer *out, pm_report *report) {
    return pm_convert(schema, &how, out, report) == PM_OK;
}

static bool converting_with_report(pm_buffer *out, pm_report *report) {
    json_t *converted = pm_convert_to_json(schema, &how, report);
    return converted && record_json(converted, out, report) && pm_report_status(report) == PM_OK &&
           record_json(pm_report_to_json(report), out, report);
}

static bool record_errors(const pm_validator *validator, pm_buffer *out, pm_report *report) {
    pm_verdict verdict = pm_validator_test(validator, pm_document_root(instance), report);
    pm_buffer_printf(out, "%d", verdict);
    pm_result *result = verdict == PM_UNDECIDED ? NULL : pm_validate(validator, instance, report);
    for (size_t i = 0; result && i < pm_result_count(result); i++)
        pm_buffer_puts(out, pm_result_at(result, i)->path);
    bool recorded = result && record_json(pm_result_to_json(result), out, report);
    pm_result_free(result);
    return recorded;
}

/* Patterns are prepared on first use, so a validator must also answer rightly after a failure. */
static bool validating(pm_buffer *out, pm_report *report) {
    pm_validator *validator = pm_validator_new(schema, report);
    bool recorded = validator && record_errors(validator, out, report);
    if (validator && !recorded && pm_report_status(report) == PM_ERROR_MEMORY) {
        allocator_spare(true);
        pm_buffer_truncate(out, 0);
        recorded = record_errors(validator, out, report);
        allocator_spare(false);
    }
    pm_validator_free(validator);
    return recorded;
}

static pm_validator *kept_validator;
static pm_output output_format;

static bool giving_output(pm_buffer *out, pm_report *report) {
    json_t *output =
        pm_validate_output(kept_validator, pm_document_root(instance), output_format, report);
    return output && record_json(output, out, report);
}

static void try_validation(const char *instance_path) {
    instance = pm_document_load(context, instance_path, NULL, NULL);
    kept_validator = pm_validator_new(schema, NULL);
    const char *name = basename(instance_path);
    try_each(validating, SUCCEEDS, "validating %s by %s", name, basename(path));
    for (output_format = PM_OUTPUT_BASIC; output_format <= PM_OUTPUT_DETAILED; output_format++)
        try_each(giving_output, SUCCEEDS, "output %d of %s by %s", output_format, name,
                 basename(path));
    pm_validator_free(kept_validator);
    pm_document_free(instance);
}

static void try_conversions(void) {
    static const char *const PASSES[][2] = {{"merge"}, {"dedupe"}};
    const char *name = basename(path);
    for (size_t i = 0; i < COUNT_OF(TARGETS); i++) {
        how = (pm_convert_options){sizeof how, TARGETS[i], .bundle = true};
        try_each(converting, SUCCEEDS, "converting %s to %s", name, how.target);
    }
    for (size_t i = 0; i < COUNT_OF(PASSES); i++) {
        how = (pm_convert_options){sizeof how, .name = "Root", .title = "A", .passes = PASSES[i]};
        try_each(converting_with_report, SUCCEEDS, "converting %s with %s", name, *how.passes);
    }
}

static void try_native_style(void) {
    static const char *const CODE_TARGETS[] = {"rust", "typescript", "zod", "python"};
    json_t *settings = json_pack("{s[s]}", "style", "native");
    schema = pm_import(context, DATA "native.json", NULL, NULL);
    for (size_t i = 0; i < COUNT_OF(CODE_TARGETS); i++) {
        how = (pm_convert_options){sizeof how, CODE_TARGETS[i], .settings = settings};
        try_each(converting, SUCCEEDS, "converting to native %s", how.target);
    }
    pm_schema_free(schema);
    json_decref(settings);
}

void try_schemas(void) {
    static const struct {
        const char *path;
        const char *instances[2];
    } SCHEMAS[] = {
        {DATA "objects.json", {DATA "good.json", DATA "bad.json"}},
        {DATA "scalars.json", {DATA "good.json", DATA "bad.json"}},
        {DATA "dynamic.json", {DATA "bad.json"}},
        {DATA "legacy.json", {DATA "bad.json"}},
        {.path = DATA "openapi.yaml"},
    };
    for (size_t i = 0; i < COUNT_OF(SCHEMAS); i++) {
        path = SCHEMAS[i].path;
        try_each(importing, SUCCEEDS, "importing %s", basename(path));
        if (!(schema = pm_import(context, path, &IMPORTING, NULL))) continue;
        for (size_t j = 0; j < 2 && SCHEMAS[i].instances[j]; j++)
            try_validation(SCHEMAS[i].instances[j]);
        try_conversions();
        pm_schema_free(schema);
    }
    try_native_style();
    path = DATA "mistaken.json";
    try_each(importing, IS_REFUSED, "importing %s", basename(path));
}
