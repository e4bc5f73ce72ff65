/* A conversion may move any subschema, and a file does not know who points into it. So each file
 * that others refer to is converted once more, with a probe for each such reference:
 *
 *     "definitions": {"pmconv-link-0": {"$ref": "#/items/0"}}
 *
 * The conversion keeps its own references right, so the probe comes out as "#/prefixItems/0", or
 * wherever that schema has landed. The probes are then taken out, and the other files are told. */
#include "tools/pmconv/commands/convert/links.h"

#include <pmconv/json.h>

#include "tools/pmconv/files/location.h"
#include "tools/pmconv/output/progress.h"
#include "tools/pmconv/output/text.h"

#define PROBE "pmconv-link-"

typedef struct linker {
    session *session;
    pm_arena *arena;
    const pm_list *files;
    pm_convert_options options;
    pm_import_options import;
    pm_map *owners; /* from the URI of a file, or an id in it, to the schema_file */
} linker;

static bool is_fine(const linker *self) {
    if (pm_arena_failed(self->arena)) pm_report_no_memory(self->session->report);
    return pm_report_status(self->session->report) == PM_OK;
}

static void convert_file(session *owner, const pm_list *files, size_t index,
                         const pm_convert_options *options) {
    schema_file *file = files->items[index];
    progress_say("converting file %zu of %zu", index + 1, files->count);
    pm_import_options import = import_options_for(owner, options);
    pm_schema *schema = pm_import(owner->context, file->path, &import, owner->report);
    file->output = schema ? convert_to_json(owner, schema, options, owner->report) : NULL;
    if (file->output) pm_arena_keep(owner->given.arena, file->output);
    pm_schema_free(schema);
}

void convert_each(session *owner, const pm_list *files, const pm_convert_options *options) {
    for (size_t i = 0; i < files->count; i++) convert_file(owner, files, i, options);
}

static void claim_uris(linker *self, schema_file *file) {
    outline source = outline_of(self->arena, file->source, file->uri);
    file->source_base = source.root_base;
    file->landings = pm_map_new(self->arena);
    for (size_t i = 0; i < source.ids.count; i++) {
        const char *id = source.ids.items[i];
        if (!pm_map_get(self->owners, id, strlen(id)))
            pm_map_set(self->owners, id, strlen(id), file);
    }
    pm_map_set(self->owners, file->uri, strlen(file->uri), file);
}

static bool has_id(const schema_file *file, const char *uri) {
    for (size_t i = 0; i < file->converted.ids.count; i++) {
        if (!strcmp(file->converted.ids.items[i], uri)) return true;
    }
    return false;
}

/* The file that a relative reference names when it is read from where its own file stands. */
static const char *file_beside(const linker *self, const schema_file *from, const reference *ref) {
    const char *name = pm_arena_copy(self->arena, ref->written, strcspn(ref->written, "#"));
    if (!name || !*name || has_scheme(name)) return ref->resource;
    const char *uri = uri_resolve(self->arena, from->uri, name);
    return uri_of_path(self->arena, uri_decode(self->arena, uri + strlen("file://")));
}

typedef struct link_end {
    schema_file *file; /* NULL outside the set */
    bool is_own;
    bool names_the_file; /* and not an id in it */
    const char *uri;     /* as the file itself would refer to it */
} link_end;

static link_end follow(const linker *self, const schema_file *from, const reference *ref) {
    if (ref->fragment == ref->written || has_id(from, ref->resource)) {
        return (link_end){.is_own = true};
    }
    const char *resource = ref->resource;
    schema_file *file = pm_map_get(self->owners, resource, strlen(resource));
    if (!file) {
        resource = file_beside(self, from, ref);
        file = pm_map_get(self->owners, resource, strlen(resource));
    }
    if (!file) return (link_end){0};
    bool names_the_file = !strcmp(resource, file->uri);
    bool is_root = names_the_file || !strcmp(resource, file->source_base);
    const char *uri = pm_arena_printf(self->arena, "%s%s", is_root ? "" : resource,
                                      *ref->fragment || !is_root ? ref->fragment : "#");
    return (link_end){file, file == from, names_the_file, uri ? uri : ""};
}

static void announce_references(linker *self, schema_file *from) {
    from->converted = outline_of(self->arena, from->output, from->uri);
    for (size_t i = 0; i < from->converted.references.count; i++) {
        link_end end = follow(self, from, from->converted.references.items[i]);
        if (!end.file || end.is_own || pm_map_get(end.file->landings, end.uri, strlen(end.uri))) {
            continue;
        }
        pm_map_set(end.file->landings, end.uri, strlen(end.uri), end.uri);
        /* Only an API document's root goes elsewhere. */
        if (strcmp(end.uri, "#") || json_object_get(end.file->output, "openapi")) {
            pm_list_push(&end.file->wanted, self->arena, end.uri);
        }
    }
}

/* The object that holds a document's definitions, and the keyword that it has them under. */
static json_t *find_holder(json_t *document, const char **keyword) {
    json_t *components = json_object_get(document, "components");
    bool is_api = json_object_get(document, "openapi") && components;
    *keyword = is_api ? "schemas" : json_object_get(document, "$defs") ? "$defs" : "definitions";
    return is_api ? components : document;
}

static const char *probe_name(const linker *self, size_t index) {
    const char *name = pm_arena_printf(self->arena, PROBE "%zu", index);
    return name ? name : "";
}

static json_t *with_probes(const linker *self, const schema_file *file) {
    json_t *copy = pm_arena_keep(self->arena, pm_json_copy(file->source));
    if (json_is_boolean(copy))
        copy = pm_arena_keep(self->arena, json_pack("{s[O]}", "allOf", copy));
    const char *keyword = NULL;
    json_t *holder = find_holder(copy, &keyword);
    int failed =
        !json_object_get(holder, keyword) && json_object_set_new(holder, keyword, json_object());
    for (size_t i = 0; i < file->wanted.count; i++) {
        failed |= json_object_set_new(json_object_get(holder, keyword), probe_name(self, i),
                                      json_pack("{ss}", "$ref", file->wanted.items[i]));
    }
    return failed ? pm_arena_keep(self->arena, NULL) : copy;
}

/* A pass may have put the schema itself in a probe's place. That one stays, as a definition. */
static bool read_probes(const linker *self, schema_file *file) {
    const char *keyword = NULL;
    json_t *holder = find_holder(file->output, &keyword);
    json_t *definitions = json_object_get(holder, keyword);
    outline probed = outline_of(self->arena, file->output, file->uri);
    bool are_referred_to = false;
    for (size_t i = 0; i < probed.references.count; i++) {
        are_referred_to |= !!strstr(((reference *)probed.references.items[i])->fragment, "/" PROBE);
    }
    for (size_t i = 0; i < file->wanted.count; i++) {
        const char *name = probe_name(self, i);
        const json_t *probe = json_object_get(definitions, name);
        const char *landing = json_string_value(json_object_get(probe, "$ref"));
        if (!probe) return false;
        if (landing && json_object_size(probe) == 1) {
            landing = pm_arena_printf(self->arena, "%s", landing);
            if (!are_referred_to) json_object_del(definitions, name);
        } else {
            landing = pm_arena_printf(self->arena, "#/%s%s/%s",
                                      holder == file->output ? "" : "components/", keyword, name);
        }
        const char *wanted = file->wanted.items[i];
        pm_map_set(file->landings, wanted, strlen(wanted), landing);
    }
    if (!json_object_size(definitions)) json_object_del(holder, keyword);
    return true;
}

/* The first conversion has told of the losses, with their places, so only errors count here. */
static void convert_with_probes(linker *self, schema_file *file) {
    session *owner = self->session;
    pm_report *report = pm_report_new();
    pm_import_options import = self->import;
    import.base_uri = file->uri;
    pm_schema *schema = pm_import_json(owner->context, with_probes(self, file), &import, report);
    json_t *output = schema ? convert_to_json(owner, schema, &self->options, report) : NULL;
    if (output) file->output = pm_arena_keep(self->arena, output);
    if (!output || !read_probes(self, file)) {
        const pm_diagnostic *last = pm_report_at(report, pm_report_count(report) - 1);
        pm_finding finding = {PM_ERROR, .code = "unresolved-reference", .file = file->path};
        pm_report_add(owner->report, &finding,
                      "cannot keep what other files refer to in this one: %s",
                      !output && last ? last->message : "the conversion leaves it out");
    }
    file->converted = outline_of(self->arena, file->output, file->uri);
    pm_schema_free(schema);
    pm_report_free(report);
}

static bool is_local(const char *uri) { return !strncmp(uri, "file:", strlen("file:")); }

/* The author's name for the other file stays wherever it is still right. */
static const char *respell(const linker *self, const schema_file *from, const reference *ref,
                           link_end end) {
    const schema_file *to = end.file;
    const char *landing = end.is_own ? NULL : pm_map_get(to->landings, end.uri, strlen(end.uri));
    if (!landing) landing = end.uri;
    const char *root = to->converted.root_base;
    const char *uri = uri_resolve(self->arena, root, landing);
    const char *fragment = uri + strcspn(uri, "#");
    const char *resource = pm_arena_copy(self->arena, uri, (size_t)(fragment - uri));
    if (!resource) return NULL;
    if (!strcmp(fragment, "#") && strcmp(ref->fragment, "#")) fragment = "";
    bool is_by_name = !strcmp(resource, to->uri) || (end.names_the_file && !strcmp(resource, root));
    bool can_stay = is_by_name ? end.names_the_file && !strcmp(to->uri, to->new_uri)
                               : !strcmp(resource, ref->resource);
    if (can_stay) {
        resource = pm_arena_copy(self->arena, ref->written, (size_t)(ref->fragment - ref->written));
    } else if (is_by_name || is_local(resource)) {
        resource = uri_between(self->arena, is_local(ref->base) ? ref->base : from->uri,
                               is_by_name ? to->new_uri : resource);
    }
    return resource ? pm_arena_printf(self->arena, "%s%s", resource, fragment) : NULL;
}

/* A file outside the set stays where and as it is, so the way to it changes. */
static const char *respell_outside(const linker *self, const schema_file *from,
                                   const reference *ref) {
    if (!is_local(ref->resource) || has_scheme(ref->written)) return ref->written;
    const char *out = uri_of_path(self->arena, from->out_path);
    const char *base =
        uri_resolve(self->arena, out, uri_between(self->arena, from->uri, ref->base));
    return pm_arena_printf(self->arena, "%s%s", uri_between(self->arena, base, ref->resource),
                           ref->fragment);
}

static void relink(const linker *self, const schema_file *from) {
    for (size_t i = 0; i < from->converted.references.count; i++) {
        const reference *ref = from->converted.references.items[i];
        link_end end = follow(self, from, ref);
        if (end.is_own && !end.file) continue;
        const char *text =
            end.file ? respell(self, from, ref, end) : respell_outside(self, from, ref);
        if (!text || json_object_set_new(ref->holder, ref->keyword, json_string_nocheck(text))) {
            pm_arena_keep(self->arena, NULL);
        }
    }
}

/* A file outside the set is not converted, and the library knows when that matters. */
static bool refers_outside(const linker *self, schema_file *file) {
    file->converted = outline_of(self->arena, file->source, file->uri);
    for (size_t i = 0; i < file->converted.references.count; i++) {
        link_end end = follow(self, file, file->converted.references.items[i]);
        if (!end.file && !end.is_own) return true;
    }
    return false;
}

void convert_linked(session *owner, const pm_list *files, pm_convert_options options) {
    pm_arena *arena = owner->given.arena;
    linker self = {
        owner, arena, files, options, import_options_for(owner, &options), pm_map_new(arena)};
    json_t *settings = pm_arena_keep(arena, pm_json_copy(options.settings));
    if (json_object_set_new(settings, "outside", json_pack("[s]", "relinked"))) {
        pm_arena_keep(arena, NULL);
    }
    self.options.settings = settings;
    for (size_t i = 0; i < files->count; i++) claim_uris(&self, files->items[i]);
    for (size_t i = 0; i < files->count && !pm_arena_failed(arena); i++) {
        convert_file(owner, files, i,
                     refers_outside(&self, files->items[i]) ? &options : &self.options);
    }
    for (size_t i = 0; i < files->count && is_fine(&self); i++) {
        announce_references(&self, files->items[i]);
    }
    for (size_t i = 0; i < files->count && is_fine(&self); i++) {
        schema_file *file = files->items[i];
        progress_say("linking file %zu of %zu", i + 1, files->count);
        if (file->wanted.count) convert_with_probes(&self, file);
    }
    for (size_t i = 0; i < files->count && is_fine(&self); i++) relink(&self, files->items[i]);
    is_fine(&self);
}
