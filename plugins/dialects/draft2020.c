/* 2020-12, whose spellings are the model's ids. */
#include "plugins/common/dialect/rows.h"

#define URI "https://json-schema.org/draft/2020-12/schema"
#define VOCABULARY "https://json-schema.org/draft/2020-12/vocab/"
#define ITSELF "{\"$dynamicRef\":\"#meta\"}"
#define ANCHOR_SCHEMA "{\"type\":\"string\",\"pattern\":\"^[A-Za-z_][-A-Za-z0-9._]*$\"}"

static const pm_spelling spellings[] = {
    ROWS_SINCE_2019(VOCABULARY, ITSELF),
    ROW("$dynamicRef", VOCABULARY "core"),
    ROW("prefixItems", VOCABULARY "applicator"),
    ROW("items", VOCABULARY "applicator"),
    ROW("contains", VOCABULARY "applicator"),
    ROW("unevaluatedItems", VOCABULARY "unevaluated"),
    ROW("unevaluatedProperties", VOCABULARY "unevaluated"),
    FORMAT_ROW(VOCABULARY "format-annotation"),
    ROW("format", VOCABULARY "format-assertion"),
    {.name = "$anchor", .vocabulary = VOCABULARY "core", .value_schema = ANCHOR_SCHEMA},
    {.name = "$dynamicAnchor", .vocabulary = VOCABULARY "core", .value_schema = ANCHOR_SCHEMA},
    {.name = "$recursiveAnchor", .flags = PM_SPELLING_RESERVED, .value_schema = ANCHOR_SCHEMA},
    {.name = "$recursiveRef",
     .flags = PM_SPELLING_RESERVED,
     .value_schema = "{\"type\":\"string\"}"},
    {0},
};

/* clang-format off */
static const meta_style style = {
    .frame = "{\"$schema\":\"" URI "\",\"$dynamicAnchor\":\"meta\",\"type\":[\"object\",\"boolean\"]}",
    .id = "$id",
    .itself = ITSELF,
    .top = "{\"$vocabulary\":{\"" VOCABULARY "core\":true,\"" VOCABULARY "applicator\":true,"
           "\"" VOCABULARY "unevaluated\":true,\"" VOCABULARY "validation\":true,"
           "\"" VOCABULARY "meta-data\":true,\"" VOCABULARY "format-annotation\":true,"
           "\"" VOCABULARY "content\":true}}",
    .by_vocabulary = "{\"core\":{\"$defs\":{\"anchorString\":" ANCHOR_SCHEMA ","
                     "\"uriString\":{\"type\":\"string\",\"format\":\"uri\"},"
                     "\"uriReferenceString\":{\"type\":\"string\",\"format\":\"uri-reference\"}}},"
                     "\"applicator\":{\"$defs\":{" SCHEMA_ARRAY_DEFINITION(ITSELF) "}},"
                     "\"validation\":{\"$defs\":{" VALIDATION_DEFINITIONS "}}}",
    .vocabulary_prefix = VOCABULARY,
};
/* clang-format on */

static pm_status meta_schema(const pm_context *context, const pm_dialect *dialect, const char *uri,
                             json_t **document) {
    return assemble_meta_schema(context, dialect, &style, uri, document);
}

static void respell(pm_conversion *conversion, pm_node *node) {
    (void)conversion;
    respell_anchors_of_2020(node);
}

static const pm_dialect draft2020 = {
    .size = sizeof(pm_dialect),
    .name = "2020-12",
    .uri = URI,
    .spellings = spellings,
    .vocabulary_keyword = "$vocabulary",
    .conjunction = "allOf",
    .formats = (const char *const[]){FORMATS_SINCE_2019, NULL},
    .meta_schema = meta_schema,
    .pass = "downgrade",
    .respell = respell,
};

static pm_status start(pm_registrar *registrar) {
    return pm_register_dialect(registrar, &draft2020);
}

PM_PLUGIN("draft2020", PM_VERSION, start);
