/* Finding the document that a URI names. In order: registered files, mapped prefixes, the
 * dialects' own meta-schemas, local files, and loaders. */
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "libcore/import/importer.h"

static void release_document(void *document) { pm_document_free(document); }

static void release_report(void *report) { pm_report_free(report); }

bool importer_keep_document(importer *self, pm_document *document) {
    return document && pm_arena_defer(self->schema->arena, release_document, document);
}

static bool is_plain_file(const char *path) {
    struct stat status;
    return path && !stat(path, &status) && S_ISREG(status.st_mode);
}

/* Messages name a file as the user would, from the working directory. */
static const char *shortened(importer *self, const char *path) {
    if (!strncmp(path, "./", 2) && strcmp(path, "./-")) return path + 2;
    char *directory = pm_arena_alloc(self->arena, PATH_MAX, 1);
    size_t size = directory && getcwd(directory, PATH_MAX) ? strlen(directory) : 0;
    bool is_below = size > 1 && !strncmp(path, directory, size) && path[size] == '/';
    return is_below && strcmp(path + size + 1, "-") ? path + size + 1 : path;
}

static void read_file(importer *self, retrieval *found, const char *path) {
    /* A device or a pipe could block for ever. */
    if (!is_plain_file(path)) {
        found->advice = pm_arena_printf(self->arena, "there is no file %s", shortened(self, path));
        return;
    }
    pm_read_options options = {.size = sizeof options, .encoding = self->options.encoding};
    found->from.document =
        pm_document_load(self->context, shortened(self, path), &options, found->report);
}

static const char *mapped_path(importer *self, const char *uri) {
    const uri_mapping *best = NULL;
    size_t longest = 0;
    for (size_t i = 0; i < self->context->uri_mappings.count; i++) {
        const uri_mapping *mapping = self->context->uri_mappings.items[i];
        const char *prefix = mapping->prefix;
        /* The URI is in normal form, and the prefix may not be. */
        if (!text_starts_with(text_of(uri), prefix) && uri_scheme(prefix).size)
            prefix = uri_resolve(self->arena, uri, text_of(prefix));
        if (!prefix || !text_starts_with(text_of(uri), prefix)) continue;
        if (best && strlen(prefix) <= longest) continue;
        best = mapping;
        longest = strlen(prefix);
    }
    if (!best) return NULL;
    pm_text rest = uri_decode(self->arena, text_of(uri + longest));
    if (!rest.size) return best->directory;
    const char *below = pm_arena_printf(self->arena, "/%s/", rest.bytes + (rest.bytes[0] == '/'));
    /* An encoded slash must not lead out of the directory. */
    if (!below || strlen(rest.bytes) != rest.size || strstr(below, "/../")) return NULL;
    size_t size = strlen(best->directory);
    size -= size && best->directory[size - 1] == '/';
    const char *path = pm_arena_printf(self->arena, "%.*s%.*s", (int)size, best->directory,
                                       (int)strlen(below) - 1, below);
    if (!path || is_plain_file(path)) return path;
    const char *with_extension = pm_arena_printf(self->arena, "%s.json", path);
    return is_plain_file(with_extension) ? with_extension : path;
}

static bool read_meta_schema(importer *self, retrieval *found) {
    const char *uri = found->from.uri;
    const dialect_index *named = dialects_by_uri(self->context, text_of(uri));
    if (named) uri = uri_resolve(self->arena, uri, uri_split(text_of(named->dialect.uri)).resource);
    for (size_t i = 0; uri && i < self->context->dialects.count; i++) {
        const pm_dialect *dialect = dialects_all(self->context)->items[i];
        json_t *document = NULL;
        if (!dialect->meta_schema || (named && dialect != &named->dialect)) continue;
        if (dialect->meta_schema(self->context, dialect, uri, &document) != PM_OK) {
            pm_report_no_memory(self->report);
            return true;
        }
        if (!document) continue;
        found->from.document = pm_document_from_json(self->context, document, found->report);
        json_decref(document);
        return true;
    }
    return false;
}

static void fetch(importer *self, retrieval *found) {
    const char *uri = found->from.uri;
    const char *scheme = text_copy(self->arena, uri_scheme(uri)).bytes;
    const pm_loader *loader =
        scheme ? context_loader_for(self->context, scheme, found->report) : NULL;
    if (!loader) {
        found->advice = pm_arena_printf(
            self->arena, "no plugin can fetch %s; supply it with --resolve or --map", uri);
        return;
    }
    pm_buffer body = {0};
    pm_buffer final_uri = {0};
    pm_status status = loader->fetch(self->context, uri, &body, &final_uri, found->report);
    const char *moved_to = text_take(self->arena, &final_uri);
    if (moved_to) moved_to = uri_resolve(self->arena, uri, uri_split(text_of(moved_to)).resource);
    if (body.failed || status == PM_ERROR_MEMORY) {
        pm_report_no_memory(self->report);
    } else if (status == PM_OK && moved_to) {
        pm_read_options options = {.size = sizeof options, .encoding = self->options.encoding};
        found->from.uri = moved_to;
        found->from.is_fetched = true;
        found->from.document = pm_document_read(self->context, moved_to, pm_buffer_text(&body),
                                                body.size, &options, found->report);
    }
    if (!found->from.document)
        found->advice = pm_arena_printf(self->arena, "could not fetch %s", uri);
    pm_buffer_release(&body);
}

static void look_for(importer *self, retrieval *found) {
    const char *uri = found->from.uri;
    unsigned permissions = self->context->permissions;
    const char *path = json_string_value(json_object_get(self->options.files_by_id, uri));
    if (!path) path = pm_map_get(self->context->registered_paths, uri, strlen(uri));
    if (!path) path = mapped_path(self, uri);
    if (!is_plain_file(path) && read_meta_schema(self, found)) return;
    if (path) {
        read_file(self, found, path);
    } else if ((path = uri_to_path(self->arena, uri))) {
        if (permissions & PM_ALLOW_FILES) read_file(self, found, path);
        if (!(permissions & PM_ALLOW_FILES)) found->advice = "reading files is not allowed";
    } else if (permissions & PM_ALLOW_NETWORK) {
        fetch(self, found);
    } else {
        bool is_web = text_starts_with(text_of(uri), "http");
        found->advice = pm_arena_printf(self->arena, "supply %s with --resolve or --map%s", uri,
                                        is_web ? ", or allow fetching with --http" : "");
    }
}

static bool within_limit(importer *self, const char *uri) {
    size_t limit = pm_context_limit(self->context, PM_LIMIT_DOCUMENTS);
    if (self->document_count < limit) return true;
    pm_finding finding = {
        .severity = PM_ERROR, .status = PM_ERROR_LIMIT, .code = "limit", .file = uri};
    pm_report_add(self->report, &finding, "the schema reaches more than %zu documents (limit %s)",
                  limit, pm_limit_name(PM_LIMIT_DOCUMENTS));
    self->gave_up = true;
    return false;
}

const retrieval *retrieve(importer *self, const char *uri, const source *referrer) {
    static const retrieval forbidden = {.advice = "a fetched schema cannot refer to local files"};
    if (referrer && referrer->is_fetched && uri_is_file(uri)) return &forbidden;
    retrieval *found = pm_map_get(self->retrievals, uri, strlen(uri));
    if (found || !within_limit(self, uri)) return found;

    found = pm_arena_alloc(self->arena, 1, sizeof *found);
    pm_report *report = pm_report_new();
    if (!report || !pm_arena_defer(self->arena, release_report, report) || !found) {
        pm_arena_keep(self->arena, NULL);
        return NULL;
    }
    *found = (retrieval){.from = {.uri = uri}, .report = report};
    pm_map_set(self->retrievals, uri, strlen(uri), found);
    look_for(self, found);
    if (report_ran_out_of_memory(report)) pm_report_no_memory(self->report);
    self->document_count += found->from.document != NULL;
    if (!importer_keep_document(self, found->from.document)) found->from.document = NULL;
    return found;
}
