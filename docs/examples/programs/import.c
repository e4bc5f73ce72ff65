/* Imports a schema that someone else wrote, validates against it, converts it to an older draft,
 * and shows what the report says of each step.
 *
 *     cc import.c $(pkg-config --cflags --libs pmconv) && ./a.out */
#include <pmconv/pmconv.h>

#include <stdio.h>
#include <string.h>

static const char SCHEMA[] =
    "{\n"
    "  \"type\": \"object\",\n"
    "  \"properties\": {\n"
    "    \"count\": {\"type\": \"integer\", \"minimum\": 0},\n"
    "    \"scores\": {\"contains\": {\"minimum\": 90}, \"minContains\": 2}\n"
    "  },\n"
    "  \"required\": [\"count\"],\n"
    "  \"vendorRule\": \"audited\"\n"
    "}\n";
static const char DATA[] = "{\"count\": -5,\n \"scores\": [95, 12]}";

static void validate(pm_context *context, const pm_schema *schema, pm_report *report) {
    pm_validator *validator = pm_validator_new(schema, report);
    pm_document *data = pm_document_read(context, "data.json", DATA, strlen(DATA), NULL, report);
    pm_result *result = validator && data ? pm_validate(validator, data, report) : NULL;
    for (size_t i = 0; i < pm_result_count(result); i++) {
        const pm_error *error = pm_result_at(result, i);
        printf("data.json:%zu:%zu: %s: %s\n", error->position.line, error->position.column,
               error->path, error->message);
    }
    pm_result_free(result);
    pm_document_free(data);
    pm_validator_free(validator);
}

static void convert(const pm_schema *schema, pm_report *report) {
    pm_convert_options options = {.size = sizeof options, .target = "draft-07"};
    pm_buffer text = {0};
    if (pm_convert(schema, &options, &text, report) == PM_OK) printf("%s", pm_buffer_text(&text));
    pm_buffer_release(&text);
}

static void print_report(const pm_report *report) {
    static const char *const EFFECTS[] = {"no effect", "widened", "narrowed", "changed"};
    for (size_t i = 0; i < pm_report_count(report); i++) {
        const pm_diagnostic *found = pm_report_at(report, i);
        printf("line %zu: %s (%s)\n", found->position.line, found->message, EFFECTS[found->effect]);
    }
    printf("The result is %s.\n", pm_report_exact(report) ? "exact" : "not exact");
}

int main(void) {
    pm_report *report = pm_report_new();
    pm_context *context = pm_context_new_default(report);
    pm_schema *schema =
        context ? pm_import_text(context, "scores.json", SCHEMA, strlen(SCHEMA), NULL, report)
                : NULL;
    if (schema) {
        validate(context, schema, report);
        convert(schema, report);
    }
    print_report(report);
    bool succeeded = schema && pm_report_status(report) == PM_OK;

    pm_schema_free(schema);
    pm_context_free(context);
    pm_report_free(report);
    return succeeded ? 0 : 1;
}
