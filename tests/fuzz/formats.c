/* The input is a string, which every check of strings gets. */
#include <string.h>

#include "tests/fuzz/fuzz.h"

typedef struct check {
    const char *schema;
    const char *wider; /* accepts whatever `schema` does; or NULL */
    pm_validator *validator;
    pm_validator *wider_validator;
} check;

#define FORMAT(name) "{\"format\":\"" name "\"}"

static check checks[] = {
    {.schema = FORMAT("hostname"), .wider = FORMAT("idn-hostname")},
    {.schema = FORMAT("email"), .wider = FORMAT("idn-email")},
    {.schema = FORMAT("uri"), .wider = FORMAT("iri")},
    {.schema = FORMAT("uri-reference"), .wider = FORMAT("iri-reference")},
    {.schema = FORMAT("ipv4"), .wider = FORMAT("hostname")},
    {.schema = FORMAT("ipv6")},
    {.schema = FORMAT("uri-template")},
    {.schema = FORMAT("json-pointer")},
    {.schema = FORMAT("relative-json-pointer")},
    {.schema = FORMAT("duration")},
    {.schema = FORMAT("uuid")},
    {.schema = FORMAT("regex")},
    {.schema = FORMAT("base64url")},
    {.schema = FORMAT("byte")},
    {.schema = "{\"contentEncoding\":\"base64\",\"contentMediaType\":\"application/json\"}",
     .wider = "{\"contentEncoding\":\"base64\"}"},
    {.schema = "{\"contentMediaType\":\"application/json\"}"},
};

/* These have a check in C, and the same check as a schema for the targets. */
static struct {
    const char *name;
    const pm_format_info *info;
    pm_validator *as_schema;
} twins[] = {{.name = "date"}, {.name = "time"}, {.name = "date-time"}};

static pm_validator *compile(pm_schema *schema) {
    pm_validator *validator = pm_validator_new(schema, NULL);
    REQUIRE(validator, NULL);
    pm_schema_free(schema);
    return validator;
}

static bool accepts(pm_validator **kept, const char *schema, const pm_value *string) {
    pm_import_options options = {sizeof options, .dialect = "draft-07", .assert_formats = true};
    if (!*kept) {
        *kept =
            compile(pm_import_text(shared_context(), NULL, schema, strlen(schema), &options, NULL));
    }
    pm_report *report = pm_report_new();
    pm_result *result = pm_validate_value(*kept, string, report);
    require_explanation(result, report);
    bool is_valid = !result || pm_result_valid(result);
    pm_result_free(result);
    pm_report_free(report);
    return is_valid;
}

static void compare_twins(const pm_value *string) {
    for (size_t i = 0; i < sizeof twins / sizeof *twins; i++) {
        const char *name = twins[i].name;
        if (!twins[i].info) {
            pm_context_format(shared_context(), (pm_text){name, strlen(name)}, &twins[i].info,
                              NULL);
            REQUIRE(twins[i].info && twins[i].info->handler, name);
            const json_t *schema = twins[i].info->schema;
            if (schema)
                twins[i].as_schema = compile(pm_import_json(shared_context(), schema, NULL, NULL));
        }
        bool is_valid = twins[i].info->handler->check(string);
        if (!twins[i].as_schema) continue;
        pm_verdict verdict = pm_validator_test(twins[i].as_schema, string, NULL);
        REQUIRE(verdict != (is_valid ? PM_INVALID : PM_VALID), name);
    }
}

void fuzz_formats(pm_text input) {
    json_t *text = json_stringn_nocheck(input.bytes, input.size);
    pm_document *document = pm_document_from_json(shared_context(), text, NULL);
    const pm_value *string = pm_document_root(document);
    if (string && string->kind == PM_STRING) {
        for (check *at = checks; at < checks + sizeof checks / sizeof *checks; at++) {
            bool is_valid = accepts(&at->validator, at->schema, string);
            if (!at->wider) continue;
            REQUIRE(accepts(&at->wider_validator, at->wider, string) || !is_valid, at->wider);
        }
        compare_twins(string);
    }
    pm_document_free(document);
    json_decref(text);
}
