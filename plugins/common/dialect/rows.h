/* Rows that mean the same in several drafts. `in` is their vocabulary, or NULL. */
#ifndef PM_COMMON_ROWS_H
#define PM_COMMON_ROWS_H

#include "plugins/common/dialect/legacy.h"
#include "plugins/common/dialect/meta_schema.h"

/* clang-format off */
#define ROW(keyword, in) {.name = (keyword), .vocabulary = (in)}

#define LIMIT_ROWS(in) \
    ROW("minimum", in), ROW("maximum", in), ROW("minLength", in), ROW("maxLength", in), \
    ROW("pattern", in), ROW("minItems", in), ROW("maxItems", in), ROW("uniqueItems", in), \
    ROW("minProperties", in), ROW("maxProperties", in)

#define COMBINATOR_ROWS(in) \
    ROW("allOf", in), ROW("anyOf", in), ROW("oneOf", in), ROW("not", in), ROW("properties", in)

#define CONDITIONAL_ROWS(in) ROW("if", in), ROW("then", in), ROW("else", in)

#define DESCRIPTION_ROWS(in) ROW("title", in), ROW("description", in), ROW("default", in)

#define ACCESS_ROWS(in) ROW("readOnly", in), ROW("writeOnly", in)

#define FORMAT_ROW(in) {.name = "format", .vocabulary = (in), .flags = PM_SPELLING_ASSERTS_ON_REQUEST}

#define TUPLE_ROWS(in, rest_flags) \
    {.name = "items", .vocabulary = (in), .flags = PM_SPELLING_HABIT, .keyword = &legacy_items}, \
    {.name = "additionalItems", .id = "items", .vocabulary = (in), .flags = PM_SPELLING_HABIT | (rest_flags), \
     .keyword = &legacy_additional_items}, \
    {.id = "prefixItems"}

/* No draft has it, but generators write it into all, and it must outlast a trip through one. */
#define DISCRIMINATOR_ROW {.name = "discriminator", .flags = PM_SPELLING_UNOFFICIAL}

/* Published schemas use "$defs" in these drafts too. */
#define OLD_CORE_ROWS(id_name, reference_schema) \
    DISCRIMINATOR_ROW, ROW("$schema", NULL), {.name = "$ref", .value_schema = (reference_schema)}, \
    {.name = (id_name), .id = "$id", .keyword = &legacy_id, .value_schema = "{\"type\":\"string\"}"}, \
    {.name = (id_name), .id = "$anchor", .keyword = &legacy_anchor}, \
    {.name = "definitions", .id = "$defs"}, \
    {.name = "$defs", .flags = PM_SPELLING_READ_ONLY | PM_SPELLING_UNOFFICIAL}

#define OLD_DEPENDENCY_ROWS(names) \
    {.name = "dependencies", .id = "dependentSchemas", .keyword = &legacy_dependencies, \
     .value_schema = DEPENDENCIES_SCHEMA(ROOT_REFERENCE, names)}, \
    {.id = "dependentRequired"}

/* What draft-04 and OpenAPI 3.0 say alike. */
#define DRAFT_4_VALUE_ROWS \
    LIMIT_ROWS(NULL), COMBINATOR_ROWS(NULL), DESCRIPTION_ROWS(NULL), FORMAT_ROW(NULL), \
    {.name = "additionalProperties", .flags = PM_SPELLING_TAKES_BOOLEAN}, \
    {.name = "exclusiveMinimum", .flags = PM_SPELLING_HABIT, .keyword = &legacy_exclusive_minimum}, \
    {.name = "exclusiveMaximum", .flags = PM_SPELLING_HABIT, .keyword = &legacy_exclusive_maximum}, \
    {.name = "multipleOf", \
     .value_schema = "{\"type\":\"number\",\"minimum\":0,\"exclusiveMinimum\":true}"}, \
    {.name = "required", .value_schema = NON_EMPTY_NAME_LIST_SCHEMA}

#define ASSERTION_ROWS_SINCE_DRAFT_6(in) \
    LIMIT_ROWS(in), ROW("type", in), ROW("const", in), ROW("multipleOf", in), \
    ROW("exclusiveMinimum", in), ROW("exclusiveMaximum", in), ROW("required", in)

#define APPLICATOR_ROWS_SINCE_DRAFT_6(in) \
    COMBINATOR_ROWS(in), ROW("patternProperties", in), ROW("additionalProperties", in), \
    ROW("propertyNames", in)

#define DRAFT_6_ROWS \
    OLD_CORE_ROWS("$id", NULL), ASSERTION_ROWS_SINCE_DRAFT_6(NULL), APPLICATOR_ROWS_SINCE_DRAFT_6(NULL), \
    TUPLE_ROWS(NULL, 0), ROW("contains", NULL), OLD_DEPENDENCY_ROWS(NAME_LIST_SCHEMA), \
    DESCRIPTION_ROWS(NULL), ROW("examples", NULL), FORMAT_ROW(NULL), \
    {.name = "enum", .value_schema = LEGACY_ENUM_SCHEMA}

/* What 2019-09 and 2020-12 say alike. `vocabulary` is the prefix of their vocabularies' URIs. */
#define ROWS_SINCE_2019(vocabulary, itself) \
    ROW("$schema", vocabulary "core"), ROW("$ref", vocabulary "core"), \
    ROW("$vocabulary", vocabulary "core"), ROW("$comment", vocabulary "core"), \
    ROW("$id", vocabulary "core"), ROW("$defs", vocabulary "core"), \
    APPLICATOR_ROWS_SINCE_DRAFT_6(vocabulary "applicator"), \
    CONDITIONAL_ROWS(vocabulary "applicator"), ROW("dependentSchemas", vocabulary "applicator"), \
    ASSERTION_ROWS_SINCE_DRAFT_6(vocabulary "validation"), ROW("enum", vocabulary "validation"), \
    ROW("minContains", vocabulary "validation"), ROW("maxContains", vocabulary "validation"), \
    ROW("dependentRequired", vocabulary "validation"), \
    DESCRIPTION_ROWS(vocabulary "meta-data"), ACCESS_ROWS(vocabulary "meta-data"), \
    ROW("deprecated", vocabulary "meta-data"), ROW("examples", vocabulary "meta-data"), \
    CONTENT_ROW("contentEncoding", vocabulary "content"), \
    CONTENT_ROW("contentMediaType", vocabulary "content"), \
    ROW("contentSchema", vocabulary "content"), DISCRIMINATOR_ROW, \
    {.name = "definitions", .id = "$defs", .flags = PM_SPELLING_READ_ONLY}, \
    {.name = "dependencies", .id = "dependentSchemas", .flags = PM_SPELLING_READ_ONLY, \
     .keyword = &legacy_dependencies, .value_schema = DEPENDENCIES_SCHEMA(itself, NAME_LIST_SCHEMA)}

#define CONTENT_ROW(keyword, in) \
    {.name = (keyword), .vocabulary = (in), .flags = PM_SPELLING_ANNOTATES}

#define DRAFT_4_FORMATS "date-time", "email", "hostname", "ipv4", "ipv6", "uri"
#define DRAFT_6_FORMATS DRAFT_4_FORMATS, "uri-reference", "uri-template", "json-pointer"
#define DRAFT_7_FORMATS \
    DRAFT_6_FORMATS, "date", "time", "idn-email", "idn-hostname", "iri", "iri-reference", \
    "relative-json-pointer", "regex"
#define FORMATS_SINCE_2019 DRAFT_7_FORMATS, "duration", "uuid"
/* clang-format on */

#endif
