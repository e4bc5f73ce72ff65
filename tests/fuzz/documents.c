/* The targets whose input is a document that leads to a schema. Instances may follow it, each after
 * a form feed. */
#include "tests/fuzz/fuzz.h"

static void import_and_exercise(const char *name, pm_text input, const pm_import_options *options,
                                const char *const *passes) {
    pm_text text;
    if (!next_part(&input, &text)) return;
    pm_report *report = pm_report_new();
    pm_schema *schema =
        pm_import_text(shared_context(), name, text.bytes, text.size, options, report);
    require_explanation(schema, report);
    pm_report_free(report);
    exercise(shared_context(), schema, options, passes, input);
    pm_schema_free(schema);
}

/* The bits of the first byte choose the options. */
void fuzz_schemas(pm_text input) {
    static const char *const DIALECTS[] = {"2020-12",  "2020-12",  "2019-09",     "draft-07",
                                           "draft-06", "draft-04", "openapi-3.0", "openapi-3.1"};
    static const char *const PASSES[][3] = {{NULL}, {"merge"}, {"dedupe"}, {"merge", "dedupe"}};
    if (!input.size) return;
    unsigned choice = (unsigned char)input.bytes[0];
    pm_import_options options = {sizeof options,
                                 DIALECTS[choice & 7],
                                 .assert_formats = choice & 32,
                                 .check = choice & 128,
                                 .lenient = !(choice & 64),
                                 .direction = choice & 64 ? 0 : input.size % 3};
    import_and_exercise("schema.json", (pm_text){input.bytes + 1, input.size - 1}, &options,
                        PASSES[choice >> 3 & 3]);
}

void fuzz_plans(pm_text input) {
    pm_import_options options = {sizeof options, .dialect = "plan"};
    import_and_exercise("plan.yaml", input, &options, NULL);
}

static void use_format(pm_context *context, const pm_member *format, pm_text instances) {
    pm_buffer text = {0};
    pm_buffer_puts(&text, "{\"format\":");
    pm_string_write(&text, format->key, format->key_size);
    pm_buffer_puts(&text, "}");
    pm_import_options options = {sizeof options, .assert_formats = true};
    pm_report *report = pm_report_new();
    pm_schema *schema = pm_import_text(context, NULL, text.bytes, text.size, &options, report);
    require_explanation(schema, report);
    exercise(context, schema, &options, NULL, instances);
    pm_schema_free(schema);
    pm_report_free(report);
    pm_buffer_release(&text);
}

void fuzz_mappings(pm_text input) {
    enum { MOST_FORMATS_USED = 2 };
    pm_text text;
    if (!next_part(&input, &text)) return;
    /* A context costs milliseconds, so it is kept while nothing is added. */
    static pm_context *context;
    pm_document *mapping =
        pm_document_read(shared_context(), "a.json", text.bytes, text.size, NULL, NULL);
    if (!context) context = new_context();
    pm_report *report = pm_report_new();
    bool added = !pm_context_add_formats(context, "a.formats.json", text.bytes, text.size, report);
    require_explanation(added, report);
    const pm_value *formats = pm_value_member(pm_document_root(mapping), "formats", 7);
    for (size_t i = 0; added && formats && i < formats->size && i < MOST_FORMATS_USED; i++)
        use_format(context, &formats->as.members[i], input);
    /* A refused mapping may leave memory in the context too. */
    static unsigned uses;
    if (added || ++uses % 256 == 0) {
        pm_context_free(context);
        context = NULL;
    }
    pm_report_free(report);
    pm_document_free(mapping);
}
