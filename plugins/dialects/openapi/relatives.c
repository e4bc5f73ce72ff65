/* The schemas of Swagger 2.0, which are draft-04's, and of AsyncAPI, which are draft-07's. Both can
 * be read, and neither is a target. */
#include "plugins/common/dialect/rows.h"
#include "plugins/dialects/openapi/openapi.h"

#define SHARED_ROWS                                                                                \
    {.name = "discriminator", .keyword = &discriminator_name}, { .name = "externalDocs" }

static const char *check_type(const json_t *operand) {
    return is_string_named(operand, "file") || are_type_names(operand)
               ? NULL
               : "the name of a type, or a list of them";
}

/* A file's content is no JSON value; the nearest is a string. */
static pm_status import_type(pm_constraint *type, pm_report *report) {
    (void)report;
    if (is_string_named(pm_constraint_operand(type), "file"))
        pm_constraint_set_operand(type, json_string("string"));
    pm_constraint_set_keyword(type, &legacy_type);
    return PM_OK;
}

static const pm_keyword swagger_type = {sizeof swagger_type, "type-or-file", "{}",
                                        .check_value = check_type, .import = import_type};

static const pm_dialect swagger = {
    .size = sizeof swagger,
    .name = "swagger-2.0",
    .uri = "urn:pmconv:dialect:swagger-2.0",
    .base = "draft-04",
    .spellings = (const pm_spelling[]){SHARED_ROWS,
                                       {.name = "example"},
                                       {.name = "xml"},
                                       {.name = "readOnly"},
                                       {.name = "type", .keyword = &swagger_type},
                                       {"x-nullable", "type",
                                        .flags = PM_SPELLING_HABIT | PM_SPELLING_UNOFFICIAL,
                                        .keyword = &extension_nullable},
                                       {0}},
    .flags = PM_DIALECT_HAS_EXTENSIONS | PM_DIALECT_READ_ONLY,
    .formats =
        (const char *const[]){DRAFT_4_FORMATS, OPENAPI_FORMATS, "byte", "binary", "date", NULL},
};

static const pm_dialect asyncapi = {
    .size = sizeof asyncapi,
    .name = "asyncapi",
    .uri = "urn:pmconv:dialect:asyncapi",
    .base = "draft-07",
    .spellings = (const pm_spelling[]){SHARED_ROWS, {.name = "deprecated"}, {0}},
    .flags = PM_DIALECT_HAS_EXTENSIONS | PM_DIALECT_READ_ONLY,
};

pm_status register_swagger_and_asyncapi(pm_registrar *registrar) {
    pm_register_dialect(registrar, &swagger);
    return pm_register_dialect(registrar, &asyncapi);
}
