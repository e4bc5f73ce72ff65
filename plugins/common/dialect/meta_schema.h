/* Assembling a dialect's meta-schemas from its table and from the handlers' value schemas. */
#ifndef PM_COMMON_META_SCHEMA_H
#define PM_COMMON_META_SCHEMA_H

#include <pmconv/plugin.h>

/* Each is JSON text. Published schemas refer to the official definitions, so those are served too.
 */
typedef struct meta_style {
    const char *frame;         /* what every document of the dialect starts with */
    const char *id;            /* the name of the id keyword, not JSON */
    const char *itself;        /* the reference that stands for a subschema */
    const char *top;           /* members for the main document only */
    const char *by_vocabulary; /* an object: a vocabulary's short name to its document's members */
    const char *vocabulary_prefix; /* not JSON; NULL for a dialect of one document */
} meta_style;

pm_status assemble_meta_schema(const pm_context *context, const pm_dialect *dialect,
                               const meta_style *style, const char *uri, json_t **document);

#define SIMPLE_TYPES_DEFINITION                                                                    \
    "\"simpleTypes\":{\"enum\":[\"array\",\"boolean\",\"integer\",\"null\",\"number\",\"object\"," \
    "\"string\"]}"
#define NAME_LIST_SCHEMA "{\"type\":\"array\",\"items\":{\"type\":\"string\"},\"uniqueItems\":true}"
#define NON_EMPTY_NAME_LIST_SCHEMA                                                                 \
    "{\"type\":\"array\",\"items\":{\"type\":\"string\"},\"uniqueItems\":true,\"minItems\":1}"
#define COUNT_DEFINITIONS(name)                                                                    \
    "\"" name "\":{\"type\":\"integer\",\"minimum\":0},"                                           \
    "\"" name "Default0\":{\"type\":\"integer\",\"minimum\":0,\"default\":0}"
#define SCHEMA_ARRAY_DEFINITION(itself)                                                            \
    "\"schemaArray\":{\"type\":\"array\",\"minItems\":1,\"items\":" itself "}"
#define DEPENDENCIES_SCHEMA(itself, names)                                                         \
    "{\"type\":\"object\",\"additionalProperties\":{\"anyOf\":[" itself "," names "]}}"
#define VALIDATION_DEFINITIONS                                                                     \
    COUNT_DEFINITIONS("nonNegativeInteger")                                                        \
    "," SIMPLE_TYPES_DEFINITION ",\"stringArray\":" NAME_LIST_SCHEMA

#define ROOT_REFERENCE "{\"$ref\":\"#\"}"

/* The style of draft-06 and draft-07, which differ only in their URI. */
#define DRAFT_6_STYLE(uri)                                                                         \
    {                                                                                              \
        .frame = "{\"$schema\":\"" uri "\",\"type\":[\"object\",\"boolean\"]}", .id = "$id",       \
        .itself = ROOT_REFERENCE,                                                                  \
        .top = "{\"definitions\":{" SCHEMA_ARRAY_DEFINITION(                                       \
            ROOT_REFERENCE) "," VALIDATION_DEFINITIONS "}}"                                        \
    }

#endif
