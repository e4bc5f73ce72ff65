/* OpenAPI's own keywords, all of them annotations. */
#include "plugins/dialects/openapi/openapi.h"

static bool is_among(const char *name, const char *const *names) {
    for (; *names; names++) {
        if (!strcmp(*names, name)) return true;
    }
    return false;
}

/* True for an object of the listed strings and booleans, and of extensions. */
static bool holds_only(const json_t *object, const char *const *strings,
                       const char *const *booleans) {
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach ((json_t *)object, name, value) {
        if (is_among(name, strings) && pm_json_is_string(value)) continue;
        if (is_among(name, booleans) && json_is_boolean(value)) continue;
        if (strncmp(name, "x-", 2)) return false;
    }
    return json_is_object(object);
}

static const char *check_external_docs(const json_t *operand) {
    bool is_good = json_object_get(operand, "url") &&
                   holds_only(operand, (const char *const[]){"url", "description", NULL},
                              (const char *const[]){NULL});
    return is_good ? NULL : "an object with \"url\" and perhaps \"description\"";
}

static const char *check_xml(const json_t *operand) {
    bool is_good =
        holds_only(operand, (const char *const[]){"name", "namespace", "prefix", "nodeType", NULL},
                   (const char *const[]){"attribute", "wrapped", NULL});
    return is_good
               ? NULL
               : "an object of \"name\", \"namespace\", \"prefix\", \"attribute\" and \"wrapped\"";
}

static const char *check_discriminator(const json_t *operand) {
    json_t *mapping = json_object_get(operand, "mapping");
    bool is_good = pm_json_is_string(json_object_get(operand, "propertyName")) &&
                   (!mapping || json_is_object(mapping));
    const char *tag = NULL;
    const json_t *target = NULL;
    json_object_foreach (mapping, tag, target) is_good &= pm_json_is_string(target);
    return is_good ? NULL : "an object with \"propertyName\" and perhaps a \"mapping\" to strings";
}

static const char *check_name(const json_t *operand) {
    return pm_json_is_string(operand) ? NULL : "the name of a member";
}

static pm_status import_name(pm_constraint *discriminator, pm_report *report) {
    (void)report;
    pm_constraint_set_operand(
        discriminator, json_pack("{sO}", "propertyName", pm_constraint_operand(discriminator)));
    pm_constraint_rename(discriminator, "discriminator");
    return PM_OK;
}

const pm_keyword discriminator_name = {sizeof discriminator_name, "discriminator-name",
                                       "{\"type\":\"string\"}",   PM_ROLE_ANNOTATION,
                                       .check_value = check_name, .import = import_name};

static void set_member_aside(pm_conversion *conversion, pm_constraint *constraint,
                             const char *name) {
    json_t *value = json_object_get(pm_constraint_operand(constraint), name);
    if (!value) return;
    pm_constraint_set_operand(constraint, pm_json_copy(pm_constraint_operand(constraint)));
    json_t *operand = pm_constraint_operand(constraint);
    pm_arena *arena = pm_schema_arena(pm_conversion_schema(conversion));
    const char *extension = pm_arena_printf(arena, "x-%s", name);
    if (json_object_set(operand, extension, value)) pm_arena_keep(arena, NULL);
    json_object_del(operand, name);
    pm_conversion_loss(conversion, constraint, PM_EFFECT_NONE,
                       "%s has no \"%s\", so it is kept as an extension",
                       pm_conversion_options(conversion)->target, name);
}

void respell_before_3_2(pm_conversion *conversion, pm_node *node) {
    set_member_aside(conversion, pm_node_find(node, "discriminator"), "defaultMapping");
    set_member_aside(conversion, pm_node_find(node, "xml"), "nodeType");
}

pm_status register_openapi_keywords(pm_registrar *registrar) {
    static const pm_keyword keywords[] = {
        {.id = "example"},
        {.id = "externalDocs",
         .value_schema = "{\"type\":\"object\",\"required\":[\"url\"]}",
         .check_value = check_external_docs},
        {.id = "xml", .value_schema = "{\"type\":\"object\"}", .check_value = check_xml},
        {.id = "discriminator",
         .flags = PM_KEYWORD_NOT_INHERITED | PM_KEYWORD_SEEKS_REFERRERS,
         .value_schema = "{\"type\":\"object\",\"required\":[\"propertyName\"]}",
         .check_value = check_discriminator,
         .link = link_discriminator,
         .references_in = "mapping"},
    };
    pm_status status = PM_OK;
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        pm_keyword keyword = keywords[i];
        keyword.size = sizeof keyword;
        keyword.role = PM_ROLE_ANNOTATION;
        keyword.flags |= PM_KEYWORD_STANDARD;
        status = pm_register_keyword(registrar, &keyword);
    }
    return status;
}
