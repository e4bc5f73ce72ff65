/* The two OpenAPI dialects. 3.0 is a cut-down draft-04; 3.1 is 2020-12 with a few annotations. */
#include "plugins/dialects/openapi/openapi.h"

#include "plugins/common/dialect/rows.h"

#define COMPONENTS "/components/schemas"
#define BASE_VOCABULARY "https://spec.openapis.org/oas/3.1/vocab/base"
#define OPENAPI_ROWS(in)                                                                           \
    ROW("discriminator", in), ROW("example", in), ROW("externalDocs", in), ROW("xml", in)

static const pm_spelling spellings_3_0[] = {
    DRAFT_4_VALUE_ROWS,
    ACCESS_ROWS(NULL),
    OPENAPI_ROWS(NULL),
    {.name = "$ref"},
    {.name = "items"},
    {.name = "deprecated"},
    {.name = "enum", .value_schema = "{\"type\":\"array\",\"minItems\":1}"},
    {.name = "type",
     .keyword = &legacy_type,
     .value_schema =
         "{\"enum\":[\"array\",\"boolean\",\"integer\",\"number\",\"object\",\"string\"]}"},
    {.name = "nullable", .id = "type", .flags = PM_SPELLING_HABIT, .keyword = &openapi_nullable},
    /* A schema in a file of its own has nowhere else to keep its parts. */
    {.name = "definitions", .id = "$defs", .flags = PM_SPELLING_UNOFFICIAL},
    {0},
};

/* Anything may stand beside a reference. Elsewhere only extensions may be added. */
static pm_status meta_schema_3_0(const pm_context *context, const pm_dialect *dialect,
                                 const char *uri, json_t **document) {
    static const meta_style style = {
        .frame = "{\"$schema\":\"http://json-schema.org/draft-04/schema#\",\"type\":\"object\"}",
        .id = "id",
        .itself = "{\"anyOf\":[" ROOT_REFERENCE ",{\"type\":\"object\",\"required\":[\"$ref\"]}]}",
        .top = "{\"patternProperties\":{\"^x-\":{}},\"additionalProperties\":false}",
    };
    return assemble_meta_schema(context, dialect, &style, uri, document);
}

static void respell_3_0(pm_conversion *conversion, pm_node *node) {
    respell_before_3_2(conversion, node);
    respell_enum(node);
    respell_types(node);
    respell_for_prose(node);
    respell_bounds(node);
    respell_strict_values(node);
}

static json_t *wrap_3_0(const pm_conversion *conversion, json_t *schemas, const pm_value *source) {
    return openapi_document(conversion, "3.0.3", schemas, source);
}

static const pm_dialect openapi_3_0 = {
    .size = sizeof(pm_dialect),
    .name = "openapi-3.0",
    /* OpenAPI gives this dialect no URI. */
    .uri = "urn:pmconv:dialect:openapi-3.0",
    .spellings = spellings_3_0,
    .flags = PM_DIALECT_REFERENCE_HIDES_SIBLINGS | PM_DIALECT_HAS_EXTENSIONS |
             PM_DIALECT_ONLY_EXTENSIONS | PM_DIALECT_INTEGERS_BY_SPELLING,
    .conjunction = "allOf",
    .false_schema = "{\"not\":{}}",
    .formats =
        (const char *const[]){DRAFT_4_FORMATS, OPENAPI_FORMATS, "byte", "binary", "date", NULL},
    .meta_schema = meta_schema_3_0,
    .pass = "downgrade",
    .respell = respell_3_0,
    .definitions_pointer = COMPONENTS,
    .wrap = wrap_3_0,
};

static void respell_3_1(pm_conversion *conversion, pm_node *node) {
    respell_before_3_2(conversion, node);
    respell_anchors_of_2020(node);
}

static json_t *wrap_3_1(const pm_conversion *conversion, json_t *schemas, const pm_value *source) {
    return openapi_document(conversion, "3.1.0", schemas, source);
}

static const pm_dialect openapi_3_1 = {
    .size = sizeof(pm_dialect),
    .name = "openapi-3.1",
    .uri = "https://spec.openapis.org/oas/3.1/dialect/base",
    .base = "2020-12",
    .spellings = (const pm_spelling[]){OPENAPI_ROWS(BASE_VOCABULARY), {0}},
    .flags = PM_DIALECT_HAS_EXTENSIONS,
    .formats = (const char *const[]){FORMATS_SINCE_2019, OPENAPI_FORMATS, NULL},
    .definitions_pointer = COMPONENTS,
    .respell = respell_3_1,
    .wrap = wrap_3_1,
    /* 3.2 adds only members of annotations, so its schemas read alike. */
    .other_uris =
        (const char *const[]){"https://spec.openapis.org/oas/3.1/dialect/2024-10-25",
                              "https://spec.openapis.org/oas/3.1/dialect/2024-11-10",
                              "https://spec.openapis.org/oas/3.2/dialect/2025-09-17", NULL},
};

static pm_status start(pm_registrar *registrar) {
    register_openapi_keywords(registrar);
    pm_register_dialect(registrar, &openapi_3_0);
    pm_register_dialect(registrar, &openapi_3_1);
    register_swagger_and_asyncapi(registrar);
    return register_kubernetes(registrar);
}

PM_PLUGIN("openapi", PM_VERSION, start);
