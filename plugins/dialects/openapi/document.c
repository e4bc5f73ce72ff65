/* The document around the schemas. */
#include <string.h>

#include "plugins/dialects/openapi/openapi.h"

static const pm_value *member(const pm_value *object, const char *name) {
    return pm_value_member(object, name, strlen(name));
}

static const pm_value *stated_version(const pm_value *document, const char *name) {
    bool has_parts =
        member(document, "info") || member(document, "components") || member(document, "paths");
    return has_parts ? member(document, name) : NULL;
}

const char *openapi_refuses(const pm_value *document) {
    if (stated_version(document, "swagger")) {
        return "Swagger 2.0 documents are not supported; name one schema, as in "
               "\"#/definitions/Pet\", with --from draft-04";
    }
    if (!stated_version(document, "openapi") || member(document, "$schema")) return NULL;
    return "only OpenAPI 3.0 and 3.1 documents are supported; name one schema, as in "
           "\"#/components/schemas/Pet\", with --from openapi-3.1";
}

bool is_openapi_document(const pm_value *document, const char *version) {
    const pm_value *stated = stated_version(document, "openapi");
    if (!stated) return false;
    /* In YAML, an unquoted 3.1 is a number. */
    if (stated->kind == PM_WHOLE || stated->kind == PM_FRACTION)
        return pm_number_to_double(stated) == (strcmp(version, "3.0") ? 3.1 : 3.0);
    size_t size = strlen(version);
    return stated->kind == PM_STRING && stated->size >= size &&
           !memcmp(stated->as.text, version, size) &&
           (stated->size == size || stated->as.text[size] == '.');
}

static size_t count_filled(const pm_value *object) {
    size_t count = 0;
    for (size_t i = 0; object && object->kind == PM_OBJECT && i < object->size; i++) {
        const pm_value *value = &object->as.members[i].value;
        count += (value->kind == PM_OBJECT || value->kind == PM_ARRAY) && value->size;
    }
    return count;
}

bool openapi_holds_more(const pm_value *document) {
    const pm_value *components = member(document, "components");
    size_t headings = (member(document, "info") != NULL) + (components != NULL);
    return count_filled(document) > headings || count_filled(components) > 1;
}

static json_t *text_or(const pm_value *given, const char *otherwise) {
    return given && given->kind == PM_STRING ? pm_value_to_json(given)
                                             : json_string_nocheck(otherwise);
}

/* Only the members that both versions define alike are taken over. */
json_t *openapi_document(const pm_conversion *conversion, const char *version, json_t *schemas,
                         const pm_value *source) {
    const pm_convert_options *options = pm_conversion_options(conversion);
    const pm_value *info = member(source, "info");
    const pm_value *description = member(info, "description");
    json_t *heading = json_pack("{so so}", "title",
                                options->title ? json_string_nocheck(options->title)
                                               : text_or(member(info, "title"), options->name),
                                "version", text_or(member(info, "version"), "1.0.0"));
    if (description && description->kind == PM_STRING &&
        json_object_set_new(heading, "description", pm_value_to_json(description))) {
        json_decref(heading);
        return NULL;
    }
    return json_pack("{ss so s{} s{sO}}", "openapi", version, "info", heading, "paths",
                     "components", "schemas", schemas);
}
