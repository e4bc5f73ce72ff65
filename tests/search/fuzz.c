/* The analyses on one or two schemas. No example of one may refute a proof about both. */
#include "tests/fuzz/fuzz.h"

#include <string.h>

static json_t *analyse(const char *name, pm_schema *const *schemas, size_t count,
                       const char *asked) {
    pm_report *report = pm_report_new();
    json_t *question = pm_json_parse(asked, strlen(asked));
    json_t *answer =
        pm_analyse(name, (const pm_schema *const *)schemas, count, NULL, question, report);
    require_explanation(answer, report);
    json_decref(question);
    pm_report_free(report);
    return answer;
}

static void require_accepted(const pm_schema *schema, const json_t *values) {
    pm_validator *validator = pm_validator_new(schema, NULL);
    for (size_t i = 0; validator && i < json_array_size(values); i++) {
        pm_result *result = pm_validate_json(validator, json_array_get(values, i), NULL);
        REQUIRE(!result || pm_result_valid(result), pm_result_at(result, 0)->message);
        pm_result_free(result);
    }
    pm_validator_free(validator);
}

void fuzz_search(pm_text input) {
    pm_context *context = shared_context();
    pm_schema *schemas[2] = {0};
    pm_text part = {"{}", 2};
    for (size_t i = 0; i < 2; i++) {
        if (!next_part(&input, &part)) part = (pm_text){"{\"type\": \"object\"}", 18};
        schemas[i] = pm_import_text(context, "a.json", part.bytes, part.size, NULL, NULL);
    }
    if (schemas[0]) {
        json_t *examples = analyse("example", schemas, 1, "{\"count\": 3}");
        json_t *diff = schemas[1] ? analyse("diff", schemas, 2, "{}") : NULL;
        require_accepted(schemas[0], json_object_get(examples, "values"));
        if (json_is_true(json_object_get(diff, "compatible")))
            require_accepted(schemas[1], json_object_get(examples, "values"));
        json_decref(examples);
        json_decref(diff);
        json_decref(analyse("example", schemas, 1, "{\"invalid\": true}"));
        json_decref(analyse("lint", schemas, 1, "{}"));
        if (schemas[1])
            json_decref(
                analyse("diff", schemas, 2, "{\"mode\": \"forward\", \"declaredOnly\": true}"));
    }
    pm_schema_free(schemas[0]);
    pm_schema_free(schemas[1]);
}
