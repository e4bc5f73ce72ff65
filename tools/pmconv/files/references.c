#include "tools/pmconv/files/references.h"

#include <pmconv/json.h>
#include <string.h>

#include "tools/pmconv/files/location.h"

static bool is_among(const char *key, const char *const *words) {
    while (*words && strcmp(*words, key)) words++;
    return *words != NULL;
}

static const char *without_fragment(pm_arena *arena, const char *uri) {
    const char *resource = pm_arena_copy(arena, uri, strcspn(uri, "#"));
    return resource ? resource : "";
}

static const char *enter_resource(outline *self, pm_arena *arena, const json_t *schema,
                                  const char *base) {
    const json_t *id = json_object_get(schema, "$id");
    if (!id) id = json_object_get(schema, "id");
    if (!pm_json_is_string(id) || *json_string_value(id) == '#') return base;
    base = without_fragment(arena, uri_resolve(arena, base, json_string_value(id)));
    pm_list_push(&self->ids, arena, base);
    return base;
}

static void add_reference(outline *self, pm_arena *arena, reference found) {
    reference *kept = pm_arena_alloc(arena, 1, sizeof *kept);
    if (!kept || !(found.written = pm_arena_printf(arena, "%s", found.written))) return;
    found.resource = without_fragment(arena, uri_resolve(arena, found.base, found.written));
    found.fragment = found.written + strcspn(found.written, "#");
    *kept = found;
    pm_list_push(&self->references, arena, kept);
}

/* References may lead into unknown keywords, so everything is a schema unless it is known not to
 * be. Returns the base URI inside the value. */
static const char *visit(outline *self, pm_arena *arena, json_t *value, const char *base) {
    static const char *const REFERENCES[] = {"$ref", "$dynamicRef", "$recursiveRef", NULL};
    static const char *const DATA[] = {"const", "default", "enum", "example", "examples", NULL};
    static const char *const MAPS[] = {"$defs",      "definitions",       "dependencies",
                                       "properties", "patternProperties", "dependentSchemas",
                                       "responses",  "schemas",           NULL};
    for (size_t i = 0; i < json_array_size(value); i++) {
        visit(self, arena, json_array_get(value, i), base);
    }
    base = enter_resource(self, arena, value, base);
    const char *key = NULL;
    json_t *part = NULL;
    json_object_foreach (value, key, part) {
        if (is_among(key, REFERENCES) && pm_json_is_string(part)) {
            add_reference(self, arena, (reference){value, key, json_string_value(part), base});
        } else if (is_among(key, MAPS)) {
            const char *name = NULL;
            json_t *member = NULL;
            json_object_foreach (part, name, member) visit(self, arena, member, base);
        } else if (!is_among(key, DATA)) {
            visit(self, arena, part, base);
        }
    }
    return base;
}

json_t *read_schema_json(const session *owner, pm_arena *arena, const char *path) {
    pm_read_options options = session_file_options(owner);
    pm_document *document = pm_document_load(owner->context, path, &options, NULL);
    json_t *source = document ? pm_value_to_json(pm_document_root(document)) : json_null();
    pm_document_free(document);
    return pm_arena_keep(arena, source);
}

outline outline_of(pm_arena *arena, json_t *schema, const char *uri) {
    outline found = {0};
    found.root_base = visit(&found, arena, schema, uri);
    return found;
}
