#include "plugins/common/dialect/meta_schema.h"

#include <string.h>

typedef struct assembly {
    const pm_context *context;
    const pm_dialect *dialect;
    const meta_style *style;
    pm_arena *arena; /* holds every value, and the first failure */
} assembly;

static json_t *parsed(const assembly *self, const char *text) {
    return pm_arena_keep(self->arena, text ? pm_json_parse(text, strlen(text)) : NULL);
}

static json_t *string(const assembly *self, const char *text) {
    return pm_arena_keep(self->arena, json_string(text));
}

static void check(const assembly *self, int failed) {
    if (failed) pm_arena_keep(self->arena, NULL);
}

static const char *schema_of_layout(const assembly *self, pm_subschemas layout, unsigned flags) {
    const char *itself = self->style->itself;
    const char *list =
        pm_arena_printf(self->arena, "{\"type\":\"array\",\"minItems\":1,\"items\":%s}", itself);
    const char *other = layout == PM_SUBSCHEMAS_ONE_OR_LIST ? list : "{\"type\":\"boolean\"}";
    if (layout == PM_SUBSCHEMAS_LIST || !list) return list;
    if (layout == PM_SUBSCHEMAS_MAP) {
        return pm_arena_printf(self->arena, "{\"type\":\"object\",\"additionalProperties\":%s}",
                               itself);
    }
    if (layout == PM_SUBSCHEMAS_ONE_OR_LIST || (flags & PM_SPELLING_TAKES_BOOLEAN)) {
        return pm_arena_printf(self->arena, "{\"anyOf\":[%s,%s]}", itself, other);
    }
    return layout == PM_SUBSCHEMAS_ONE ? itself : "{}";
}

static json_t *schema_of_row(const assembly *self, const pm_spelling *row) {
    const pm_keyword *standard = pm_context_keyword(self->context, row->id);
    const pm_keyword *keyword = row->keyword ? row->keyword : standard;
    const char *text = row->value_schema;
    if (!text && keyword) text = keyword->value_schema;
    if (!text && standard && keyword->subschemas == PM_SUBSCHEMAS_NONE)
        text = standard->value_schema;
    if (!text)
        text =
            schema_of_layout(self, keyword ? keyword->subschemas : PM_SUBSCHEMAS_NONE, row->flags);
    json_t *schema = parsed(self, text);
    return json_is_true(schema) ? parsed(self, "{}") : schema;
}

/* The short name of one of the style's own vocabularies, or NULL. */
static const char *short_name(const assembly *self, const char *vocabulary) {
    const char *prefix = self->style->vocabulary_prefix;
    bool is_own = vocabulary && prefix && !strncmp(vocabulary, prefix, strlen(prefix));
    return is_own ? vocabulary + strlen(prefix) : NULL;
}

/* `vocabulary` is a short name, or NULL for the keywords of the main document. */
static json_t *properties_of(const assembly *self, const char *vocabulary) {
    json_t *properties = parsed(self, "{}");
    for (const pm_spelling *row = self->dialect->spellings; row->name || row->id; row++) {
        const char *own = short_name(self, row->vocabulary);
        bool belongs = vocabulary ? own && !strcmp(own, vocabulary) : !own;
        if (!belongs || !row->name || (row->flags & PM_SPELLING_UNOFFICIAL)) continue;
        if (json_object_get(properties, row->name)) continue;
        check(self, json_object_set(properties, row->name, schema_of_row(self, row)));
    }
    return properties;
}

/* A plugin's keyword belongs to every dialect. Its value schema is 2020-12, so in another dialect
 * it stands as a resource of its own. */
static void add_extensions(const assembly *self, json_t *properties) {
    const pm_dialect *latest = pm_context_dialect(self->context, "2020-12");
    const pm_keyword *keyword = NULL;
    for (size_t i = 0; (keyword = pm_context_extension_keyword(self->context, i)); i++) {
        if (json_object_get(properties, keyword->id)) continue;
        json_t *schema =
            schema_of_row(self, &(pm_spelling){.name = keyword->id, .id = keyword->id});
        if (latest && keyword->value_schema && json_is_object(schema)) {
            const char *id = pm_arena_printf(self->arena, "urn:pmconv:keyword:%zu", i);
            check(self, json_object_set(schema, "$schema", string(self, latest->uri)));
            check(self, json_object_set(schema, "$id", string(self, id)));
        }
        check(self, json_object_set(properties, keyword->id, schema));
    }
}

/* ".../vocab/core" has its document at ".../meta/core". */
static const char *document_uri(const assembly *self, const char *vocabulary) {
    const char *prefix = self->style->vocabulary_prefix;
    return pm_arena_printf(self->arena, "%.*smeta/%s", (int)(strlen(prefix) - strlen("vocab/")),
                           prefix, vocabulary);
}

static json_t *framed(const assembly *self, const char *id, json_t *members,
                      const char *vocabulary) {
    json_t *document = parsed(self, self->style->frame);
    check(self, json_object_set(document, self->style->id, string(self, id)));
    if (members) check(self, json_object_update(document, members));
    check(self, json_object_set(document, "properties", properties_of(self, vocabulary)));
    return document;
}

static json_t *main_document(const assembly *self) {
    json_t *document = framed(self, self->dialect->uri, parsed(self, self->style->top), NULL);
    add_extensions(self, json_object_get(document, "properties"));
    json_t *vocabularies = json_object_get(document, "$vocabulary");
    if (!vocabularies) return document;
    json_t *parts = parsed(self, "[]");
    const char *vocabulary = NULL;
    const json_t *is_required = NULL;
    json_object_foreach (vocabularies, vocabulary, is_required) {
        const char *uri = document_uri(self, short_name(self, vocabulary));
        check(self, json_array_append_new(parts, json_pack("{ss}", "$ref", uri)));
    }
    check(self, json_object_set(document, "allOf", parts));
    return document;
}

static json_t *vocabulary_document(const assembly *self, const char *uri) {
    /* A dialect that builds on this one must not serve its own view of them. */
    if (!self->style->vocabulary_prefix || self->dialect->base) return NULL;
    for (const pm_spelling *row = self->dialect->spellings; row->name || row->id; row++) {
        const char *name = short_name(self, row->vocabulary);
        const char *candidate = name ? document_uri(self, name) : NULL;
        if (!candidate || strcmp(candidate, uri)) continue;
        json_t *document = framed(
            self, uri, json_object_get(parsed(self, self->style->by_vocabulary), name), name);
        check(self,
              json_object_set_new(document, "$vocabulary", json_pack("{sb}", row->vocabulary, 1)));
        return document;
    }
    return NULL;
}

pm_status assemble_meta_schema(const pm_context *context, const pm_dialect *dialect,
                               const meta_style *style, const char *uri, json_t **document) {
    assembly self = {context, dialect, style, pm_arena_new()};
    size_t size = strcspn(dialect->uri, "#");
    bool is_main = !strncmp(uri, dialect->uri, size) && !uri[size];
    json_t *assembled = is_main ? main_document(&self) : vocabulary_document(&self, uri);
    bool failed = pm_arena_failed(self.arena);
    *document = failed ? NULL : json_incref(assembled);
    pm_arena_free(self.arena);
    return failed ? PM_ERROR_MEMORY : PM_OK;
}
