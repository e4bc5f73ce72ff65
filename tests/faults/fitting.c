/* Fitting consumers, reshaping data, and reading a MongoDB validator. */
#include "tests/faults/faults.h"

static pm_schema *schema;
static pm_convert_options how;
static json_t *question;

static bool converting(pm_buffer *out, pm_report *report) {
    return pm_convert(schema, &how, out, report) == PM_OK;
}

static bool reshaping(pm_buffer *out, pm_report *report) {
    const pm_schema *schemas[] = {schema};
    return record_json(pm_analyse("reshape", schemas, 1, &how, question, report), out, report);
}

static bool reading_validator(pm_buffer *out, pm_report *report) {
    pm_import_options options = {sizeof options, .dialect = "mongodb"};
    return record_schema(pm_import(context, DATA "validator.json", &options, report), out, report);
}

static void try_profiles(void) {
    pm_context *own = pm_context_new();
    pm_context_add_plugin_dir(own, DATA);
    pm_context_add_installed_plugin_dir(own);
    pm_context_load(own, NULL);
    schema = pm_import_text(own, "a.json", "{}", 2, NULL, NULL);
    how = (pm_convert_options){sizeof how, "mistaken"};
    try_each(converting, IS_REFUSED, "fitting a mistaken profile");
    pm_schema_free(schema);
    schema = pm_import(own, DATA "tool.json", NULL, NULL);
    how.target = "tight";
    try_each(converting, SUCCEEDS, "fitting tight limits");
    pm_schema_free(schema);
    pm_context_free(own);
}

void try_fitting(void) {
    static const char *const CONSUMERS[] = {"anthropic", "gemini",     "mcp",
                                            "mongodb",   "kubernetes", "openai"};
    schema = pm_import(context, DATA "tool.json", NULL, NULL);
    for (size_t i = 0; i < COUNT_OF(CONSUMERS); i++) {
        how = (pm_convert_options){sizeof how, CONSUMERS[i]};
        try_each(converting, SUCCEEDS, "fitting %s", how.target);
    }
    question = json_pack("{s[{s{si} s[s] sn} {si}]}", "values", "map", "a", 1, "pair", "x", "note",
                         "other", 1);
    try_each(reshaping, SUCCEEDS, "fitting data to %s", how.target);
    json_decref(question);
    question = json_pack("{sb s[{s[{ss si}] s{ss sn}} {s[{ss ss}]}]}", "back", true, "values",
                         "map", "key", "a", "value", 1, "pair", "item1", "x", "item2", "map", "key",
                         "a", "value", "b");
    try_each(reshaping, SUCCEEDS, "fitting replies from %s", how.target);
    json_decref(question);
    pm_schema_free(schema);
    try_each(reading_validator, SUCCEEDS, "fitting a validator from mongodb");
    try_profiles();
}
