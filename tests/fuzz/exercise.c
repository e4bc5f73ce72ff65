/* Putting an imported schema through validation and every conversion. */
#include <string.h>

#include <pmconv/dialect.h>

#include "tests/fuzz/fuzz.h"

enum { MOST_INSTANCES = 24, DRAFT_COUNT = 5 };

/* The drafts come first. */
static const char *const TARGETS[] = {"draft-04", "draft-06",    "draft-07",    "2019-09",
                                      "2020-12",  "openapi-3.0", "openapi-3.1", "typescript",
                                      "zod",      "rust",        "python"};

static const char USUAL_INSTANCES[] = "null\ftrue\f1\f-2.5\f\"\"\f\"ab\"\f[]\f[1,\"a\",1]\f{}\f"
                                      "{\"a\":1,\"b\":{\"a\":\"a\"}}";

typedef struct samples {
    pm_document *documents[MOST_INSTANCES];
    pm_verdict verdicts[MOST_INSTANCES];
    size_t count;
} samples;

static void read_samples(pm_context *context, pm_text texts, samples *into) {
    for (pm_text text; into->count < MOST_INSTANCES && next_part(&texts, &text);) {
        pm_document *read = pm_document_read(context, "a.json", text.bytes, text.size, NULL, NULL);
        if (read) into->documents[into->count++] = read;
    }
}

static pm_verdict validate_every_way(const pm_validator *validator, const pm_document *instance) {
    const pm_value *root = pm_document_root(instance);
    pm_report *report = pm_report_new();
    pm_verdict verdict = pm_validator_test(validator, root, report);
    pm_result *result = pm_validate(validator, instance, report);
    json_t *output = pm_validate_output(validator, root, PM_OUTPUT_DETAILED, report);
    bool is_decided = verdict != PM_UNDECIDED && result && output;
    require_explanation(is_decided, report);
    if (is_decided) {
        REQUIRE(pm_result_valid(result) == (verdict == PM_VALID), NULL);
        REQUIRE(pm_result_valid(result) == !pm_result_count(result), NULL);
        REQUIRE(json_is_true(json_object_get(output, "valid")) == (verdict == PM_VALID), NULL);
        json_t *errors = pm_result_to_json(result);
        REQUIRE(errors, NULL);
        json_decref(errors);
    }
    json_decref(output);
    pm_result_free(result);
    pm_report_free(report);
    return verdict;
}

static unsigned admitted_effects(const pm_report *report) {
    unsigned effects = PM_EFFECT_NONE;
    for (size_t i = 0; i < pm_report_count(report); i++) effects |= pm_report_at(report, i)->effect;
    return effects;
}

/* Draft-04 refuses 1.0 for an integer, which is about spelling and no loss. */
static bool spells_whole_number(const pm_value *value) {
    for (uint32_t i = 0; value->kind >= PM_ARRAY && i < value->size; i++) {
        bool is_array = value->kind == PM_ARRAY;
        if (spells_whole_number(is_array ? &value->as.items[i] : &value->as.members[i].value))
            return true;
    }
    return value->kind == PM_WHOLE;
}

static void compare_verdicts(pm_context *context, const pm_buffer *text,
                             const pm_import_options *options, unsigned effects,
                             const samples *known) {
    pm_report *report = pm_report_new();
    pm_schema *again = pm_import_text(context, NULL, text->bytes, text->size, options, report);
    pm_validator *validator = pm_validator_new(again, report);
    REQUIRE(validator || pm_report_status(report) == PM_ERROR_LIMIT, text->bytes);
    for (size_t i = 0; validator && i < known->count; i++) {
        const pm_value *instance = pm_document_root(known->documents[i]);
        if (spells_whole_number(instance)) continue;
        pm_verdict now = pm_validator_test(validator, instance, NULL);
        if (now == known->verdicts[i] || now == PM_UNDECIDED || known->verdicts[i] == PM_UNDECIDED)
            continue;
        REQUIRE(effects & (now == PM_VALID ? PM_EFFECT_WIDENED : PM_EFFECT_NARROWED), text->bytes);
    }
    pm_validator_free(validator);
    pm_schema_free(again);
    pm_report_free(report);
}

static void convert_natively(const pm_schema *schema, pm_convert_options how) {
    json_t *settings = json_pack("{s[s]}", "style", "native");
    pm_buffer text = {0};
    pm_report *report = pm_report_new();
    how.settings = settings;
    require_explanation(pm_convert(schema, &how, &text, report) == PM_OK, report);
    pm_report_free(report);
    pm_buffer_release(&text);
    json_decref(settings);
}

void exercise(pm_context *context, const pm_schema *schema, const pm_import_options *options,
              const char *const *passes, pm_text instances) {
    if (!schema) return;
    pm_report *report = pm_report_new();
    pm_validator *validator = pm_validator_new(schema, report);
    require_explanation(validator, report);
    pm_report_free(report);
    samples known = {0};
    if (validator) {
        read_samples(context, (pm_text){USUAL_INSTANCES, strlen(USUAL_INSTANCES)}, &known);
        read_samples(context, instances, &known);
    }
    for (size_t i = 0; i < known.count; i++)
        known.verdicts[i] = validate_every_way(validator, known.documents[i]);

    for (size_t i = 0; i < sizeof TARGETS / sizeof *TARGETS; i++) {
        pm_convert_options how = {sizeof how, TARGETS[i], .passes = passes, .bundle = true};
        pm_buffer text = {0};
        report = pm_report_new();
        bool converted = pm_convert(schema, &how, &text, report) == PM_OK;
        require_explanation(converted, report);
        REQUIRE(converted == (text.size > 0), TARGETS[i]);
        if (converted && validator && i < DRAFT_COUNT && !pm_schema_is_collection(schema)) {
            pm_import_options back = {sizeof back, TARGETS[i],
                                      .assert_formats = options->assert_formats};
            compare_verdicts(context, &text, &back, admitted_effects(report), &known);
        }
        pm_report_free(report);
        pm_buffer_release(&text);
        if (!pm_context_dialect(context, TARGETS[i])) convert_natively(schema, how);
    }
    while (known.count) pm_document_free(known.documents[--known.count]);
    pm_validator_free(validator);
}
