/* Failed allocations in API documents, the lenient reading and directions. */
#include "tests/faults/faults.h"

#define DOCUMENTS "tests/documents/data/"

static const pm_import_options LENIENT = {sizeof LENIENT, .lenient = true};

static const char *path;
static pm_schema *schema;
static pm_convert_options how;

static bool importing(pm_buffer *out, pm_report *report) {
    return record_schema(pm_import(context, path, &LENIENT, report), out, report);
}

static bool importing_requests(pm_buffer *out, pm_report *report) {
    pm_import_options options = {sizeof options, .lenient = true, .direction = PM_REQUEST};
    return record_schema(pm_import(context, DOCUMENTS "api.yaml", &options, report), out, report);
}

static bool importing_files(pm_buffer *out, pm_report *report) {
    static const char *const paths[] = {DOCUMENTS "swagger.yaml", DATA "legacy.json", NULL};
    return record_schema(pm_import_files(context, paths, NULL, report), out, report);
}

static bool converting(pm_buffer *out, pm_report *report) {
    return pm_convert(schema, &how, out, report) == PM_OK &&
           record_json(pm_report_to_json(report), out, report);
}

static pm_schema *older;

static bool comparing(pm_buffer *out, pm_report *report) {
    const pm_schema *schemas[] = {older, schema};
    json_t *answer = pm_analyse("diff", schemas, 2, NULL, NULL, report);
    return answer && record_json(answer, out, report);
}

void try_documents(void) {
    static const char *const PATHS[] = {
        DOCUMENTS "api.yaml", DOCUMENTS "crds.yaml", DOCUMENTS "asyncapi.yaml",
        DOCUMENTS "swagger.yaml",
        DOCUMENTS "api.yaml#/paths/~1a/post/requestBody/content/application~1json/schema"};
    static const char *const ONLY[] = {"add", NULL};
    const pm_convert_options conversions[] = {{sizeof how, "openapi-3.0", .bundle = true},
                                              {sizeof how, "openapi-3.1", .only = ONLY},
                                              {sizeof how, "typescript"}};
    for (size_t i = 0; i < COUNT_OF(PATHS); i++) {
        path = PATHS[i];
        try_each(importing, SUCCEEDS, "importing the document %s", path + sizeof DOCUMENTS - 1);
    }
    try_each(importing_requests, SUCCEEDS, "importing the document as requests");
    try_each(importing_files, SUCCEEDS, "importing documents as one");
    schema = pm_import(context, PATHS[0], &LENIENT, NULL);
    for (size_t i = 0; i < COUNT_OF(conversions); i++) {
        how = conversions[i];
        try_each(converting, SUCCEEDS, "converting a document to %s", how.target);
    }
    older = pm_import(context, DOCUMENTS "swagger.yaml", &LENIENT, NULL);
    try_each(comparing, SUCCEEDS, "comparing documents");
    pm_schema_free(older);
    pm_schema_free(schema);
}
