/* Identifiers, references and definitions. The core acts on their roles, so they need no more. */
#include "plugins/common/keyword/keyword.h"

#define TAKES_TEXT(restriction)                                                                    \
    .value_schema = "{\"type\": \"string\", " restriction "}", .check_value = expect_string
#define URI "\"format\": \"uri\""
#define URI_REFERENCE "\"format\": \"uri-reference\""
#define ANCHOR_NAME "\"pattern\": \"^[A-Za-z_][-A-Za-z0-9._]*$\""

static const char *expect_vocabularies(const json_t *operand) {
    bool is_good = json_is_object(operand);
    pm_text uri;
    json_t *is_required;
    json_object_keylen_foreach ((json_t *)operand, uri.bytes, uri.size, is_required) {
        is_good &= json_is_boolean(is_required);
    }
    return is_good ? NULL : "an object whose members are true or false";
}

static const pm_keyword KEYWORDS[] = {
    {STANDARD("$schema", 0), .role = PM_ROLE_DIALECT, TAKES_TEXT(URI)},
    {STANDARD("$id", 0), .role = PM_ROLE_IDENTIFIER,
     TAKES_TEXT(URI_REFERENCE ", \"pattern\": \"^[^#]*#?$\"")},
    {STANDARD("$anchor", 0), .role = PM_ROLE_ANCHOR, TAKES_TEXT(ANCHOR_NAME)},
    {STANDARD("$dynamicAnchor", 0), .role = PM_ROLE_DYNAMIC_ANCHOR, TAKES_TEXT(ANCHOR_NAME)},
    {STANDARD("$ref", 0), .role = PM_ROLE_REFERENCE, TAKES_TEXT(URI_REFERENCE)},
    {STANDARD("$dynamicRef", 0), .role = PM_ROLE_DYNAMIC_REFERENCE, TAKES_TEXT(URI_REFERENCE)},
    {STANDARD("$defs", 0), .role = PM_ROLE_DEFINITIONS, .subschemas = PM_SUBSCHEMAS_MAP},
    {STANDARD("$vocabulary", 0), .role = PM_ROLE_ANNOTATION,
     .value_schema = "{\"type\": \"object\", \"propertyNames\": {\"type\": \"string\", " URI "}, "
                     "\"additionalProperties\": {\"type\": \"boolean\"}}",
     .check_value = expect_vocabularies, .compile = compile_nothing},
    {0},
};

static pm_status start(pm_registrar *registrar) { return register_family(registrar, KEYWORDS); }

PM_PLUGIN("references", PM_VERSION, start);
