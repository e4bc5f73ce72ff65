/* A company's dialect: 2020-12, and a keyword that holds subschemas.
 *
 *     {"$schema": "https://schemas.example.com/acme/1",
 *      "byKind": {"circle": {"required": ["radius"]}, "square": {"required": ["side"]}}}
 *
 * An object whose member "kind" names one of the subschemas must pass that one.
 *
 *     cc -shared -fPIC acme-dialect.c -o acme-dialect.so $(pkg-config --cflags --libs pmconv) */
#include <pmconv/plugin.h>

/* Each member of `cases` is a placeholder for a subschema that has been imported already. */
static json_t *expand(const pm_constraint *constraint, const json_t *cases) {
    (void)constraint;
    json_t *rules = json_array();
    int failed = 0;
    const char *kind = NULL;
    size_t size = 0;
    json_t *subschema = NULL;
    json_object_keylen_foreach ((json_t *)cases, kind, size, subschema) {
        json_t *is_kind = json_pack("{s:s, s:[s], s:{s:{s:s%}}}", "type", "object", "required",
                                    "kind", "properties", "kind", "const", kind, size);
        json_t *rule = json_pack("{s:o, s:O}", "if", is_kind, "then", subschema);
        failed |= json_array_append_new(rules, rule);
    }
    json_t *schema = failed ? NULL : json_pack("{s:O}", "allOf", rules);
    json_decref(rules);
    return schema;
}

static const pm_keyword BY_KIND = {
    .size = sizeof(pm_keyword),
    .id = "byKind",
    .value_schema = "{\"type\": \"object\", \"minProperties\": 1}",
    .subschemas = PM_SUBSCHEMAS_MAP,
    /* STANDARD keeps it to the dialects that list it. Without that it would be in all. */
    .flags = PM_KEYWORD_STANDARD | PM_KEYWORD_IN_PLACE,
    .expand = expand,
};

static const pm_spelling SPELLINGS[] = {{.name = "byKind"}, {0}};

static const pm_dialect ACME = {
    .size = sizeof(pm_dialect),
    .name = "acme",
    .uri = "https://schemas.example.com/acme/1",
    .base = "2020-12",
    .spellings = SPELLINGS,
};

static pm_status start(pm_registrar *registrar) {
    pm_register_keyword(registrar, &BY_KIND);
    return pm_register_dialect(registrar, &ACME);
}

PM_PLUGIN("acme-dialect", "1.0", start);
