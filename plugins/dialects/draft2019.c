/* 2019-09: vocabularies and unevaluated keywords, with the older tuples. `$recursiveAnchor` is a
 * dynamic anchor with an empty name, which is just what the fragment of `$recursiveRef` names. */
#include "plugins/common/dialect/rows.h"

#define URI "https://json-schema.org/draft/2019-09/schema"
#define VOCABULARY "https://json-schema.org/draft/2019-09/vocab/"
#define ITSELF "{\"$recursiveRef\":\"#\"}"

static pm_status import_recursive_reference(pm_constraint *reference, pm_report *report) {
    (void)report;
    pm_constraint_rename(reference, "$dynamicRef");
    return PM_OK;
}

static const pm_keyword recursive_reference = {.size = sizeof(pm_keyword),
                                               .id = "$recursiveRef",
                                               .role = PM_ROLE_DYNAMIC_REFERENCE,
                                               .import = import_recursive_reference};

static pm_status import_recursive_anchor(pm_constraint *anchor, pm_report *report) {
    (void)report;
    const pm_node *node = pm_constraint_node(anchor);
    if (json_is_true(pm_constraint_operand(anchor)) && pm_node_resource(node) == node) {
        pm_constraint_rename(anchor, "$dynamicAnchor");
        pm_constraint_set_operand(anchor, json_string(""));
    } else {
        pm_constraint_remove(anchor);
    }
    return PM_OK;
}

static const pm_keyword recursive_anchor = {.size = sizeof(pm_keyword),
                                            .id = "$recursiveAnchor",
                                            .value_schema = "{\"type\":\"boolean\"}",
                                            .check_value = check_boolean,
                                            .import = import_recursive_anchor};

/* The operand `false` says that matching items do not count as evaluated. */
static pm_status import_contains(pm_constraint *contains, pm_report *report) {
    (void)report;
    pm_constraint_rename(contains, "contains");
    pm_constraint_set_operand(contains, json_false());
    return PM_OK;
}

static const pm_keyword contains = {.size = sizeof(pm_keyword),
                                    .id = "contains-without-evaluating",
                                    .subschemas = PM_SUBSCHEMAS_ONE,
                                    .import = import_contains};

static const pm_spelling spellings[] = {
    ROWS_SINCE_2019(VOCABULARY, ITSELF),
    TUPLE_ROWS(VOCABULARY "applicator", 0),
    ROW("unevaluatedItems", VOCABULARY "applicator"),
    ROW("unevaluatedProperties", VOCABULARY "applicator"),
    FORMAT_ROW(VOCABULARY "format"),
    {.name = "contains", .vocabulary = VOCABULARY "applicator", .keyword = &contains},
    {.name = "$anchor",
     .vocabulary = VOCABULARY "core",
     .value_schema = "{\"type\":\"string\",\"pattern\":\"^[A-Za-z][-A-Za-z0-9.:_]*$\"}"},
    {"$recursiveRef", "$dynamicRef", VOCABULARY "core", .keyword = &recursive_reference},
    {"$recursiveAnchor", "$dynamicAnchor", VOCABULARY "core", .keyword = &recursive_anchor},
    {0},
};

/* clang-format off */
static const meta_style style = {
    .frame = "{\"$schema\":\"" URI "\",\"$recursiveAnchor\":true,\"type\":[\"object\",\"boolean\"]}",
    .id = "$id",
    .itself = ITSELF,
    .top = "{\"$vocabulary\":{\"" VOCABULARY "core\":true,\"" VOCABULARY "applicator\":true,"
           "\"" VOCABULARY "validation\":true,\"" VOCABULARY "meta-data\":true,"
           "\"" VOCABULARY "format\":false,\"" VOCABULARY "content\":true}}",
    .by_vocabulary = "{\"applicator\":{\"$defs\":{" SCHEMA_ARRAY_DEFINITION(ITSELF) "}},"
                     "\"validation\":{\"$defs\":{" VALIDATION_DEFINITIONS "}}}",
    .vocabulary_prefix = VOCABULARY,
};
/* clang-format on */

static pm_status meta_schema(const pm_context *context, const pm_dialect *dialect, const char *uri,
                             json_t **document) {
    return assemble_meta_schema(context, dialect, &style, uri, document);
}

/* The pass "downgrade" has left only dynamic references and anchors with the empty name. */
static void respell(pm_conversion *conversion, pm_node *node) {
    (void)conversion;
    pm_constraint *anchor = pm_node_find(node, "$dynamicAnchor");
    pm_constraint_set_keyword(anchor, &recursive_anchor);
    pm_constraint_set_operand(anchor, json_true());
    drop_unfit_anchors(node, "", "0123456789-.:_");
    respell_tuples(node);
}

static const pm_dialect draft2019 = {
    .size = sizeof(pm_dialect),
    .name = "2019-09",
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
    return pm_register_dialect(registrar, &draft2019);
}

PM_PLUGIN("draft2019", PM_VERSION, start);
