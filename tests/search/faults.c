/* The analyses, with each allocation failing in turn. */
#include "tests/faults/faults.h"

#include <string.h>

static const char OLD[] = "{\"required\": [\"a\"], \"properties\": {\"a\": {\"pattern\": "
                          "\"^x\\\\d$\", \"default\": 1, \"type\": \"string\"},"
                          "\"b\": {\"items\": {\"$ref\": \"#\"}, \"uniqueItems\": true}, \"c\": "
                          "{\"oneOf\": [{\"multipleOf\": 0.5}, {\"type\": \"integer\"}]}}}";
static const char NEW[] =
    "{\"properties\": {\"a\": {\"enum\": [\"x0\"]}, \"b\": {\"maxItems\": 1}, \"d\": false}}";

static const struct {
    const char *name;
    size_t schema_count;
    const char *question;
} ANALYSES[] = {
    {"diff", 2, "{\"mode\": \"full\", \"declaredOnly\": true}"},
    {"example", 1, "{\"count\": 2}"},
    {"example", 1, "{\"invalid\": true}"},
    {"lint", 1, "{}"},
    {"losses", 2, "{\"losses\": [{\"effect\": \"widened\"}]}"},
};

static pm_schema *schemas[2];
static size_t chosen;
static json_t *question;

static bool analysing(pm_buffer *out, pm_report *report) {
    json_t *answer = pm_analyse(ANALYSES[chosen].name, (const pm_schema *const *)schemas,
                                ANALYSES[chosen].schema_count, NULL, question, report);
    return answer && record_json(answer, out, report);
}

void try_search(void) {
    schemas[0] = pm_import_text(context, "old.json", OLD, strlen(OLD), NULL, NULL);
    schemas[1] = pm_import_text(context, "new.json", NEW, strlen(NEW), NULL, NULL);
    for (chosen = 0; chosen < COUNT_OF(ANALYSES); chosen++) {
        question = pm_json_parse(ANALYSES[chosen].question, strlen(ANALYSES[chosen].question));
        try_each(analysing, SUCCEEDS, "the analysis %s with %s", ANALYSES[chosen].name,
                 ANALYSES[chosen].question);
        json_decref(question);
    }
    pm_schema_free(schemas[0]);
    pm_schema_free(schemas[1]);
}
