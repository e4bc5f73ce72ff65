/* Draft-04: no boolean schemas, `id`, boolean exclusive bounds, and 1.0 is no integer. */
#include "plugins/common/dialect/rows.h"

#define URI "http://json-schema.org/draft-04/schema#"

static const pm_spelling spellings[] = {
    OLD_CORE_ROWS("id", "{}"), /* its meta-schema says nothing of `$ref` */
    DRAFT_4_VALUE_ROWS,
    TUPLE_ROWS(NULL, PM_SPELLING_TAKES_BOOLEAN),
    OLD_DEPENDENCY_ROWS(NON_EMPTY_NAME_LIST_SCHEMA),
    {.name = "patternProperties"},
    {.name = "type", .keyword = &legacy_type},
    {.name = "enum", .value_schema = LEGACY_ENUM_SCHEMA},
    {0},
};

/* clang-format off */
static const meta_style style = {
    .frame = "{\"$schema\":\"" URI "\",\"type\":\"object\"}",
    .id = "id",
    .itself = ROOT_REFERENCE,
    .top = "{\"definitions\":{" SCHEMA_ARRAY_DEFINITION(ROOT_REFERENCE) ","
           COUNT_DEFINITIONS("positiveInteger") "," SIMPLE_TYPES_DEFINITION ","
           "\"stringArray\":" NON_EMPTY_NAME_LIST_SCHEMA "},"
           "\"dependencies\":{\"exclusiveMinimum\":[\"minimum\"],\"exclusiveMaximum\":[\"maximum\"]}}",
};
/* clang-format on */

static pm_status meta_schema(const pm_context *context, const pm_dialect *dialect, const char *uri,
                             json_t **document) {
    return assemble_meta_schema(context, dialect, &style, uri, document);
}

static void respell(pm_conversion *conversion, pm_node *node) {
    respell_before_2019(conversion, node);
    respell_bounds(node);
    respell_strict_values(node);
}

static const pm_dialect draft4 = {
    .size = sizeof(pm_dialect),
    .name = "draft-04",
    .uri = URI,
    .spellings = spellings,
    .flags = PM_DIALECT_REFERENCE_HIDES_SIBLINGS | PM_DIALECT_INTEGERS_BY_SPELLING,
    .conjunction = "allOf",
    .false_schema = "{\"not\":{}}",
    .formats = (const char *const[]){DRAFT_4_FORMATS, NULL},
    .meta_schema = meta_schema,
    .pass = "downgrade",
    .respell = respell,
};

static pm_status start(pm_registrar *registrar) { return pm_register_dialect(registrar, &draft4); }

PM_PLUGIN("draft4", PM_VERSION, start);
