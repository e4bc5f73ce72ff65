/* A new document around the schemas. */
#include "plugins/dialects/openapi/openapi.h"

static const pm_value *member(const pm_value *object, const char *name) {
    return pm_value_member(object, name, strlen(name));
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
