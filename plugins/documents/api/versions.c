/* Fitting what stands around the schemas to the target's version of OpenAPI. A member that the
 * version lacks becomes an extension, with a warning, and references into it follow:
 *
 *     webhooks  becomes  x-webhooks  in 3.0
 */
#include "plugins/documents/api/editing.h"

typedef enum part {
    NOTHING,
    TOP,
    INFO,
    LICENSE,
    SERVER,
    TAG,
    COMPONENTS,
    PATH_ITEM,
    CALLBACK,
    OPERATION,
    PARAMETER,
    BODY,
    RESPONSE,
    MEDIA,
    ENCODING,
    EXAMPLE,
    SECURITY,
    FLOWS
} part;

typedef struct member_row {
    const char *name;
    part owner;
    part holds;
    bool holds_many; /* in an array or a map */
    int since;       /* the version that added it, as in 31 */
} member_row;

/* clang-format off */
static const member_row MEMBERS[] = {
    {"info", TOP, INFO}, {"servers", TOP, SERVER, true}, {"tags", TOP, TAG, true},
    {"paths", TOP, PATH_ITEM, true}, {"webhooks", TOP, PATH_ITEM, true, 31},
    {"components", TOP, COMPONENTS}, {"$self", TOP, .since = 32},
    {"summary", INFO, .since = 31}, {"license", INFO, LICENSE}, {"identifier", LICENSE, .since = 31},
    {"name", SERVER, .since = 32},
    {"summary", TAG, .since = 32}, {"parent", TAG, .since = 32}, {"kind", TAG, .since = 32},
    {"responses", COMPONENTS, RESPONSE, true}, {"parameters", COMPONENTS, PARAMETER, true},
    {"examples", COMPONENTS, EXAMPLE, true}, {"requestBodies", COMPONENTS, BODY, true},
    {"headers", COMPONENTS, PARAMETER, true}, {"securitySchemes", COMPONENTS, SECURITY, true},
    {"callbacks", COMPONENTS, CALLBACK, true}, {"pathItems", COMPONENTS, PATH_ITEM, true, 31},
    {"mediaTypes", COMPONENTS, .since = 32},
    {"get", PATH_ITEM, OPERATION}, {"put", PATH_ITEM, OPERATION}, {"post", PATH_ITEM, OPERATION},
    {"delete", PATH_ITEM, OPERATION}, {"options", PATH_ITEM, OPERATION},
    {"head", PATH_ITEM, OPERATION}, {"patch", PATH_ITEM, OPERATION}, {"trace", PATH_ITEM, OPERATION},
    {"query", PATH_ITEM, OPERATION, false, 32}, {"additionalOperations", PATH_ITEM, OPERATION, true, 32},
    {"servers", PATH_ITEM, SERVER, true}, {"parameters", PATH_ITEM, PARAMETER, true},
    {"parameters", OPERATION, PARAMETER, true}, {"requestBody", OPERATION, BODY},
    {"responses", OPERATION, RESPONSE, true}, {"callbacks", OPERATION, CALLBACK, true},
    {"servers", OPERATION, SERVER, true},
    {"content", PARAMETER, MEDIA, true}, {"examples", PARAMETER, EXAMPLE, true},
    {"content", BODY, MEDIA, true},
    {"content", RESPONSE, MEDIA, true}, {"headers", RESPONSE, PARAMETER, true},
    {"summary", RESPONSE, .since = 32},
    {"examples", MEDIA, EXAMPLE, true}, {"encoding", MEDIA, ENCODING, true},
    {"description", MEDIA, .since = 32}, {"itemSchema", MEDIA, .since = 32},
    {"prefixEncoding", MEDIA, .since = 32}, {"itemEncoding", MEDIA, .since = 32},
    {"headers", ENCODING, PARAMETER, true}, {"encoding", ENCODING, .since = 32},
    {"prefixEncoding", ENCODING, .since = 32}, {"itemEncoding", ENCODING, .since = 32},
    {"dataValue", EXAMPLE, .since = 32}, {"serializedValue", EXAMPLE, .since = 32},
    {"flows", SECURITY, FLOWS}, {"deprecated", SECURITY, .since = 32},
    {"oauth2MetadataUrl", SECURITY, .since = 32}, {"deviceAuthorization", FLOWS, .since = 32},
};
/* clang-format on */

/* A media type is copied to where it is used, and can hold headers that use it again. */
enum { MOST_COPIES = 100000, DEEPEST_PART = 64 };

typedef struct fitting {
    editor editor;
    int version;
    pm_buffer pointer;
    pm_map *moves; /* a pointer to the name that its last token has now */
    size_t move_count;
    size_t copies;
} fitting;

static bool member_is(const json_t *object, const char *name, const char *value) {
    const char *text = json_string_value(json_object_get(object, name));
    return text && !strcmp(text, value);
}

static void declare(fitting *self, const char *what, const char *kept_as) {
    pm_conversion *conversion = self->editor.conversion;
    pm_text pointer = {pm_buffer_text(&self->pointer), self->pointer.size};
    pm_finding finding = {PM_WARNING, .code = "not-expressible",
                          .place = pm_conversion_place(conversion, pointer)};
    pm_report_add(pm_conversion_report(conversion), &finding,
                  "%s has no \"%s\"; it is kept under \"%s\"",
                  pm_conversion_options(conversion)->target, what, kept_as);
}

static void note_move(fitting *self, const char *name) {
    pm_map_set(self->moves, self->pointer.bytes, self->pointer.size, name);
    self->move_count++;
}

static const char *extension_name(fitting *self, const json_t *owner, const char *name) {
    do {
        name = pm_arena_printf(self->editor.arena, "x-%s", name);
    } while (name && json_object_get(owner, name));
    return name ? name : "x-";
}

/* The value that makes a whole part impossible in the version, or NULL. */
static const char *misfit(fitting *self, part is, json_t *object) {
    if (is == PARAMETER && member_is(local_target(&self->editor, object), "in", "querystring"))
        return "querystring";
    return is == SECURITY && self->version < 31 && member_is(object, "type", "mutualTLS")
               ? "mutualTLS"
               : NULL;
}

static void fit_part(fitting *self, part is, json_t *object, size_t depth);

/* Returns false for one that cannot stay, which goes to `aside`. */
static bool fit_element(fitting *self, part is, json_t *element, const char *key, const char *aside,
                        size_t depth) {
    size_t size = self->pointer.size;
    pm_pointer_append(&self->pointer, key, strlen(key));
    const char *cause = misfit(self, is, element);
    if (cause) declare(self, cause, aside);
    if (!cause) fit_part(self, is, element, depth + 1);
    pm_buffer_truncate(&self->pointer, size);
    return !cause;
}

static void fit_elements(fitting *self, json_t *owner, const member_row *row, size_t depth) {
    json_t *all = json_object_get(owner, row->name);
    json_t *aside =
        pm_arena_keep(self->editor.arena, json_is_array(all) ? json_array() : json_object());
    const char *name = extension_name(self, owner, row->name);
    bool has_extensions = row->owner == TOP || row->owner == OPERATION;
    int failed = 0;
    for (size_t i = 0, written_at = 0; i < json_array_size(all); written_at++) {
        const char *key = pm_arena_printf(self->editor.arena, "%zu", written_at);
        bool stays =
            !key || fit_element(self, row->holds, json_array_get(all, i), key, name, depth);
        if (!stays)
            failed |= json_array_append(aside, json_array_get(all, i)) | json_array_remove(all, i);
        i += stays;
    }
    const char *key = NULL;
    json_t *element = NULL;
    void *next = NULL;
    json_object_foreach_safe(all, next, key, element) {
        if ((has_extensions && !strncmp(key, "x-", 2)) ||
            fit_element(self, row->holds, element, key, name, depth))
            continue;
        failed |= json_object_set_nocheck(aside, key, element);
        json_object_del(all, key);
    }
    if (failed) pm_arena_keep(self->editor.arena, NULL);
    if (json_array_size(aside) || json_object_size(aside))
        set_member(&self->editor, owner, name, json_incref(aside));
}

/* What the older versions require, or say in another way. */
static void complete(fitting *self, part is, json_t *object) {
    editor *edit = &self->editor;
    if (is == RESPONSE && !json_object_get(object, "description"))
        set_member(edit, object, "description", json_string(""));
    if (is == EXAMPLE && json_object_get(object, "dataValue") &&
        !json_object_get(object, "value") && !json_object_get(object, "externalValue"))
        rename_member(edit, object, "dataValue", "value");
    if (is == PARAMETER && member_is(object, "style", "cookie")) {
        declare(self, "style: cookie", "x-style");
        rename_member(edit, object, "style", "x-style");
    }
    if (self->version >= 31) return;
    if (is == TOP && !json_object_get(object, "paths"))
        set_member(edit, object, "paths", json_object());
    if (is == OPERATION && !json_object_size(json_object_get(object, "responses")))
        set_member(edit, object, "responses", json_pack("{s{ss}}", "default", "description", ""));
}

static void fit_member(fitting *self, json_t *object, const member_row *row, size_t depth) {
    size_t size = self->pointer.size;
    pm_pointer_append(&self->pointer, row->name, strlen(row->name));
    if (row->holds_many) fit_elements(self, object, row, depth);
    if (row->holds && !row->holds_many)
        fit_part(self, row->holds, json_object_get(object, row->name), depth + 1);
    if (row->since > self->version) {
        const char *name = extension_name(self, object, row->name);
        declare(self, row->name, name);
        note_move(self, name);
        rename_member(&self->editor, object, row->name, name);
    }
    pm_buffer_truncate(&self->pointer, size);
}

static void fit_part(fitting *self, part is, json_t *object, size_t depth) {
    if (is == MEDIA && json_object_get(object, "$ref") && depth < DEEPEST_PART &&
        self->copies++ < MOST_COPIES)
        inline_reference(&self->editor, object);
    if (!json_is_object(object) || (is != PATH_ITEM && json_object_get(object, "$ref"))) return;
    for (void *at = json_object_iter(object); is == CALLBACK && at;
         at = json_object_iter_next(object, at)) {
        const char *key = json_object_iter_key(at);
        if (strncmp(key, "x-", 2))
            fit_element(self, PATH_ITEM, json_object_iter_value(at), key, "", depth);
    }
    complete(self, is, object);
    for (size_t i = 0; i < sizeof MEMBERS / sizeof *MEMBERS; i++) {
        if (MEMBERS[i].owner == is && json_object_get(object, MEMBERS[i].name))
            fit_member(self, object, &MEMBERS[i], depth);
    }
}

/* An encoded reference has as many tokens as its pointer, so the two are walked side by side. */
static void follow_moves(editor *edit, json_t *object, void *data) {
    const fitting *self = data;
    const char *pointer = local_pointer(edit, object);
    const char *written = json_string_value(json_object_get(object, "$ref")) + 1;
    pm_buffer text = {0};
    pm_buffer_puts(&text, "#");
    for (size_t end = 0; pointer && pointer[end] == '/' && *written == '/';) {
        end += 1 + strcspn(pointer + end + 1, "/");
        size_t size = 1 + strcspn(written + 1, "/");
        const char *name = pm_map_get(self->moves, pointer, end);
        if (name) pm_buffer_printf(&text, "/%s", name);
        if (!name) pm_buffer_append(&text, written, size);
        written += size;
    }
    pm_buffer_puts(&text, written);
    if (pointer)
        set_member(edit, object, "$ref", text.failed ? NULL : json_string_nocheck(text.bytes));
    pm_buffer_release(&text);
}

static void set_heading(editor *self, int version) {
    const pm_convert_options *options = pm_conversion_options(self->conversion);
    const char *stated = json_string_value(json_object_get(self->document, "openapi"));
    const char *wanted = version == 30 ? "3.0.3" : "3.1.0";
    if (!stated || strncmp(stated, wanted, strlen("3.0.")))
        set_member(self, self->document, "openapi", json_string(wanted));
    /* Every schema is in the version's own dialect now. */
    json_object_del(self->document, "jsonSchemaDialect");
    json_t *info = json_object_get(self->document, "info");
    if (options->title) set_member(self, info, "title", json_string_nocheck(options->title));
    if (options->description)
        set_member(self, info, "description", json_string_nocheck(options->description));
}

pm_status rewrite_openapi(pm_conversion *conversion, json_t *document) {
    const pm_convert_options *options = pm_conversion_options(conversion);
    pm_arena *arena = pm_schema_arena(pm_conversion_schema(conversion));
    fitting self = {{conversion, arena, document},
                    strcmp(options->target, "openapi-3.0") ? 31 : 30,
                    .moves = pm_map_new(arena)};
    if (options->only && options->only[0]) trim_document(&self.editor);
    set_heading(&self.editor, self.version);
    fit_part(&self, TOP, document, 0);
    if (self.move_count) each_reference(&self.editor, document, follow_moves, &self);
    bool failed = self.pointer.failed;
    pm_buffer_release(&self.pointer);
    return failed ? PM_ERROR_MEMORY : PM_OK;
}
