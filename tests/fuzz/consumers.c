/* The input is a schema and then instances, parted by form feeds. The schema goes to each consumer,
 * and is also read as a MongoDB validator. What is reshaped must be able to come back. */
#include "tests/fuzz/fuzz.h"

static const char *const CONSUMERS[] = {"openai", "anthropic", "gemini",
                                        "mcp",    "mongodb",   "kubernetes"};

/* The answer, or NULL. */
static json_t *reshape(const pm_schema *schema, const pm_convert_options *how, json_t *values,
                       bool back) {
    pm_report *report = pm_report_new();
    json_t *question = json_pack("{sb sO}", "back", back, "values", values);
    json_t *answer = pm_analyse("reshape", &schema, 1, how, question, report);
    require_explanation(answer, report);
    json_decref(question);
    pm_report_free(report);
    return answer;
}

static void go_there_and_back(const pm_schema *schema, const pm_convert_options *how,
                              json_t *values, bool is_narrowed) {
    json_t *there = reshape(schema, how, values, false);
    for (size_t i = 0; there && i < json_array_size(values); i++) {
        json_t *reply =
            json_object_get(json_array_get(json_object_get(there, "results"), i), "value");
        json_t *replies = reply && !is_narrowed ? json_pack("[O]", reply) : NULL;
        json_t *back = replies ? reshape(schema, how, replies, true) : NULL;
        const json_t *value =
            json_object_get(json_array_get(json_object_get(back, "results"), 0), "value");
        REQUIRE(!back || (value && pm_json_equal(value, json_array_get(values, i))), how->target);
        json_decref(back);
        json_decref(replies);
    }
    json_decref(there);
    json_decref(reshape(schema, how, values, true));
}

static void fit(const pm_schema *schema, const char *consumer, json_t *values) {
    pm_convert_options how = {sizeof how, consumer};
    pm_report *report = pm_report_new();
    pm_buffer text = {0};
    bool converted = pm_convert(schema, &how, &text, report) == PM_OK;
    require_explanation(converted, report);
    bool is_narrowed = false;
    for (size_t i = 0; i < pm_report_count(report); i++) {
        is_narrowed |= pm_report_at(report, i)->effect & PM_EFFECT_NARROWED;
    }
    if (converted && json_array_size(values)) go_there_and_back(schema, &how, values, is_narrowed);
    pm_buffer_release(&text);
    pm_report_free(report);
}

void fuzz_consumers(pm_text input) {
    pm_context *context = shared_context();
    pm_text source = {0};
    pm_text part = {0};
    if (!next_part(&input, &source)) return;
    json_t *values = json_array();
    while (next_part(&input, &part)) {
        pm_document *instance = pm_document_read(context, NULL, part.bytes, part.size, NULL, NULL);
        if (instance) json_array_append_new(values, pm_value_to_json(pm_document_root(instance)));
        pm_document_free(instance);
    }
    for (size_t reads_validator = 0; reads_validator < 2; reads_validator++) {
        pm_import_options options = {sizeof options, reads_validator ? "mongodb" : NULL};
        pm_report *report = pm_report_new();
        pm_schema *schema =
            pm_import_text(context, NULL, source.bytes, source.size, &options, report);
        require_explanation(schema, report);
        for (size_t i = 0; schema && !reads_validator && i < sizeof CONSUMERS / sizeof *CONSUMERS;
             i++) {
            fit(schema, CONSUMERS[i], values);
        }
        pm_schema_free(schema);
        pm_report_free(report);
    }
    json_decref(values);
}
