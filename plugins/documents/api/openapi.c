/* OpenAPI 3 and Swagger 2.0: components, then paths and webhooks with their operations. */
#include "plugins/documents/api/api.h"

enum { DEEPEST_CALLBACK = 4 };

const char *const METHODS[] = {"get",  "put",   "post",  "delete", "options",
                               "head", "patch", "trace", "query",  NULL};

static void list_path_item(walk *self, pm_cursor item, const char *path, site at);

static void list_callback(walk *self, pm_cursor callback, site at) {
    if (!callback.value || self->depth >= DEEPEST_CALLBACK) return;
    if (!self->callbacks) self->callbacks = pm_map_new(self->arena);
    if (pm_map_get(self->callbacks, &callback.value, sizeof callback.value)) return;
    pm_map_set(self->callbacks, &callback.value, sizeof callback.value, self);
    at.entry.flags ^= PM_ENTRY_REVERSED;
    self->depth++;
    for (size_t i = 0; i < count_of(callback); i++) {
        const char *expression = key_at(self, callback, i);
        if (strncmp(expression, "x-", 2))
            list_path_item(self, pm_listing_part(self->listing, callback, i), expression, at);
    }
    self->depth--;
}

const char *operation_label(pm_arena *arena, const char *method, const char *path) {
    char *label = pm_arena_printf(arena, "%s %s", method, path);
    for (size_t i = 0; label && method[i]; i++) {
        if (label[i] >= 'a' && label[i] <= 'z') label[i] = (char)(label[i] - 'a' + 'A');
    }
    return label ? label : "";
}

/* A callback's operation, and one in the components, has a role already and is no operation of
 * the API's own. */
static void list_operation(walk *self, pm_cursor operation, const char *method, const char *path,
                           pm_cursor shared, site at) {
    if (!operation.value) return;
    const char *id = string_at(self, operation, "operationId");
    const char *label = operation_label(self->arena, method, path);
    if (*at.entry.role) {
        at.entry.role = spaced(self, at.entry.role, label);
        if (id) at.name = with_words(self, "", id);
    } else {
        at.entry.operation = label;
        at.entry.operation_id = id;
        at.name = id && *id ? with_words(self, "", id)
                            : with_words(self, with_words(self, "", method), path);
        self->callbacks = NULL;
        pm_listing_add_made(self->listing, NULL, &at.entry);
    }
    list_request_body(self, resolved_member(self, operation, "requestBody"), at, true);
    list_parameters(self, resolved_member(self, operation, "parameters"), shared, at);
    list_responses(self, resolved_member(self, operation, "responses"), at);
    pm_cursor callbacks = pm_listing_member(self->listing, operation, "callbacks");
    for (size_t i = 0; i < count_of(callbacks); i++) {
        const char *key = key_at(self, callbacks, i);
        site below = {at.entry, with_words(self, at.name, key)};
        below.entry.role = spaced(self, spaced(self, at.entry.role, "callback"), key);
        list_callback(self, resolved_part(self, callbacks, i), below);
    }
}

static bool is_method(const char *name) {
    const char *const *method = METHODS;
    while (*method && strcmp(*method, name)) method++;
    return *method;
}

static size_t list_operations(walk *self, pm_cursor owner, bool takes_any, const char *path,
                              pm_cursor shared, site at) {
    size_t count = 0;
    for (size_t i = 0; i < count_of(owner); i++) {
        const char *method = key_at(self, owner, i);
        if (!takes_any && !is_method(method)) continue;
        list_operation(self, resolved_part(self, owner, i), method, path, shared, at);
        count++;
    }
    return count;
}

/* A path item may have members of its own beside its `$ref`. */
static void list_path_item(walk *self, pm_cursor item, const char *path, site at) {
    pm_cursor parts[] = {item,
                         value_member(item.value, "$ref") ? resolved(self, item) : (pm_cursor){0}};
    pm_cursor shared =
        resolved_member(self, parts[!value_member(item.value, "parameters")], "parameters");
    size_t count = 0;
    for (size_t i = 0; i < 2; i++) {
        count += list_operations(self, parts[i], false, path, shared, at);
        count += list_operations(self,
                                 pm_listing_member(self->listing, parts[i], "additionalOperations"),
                                 true, path, shared, at);
    }
    if (!count) list_parameters(self, (pm_cursor){0}, shared, at);
}

static void list_paths(walk *self, pm_cursor paths, unsigned flags) {
    site at = new_site();
    at.entry.flags = flags;
    for (size_t i = 0; i < count_of(paths); i++) {
        const char *path = key_at(self, paths, i);
        if (flags || strncmp(path, "x-", 2))
            list_path_item(self, pm_listing_part(self->listing, paths, i), path, at);
    }
}

static void list_shared_part(walk *self, const char *section, pm_cursor part, site at) {
    const char *in = string_at(self, part, "in");
    if (!strcmp(section, "responses")) {
        list_response(self, part, at, false);
    } else if (!strcmp(section, "requestBodies") || (in && !strcmp(in, "body"))) {
        list_request_body(self, part, at, false);
    } else if (!strcmp(section, "mediaTypes")) {
        list_media(self, part, at, false);
    } else if (!strcmp(section, "callbacks")) {
        list_callback(self, part, at);
    } else if (!strcmp(section, "pathItems")) {
        list_path_item(self, part, "", at);
    } else {
        at.entry.direction = strcmp(section, "headers") ? PM_REQUEST : PM_RESPONSE;
        list_parameter(self, part, at);
    }
}

static void list_shared_parts(walk *self, pm_cursor owner, const char *const *sections) {
    for (; *sections; sections++) {
        pm_cursor all = resolved_member(self, owner, *sections);
        for (size_t i = 0; i < count_of(all); i++) {
            site at = new_site();
            at.name = with_words(self, "", key_at(self, all, i));
            at.entry.role = spaced(self, *sections, key_at(self, all, i));
            list_shared_part(self, *sections, resolved_part(self, all, i), at);
        }
    }
}

static void list_schemas(walk *self, pm_cursor schemas) {
    for (size_t i = 0; i < count_of(schemas) && schemas.value->kind == PM_OBJECT; i++) {
        list_component(self, pm_listing_part(self->listing, schemas, i), key_at(self, schemas, i),
                       (pm_entry){sizeof(pm_entry)});
    }
}

static pm_text recognises_openapi(const pm_value *top) {
    int version = stated_version(top, "openapi");
    const pm_value *named = version > 30 ? value_member(top, "jsonSchemaDialect") : NULL;
    if (named && named->kind == PM_STRING) return (pm_text){named->as.text, named->size};
    return version ? text_of(version == 30 ? "openapi-3.0" : "openapi-3.1") : (pm_text){0};
}

static void list_openapi(pm_listing *listing, pm_cursor top) {
    walk self = walk_new(listing, "#/components/schemas/");
    int version = stated_version(top.value, "openapi");
    if (version < 30 || version > 32) {
        pm_finding finding = {PM_ERROR, .code = "unknown-dialect", .place = top.place};
        pm_report_add(pm_listing_report(listing), &finding,
                      "only OpenAPI 3.0, 3.1 and 3.2 documents are supported; name one schema, as "
                      "in \"#/components/schemas/Pet\"");
        return;
    }
    pm_cursor components = resolved_member(&self, top, "components");
    list_schemas(&self, resolved_member(&self, components, "schemas"));
    list_shared_parts(&self, components,
                      (const char *const[]){"mediaTypes", "headers", "parameters", "requestBodies",
                                            "responses", NULL});
    list_paths(&self, resolved_member(&self, top, "paths"), 0);
    list_paths(&self, resolved_member(&self, top, "webhooks"), PM_ENTRY_REVERSED);
    /* After the paths, so that these are named after the operations that use them. */
    list_shared_parts(&self, components, (const char *const[]){"pathItems", "callbacks", NULL});
    follow_each(&self, components, "examples");
    follow_each(&self, components, "links");
    follow_each(&self, components, "securitySchemes");
}

static pm_text recognises_swagger(const pm_value *top) {
    return stated_version(top, "swagger") ? text_of("swagger-2.0") : (pm_text){0};
}

static void list_swagger(pm_listing *listing, pm_cursor top) {
    walk self = walk_new(listing, "#/definitions/");
    self.is_swagger = true;
    list_schemas(&self, resolved_member(&self, top, "definitions"));
    list_shared_parts(&self, top, (const char *const[]){"parameters", "responses", NULL});
    list_paths(&self, resolved_member(&self, top, "paths"), 0);
}

const pm_document_kind openapi_kind = {sizeof openapi_kind,
                                       "openapi",
                                       recognises_openapi,
                                       list_openapi,
                                       (const char *const[]){"openapi-3.0", "openapi-3.1", NULL},
                                       rewrite_openapi};
const pm_document_kind swagger_kind = {sizeof swagger_kind, "swagger", recognises_swagger,
                                       list_swagger};
