/* The input is a schema and then instances, parted by form feeds. The schema goes to each consumer,
 * and is also read as a MongoDB validator. What is reshaped must pass the consumer's schema,
 * and be able to come back. For the target "profiles", a profile stands first, and is the consumer.
 */
#include <string.h>

#include "tests/fuzz/fuzz.h"

enum { VENDOR_COUNT = 4 };

/* The stores come last. */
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
                              json_t *values, bool is_narrowed, const pm_validator *fitted) {
    json_t *there = reshape(schema, how, values, false);
    for (size_t i = 0; there && i < json_array_size(values); i++) {
        json_t *reply =
            json_object_get(json_array_get(json_object_get(there, "results"), i), "value");
        json_t *replies = reply && !is_narrowed ? json_pack("[O]", reply) : NULL;
        json_t *back = replies ? reshape(schema, how, replies, true) : NULL;
        const json_t *value =
            json_object_get(json_array_get(json_object_get(back, "results"), 0), "value");
        REQUIRE(!back || (value && pm_json_equal(value, json_array_get(values, i))), how->target);
        pm_result *result = replies && fitted ? pm_validate_json(fitted, reply, NULL) : NULL;
        REQUIRE(!result || pm_result_valid(result), pm_result_at(result, 0)->message);
        pm_result_free(result);
        json_decref(back);
        json_decref(replies);
    }
    json_decref(there);
    json_decref(reshape(schema, how, values, true));
}

/* `writes_standard` when the output is 2020-12, its patterns included. */
static void fit(const pm_schema *schema, pm_convert_options how, json_t *values,
                bool writes_standard) {
    pm_report *report = pm_report_new();
    pm_buffer text = {0};
    bool converted = pm_convert(schema, &how, &text, report) == PM_OK;
    require_explanation(converted, report);
    bool is_narrowed = false;
    for (size_t i = 0; i < pm_report_count(report); i++) {
        is_narrowed |= pm_report_at(report, i)->effect & PM_EFFECT_NARROWED;
    }
    pm_import_options options = {sizeof options, .unresolved = PM_UNRESOLVED_ALLOW};
    pm_schema *fitted =
        converted && writes_standard
            ? pm_import_text(shared_context(), "out.json", text.bytes, text.size, &options, report)
            : NULL;
    REQUIRE(fitted || !converted || !writes_standard || pm_report_status(report) == PM_ERROR_LIMIT,
            text.bytes);
    pm_validator *validator = fitted ? pm_validator_new(fitted, NULL) : NULL;
    if (converted && json_array_size(values))
        go_there_and_back(schema, &how, values, is_narrowed, validator);
    pm_validator_free(validator);
    pm_schema_free(fitted);
    pm_buffer_release(&text);
    pm_report_free(report);
}

static json_t *read_values(pm_text texts) {
    json_t *values = json_array();
    for (pm_text part; next_part(&texts, &part);) {
        pm_document *instance =
            pm_document_read(shared_context(), NULL, part.bytes, part.size, NULL, NULL);
        if (instance) json_array_append_new(values, pm_value_to_json(pm_document_root(instance)));
        pm_document_free(instance);
    }
    return values;
}

static pm_schema *import(pm_context *context, pm_text source, const char *dialect) {
    pm_import_options options = {sizeof options, dialect};
    pm_report *report = pm_report_new();
    pm_schema *schema = pm_import_text(context, NULL, source.bytes, source.size, &options, report);
    require_explanation(schema, report);
    pm_report_free(report);
    return schema;
}

void fuzz_consumers(pm_text input) {
    pm_text source = {0};
    if (!next_part(&input, &source)) return;
    json_t *values = read_values(input);
    json_t *keeping = json_pack("{s[s]}", "extras", "keep");
    pm_schema *schema = import(shared_context(), source, NULL);
    for (size_t i = 0; schema && i < sizeof CONSUMERS / sizeof *CONSUMERS; i++) {
        pm_convert_options how = {sizeof how, CONSUMERS[i]};
        if (i < VENDOR_COUNT && source.size % 2) how.settings = keeping;
        fit(schema, how, values, i < VENDOR_COUNT);
    }
    pm_schema_free(schema);
    pm_schema_free(import(shared_context(), source, "mongodb"));
    json_decref(keeping);
    json_decref(values);
}

static bool has_other_patterns(pm_text profile) {
    pm_document *read =
        pm_document_read(shared_context(), "a.json", profile.bytes, profile.size, NULL, NULL);
    json_t *rules = read ? pm_value_to_json(pm_document_root(read)) : NULL;
    const char *syntax =
        json_string_value(json_object_get(json_object_get(rules, "patterns"), "syntax"));
    bool has_other = syntax && strcmp(syntax, "ecma-262") != 0;
    json_decref(rules);
    pm_document_free(read);
    return has_other;
}

void fuzz_profiles(pm_text input) {
    static pm_context *context;
    pm_text profile = {0};
    pm_text source = {0};
    const char *folder = NULL;
    if (!next_part(&input, &profile) || !next_part(&input, &source)) return;
    write_scratch(profile, &folder);
    if (!context) context = new_context_with(folder);
    json_t *values = read_values(input);
    pm_schema *schema = import(context, source, NULL);
    pm_convert_options how = {sizeof how, "fuzzed"};
    if (schema) fit(schema, how, values, !has_other_patterns(profile));
    pm_schema_free(schema);
    json_decref(values);
}
