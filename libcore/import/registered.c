/* Registering schema files under their ids. Only the path is kept; an import reads it again. */
#include <errno.h>
#include <sys/stat.h>

#include "libcore/import/importer.h"
#include "libcore/support/folder.h"

/* Bounds a loop of symbolic links. */
enum { DEEPEST_FOLDER = 16 };

typedef struct registration {
    pm_context *context;
    pm_arena *arena;
    pm_report *report;
} registration;

static bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return !stat(a, &first) && !stat(b, &second) && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static pm_status register_id(const registration *self, const char *path, pm_text id,
                             bool is_named) {
    pm_context *context = self->context;
    const char *uri = uri_resolve(self->arena, uri_of_path(self->arena, path), id);
    pm_finding finding = {.severity = PM_WARNING, .code = "not-registered", .file = path};
    if (pm_arena_failed(self->arena)) return pm_report_no_memory(self->report);
    if (!id.size || !uri) {
        if (!is_named) return PM_OK;
        return pm_report_add(self->report, &finding,
                             "it has no id to register it under; use --map");
    }
    const char *earlier = pm_map_get(context->registered_paths, uri, strlen(uri));
    if (earlier && is_same_file(earlier, path)) return PM_OK;
    if (earlier) {
        return pm_report_add(self->report, &finding, "its id %s is already that of %s", uri,
                             earlier);
    }
    const char *kept = text_copy(context->arena, text_of(path)).bytes;
    bool entered = kept && pm_map_set(context->registered_paths, uri, strlen(uri), kept);
    return entered ? PM_OK : pm_report_no_memory(self->report);
}

/* A folder may hold data and drafts too, so only a file that was named must be readable. */
static pm_status register_file(const registration *self, const char *path, bool is_named) {
    pm_report *of_reading = pm_report_new();
    if (!of_reading) return pm_report_no_memory(self->report);
    pm_document *document = pm_document_load(self->context, path, NULL, of_reading);
    pm_status status = PM_OK;
    if (document) {
        status = register_id(self, path, declared_id(self->context, pm_document_root(document)),
                             is_named);
    }
    for (size_t i = 0; !document && i < pm_report_count(of_reading) && status == PM_OK; i++) {
        status = report_repeat(self->report, of_reading, i, is_named ? PM_ERROR : PM_WARNING);
    }
    pm_document_free(document);
    pm_report_free(of_reading);
    return status;
}

static bool looks_like_schema_file(const registration *self, const char *path) {
    const char *dot = strrchr(path, '.');
    char *extension = dot ? pm_arena_copy(self->arena, dot + 1, strlen(dot + 1)) : NULL;
    if (!extension) return false;
    for (char *at = extension; *at; at++) {
        if (*at >= 'A' && *at <= 'Z') *at = (char)(*at - 'A' + 'a');
    }
    return !strcmp(extension, "json") || !strcmp(extension, "jsonc") ||
           context_reader_for(self->context, extension, self->report);
}

static pm_status register_path(const registration *self, const char *path, size_t depth) {
    struct stat status;
    bool exists = !stat(path, &status);
    if (!exists || !S_ISDIR(status.st_mode)) {
        if (!depth) return register_file(self, path, true);
        bool is_wanted = exists && S_ISREG(status.st_mode) && looks_like_schema_file(self, path);
        return is_wanted ? register_file(self, path, false) : PM_OK;
    }
    pm_list paths = {0};
    int error = depth < DEEPEST_FOLDER ? folder_list(self->arena, path, &paths) : 0;
    if (error == ENOMEM) return pm_report_no_memory(self->report);
    pm_finding finding = {
        .severity = PM_ERROR, .status = PM_ERROR_IO, .code = "unreadable", .file = path};
    if (error) return pm_report_add(self->report, &finding, "%s", strerrordesc_np(error));
    pm_status result = PM_OK;
    for (size_t i = 0; i < paths.count && result == PM_OK; i++) {
        result = register_path(self, paths.items[i], depth + 1);
    }
    return result;
}

pm_status pm_context_add_schemas(pm_context *context, const char *path, pm_report *report) {
    registration self = {context, pm_arena_new(), report};
    pm_status status = register_path(&self, path, 0);
    if (pm_arena_failed(self.arena)) status = pm_report_no_memory(report);
    pm_arena_free(self.arena);
    return status;
}
