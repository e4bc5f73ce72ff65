/* The fuzz target for API documents. The bits of the first byte choose the options. A second
 * document, to compare it with, may follow a form feed. */
#include "tests/fuzz/fuzz.h"

/* What comes back whole must be a document that can be read again. */
static void convert_and_read(const pm_schema *schema, const char *target, const char *const *only) {
    pm_convert_options how = {sizeof how, target, .only = only};
    pm_report *report = pm_report_new();
    pm_buffer text = {0};
    bool is_converted = pm_convert(schema, &how, &text, report) == PM_OK;
    require_explanation(is_converted, report);
    if (is_converted) {
        pm_import_options options = {sizeof options, .unresolved = PM_UNRESOLVED_ALLOW};
        pm_schema *again =
            pm_import_text(shared_context(), "out.json", text.bytes, text.size, &options, report);
        require_explanation(again, report);
        pm_schema_free(again);
    }
    pm_buffer_release(&text);
    pm_report_free(report);
}

/* A document cannot break itself. */
static void analyse(const pm_schema *schema, const pm_schema *other) {
    const pm_schema *schemas[] = {schema, other};
    json_t *question = json_pack("{ss}", "mode", "full");
    pm_report *report = pm_report_new();
    json_t *answer = pm_analyse("diff", schemas, 2, NULL, question, report);
    require_explanation(answer, report);
    REQUIRE(schema != other || !json_is_false(json_object_get(answer, "compatible")), NULL);
    json_decref(answer);
    pm_report_free(report);
    json_decref(pm_analyse("lint", schemas, 1, NULL, question, NULL));
    json_decref(question);
}

void fuzz_apis(pm_text input) {
    static const char *const ONLY[] = {"add", NULL};
    if (!input.size) return;
    unsigned choice = (unsigned char)input.bytes[0];
    pm_import_options options = {sizeof options, .lenient = choice & 1,
                                 .direction = (choice >> 1 & 3) % 3, .check = (choice & 24) == 24,
                                 .unresolved = PM_UNRESOLVED_ALLOW};
    pm_report *report = pm_report_new();
    pm_text rest = {input.bytes + 1, input.size - 1};
    pm_text text = {0};
    next_part(&rest, &text);
    pm_schema *schema =
        pm_import_text(shared_context(), "api.yaml", text.bytes, text.size, &options, report);
    require_explanation(schema, report);
    pm_report_free(report);
    if (schema)
        convert_and_read(schema, choice & 32 ? "openapi-3.0" : "openapi-3.1",
                         choice & 64 ? ONLY : NULL);
    pm_schema *other = rest.bytes ? pm_import_text(shared_context(), "new.yaml", rest.bytes,
                                                   rest.size, &options, NULL)
                                  : NULL;
    if (schema) analyse(schema, other ? other : schema);
    pm_schema_free(other);
    exercise(shared_context(), schema, &options, NULL, (pm_text){0});
    pm_schema_free(schema);
}
