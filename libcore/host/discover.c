/* Finding plugins and format mappings in the plugin directories. */
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "libcore/host/dialects.h"
#include "libcore/host/module.h"
#include "libcore/host/registrar.h"
#include "libcore/host/report.h"
#include "libcore/support/folder.h"
#include "libcore/support/text.h"

static const char ANYONE_CAN_WRITE[] =
    "anyone can write to it, and plugins are native code; run chmod o-w on it";

static bool ends_with(const char *name, const char *suffix) {
    size_t size = strlen(name);
    return size > strlen(suffix) && !strcmp(name + size - strlen(suffix), suffix);
}

/* To go on without a sound plugin would change verdicts, so a lack of resources is an error. */
static pm_status refuse_for(int error, const char *path, const char *cause, pm_report *report) {
    if (error == ENOMEM) return pm_report_no_memory(report);
    if (error != EMFILE && error != ENFILE && error != EIO)
        return registrar_refuse(report, path, cause);
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_IO, .code = "unreadable", .file = path};
    return pm_report_add(report, &finding, "cannot read it: %s", strerrordesc_np(error));
}

static pm_status list_mapping(pm_context *context, ranked_path file, pm_report *report) {
    const char *base = strrchr(file.path, '/') + 1;
    const char *name = pm_arena_copy(context->arena, base, strlen(base) - strlen(".json"));
    if (name && registrar_is_disabled(context, name)) return PM_OK;
    ranked_path *kept = pm_arena_alloc(context->arena, 1, sizeof *kept);
    if (kept) *kept = file;
    bool listed = name && kept && pm_list_push(&context->mapping_files, context->arena, kept);
    return listed ? PM_OK : pm_report_no_memory(report);
}

static pm_status load_file(pm_context *context, ranked_path file, claim_kind folder_kind,
                           pm_report *report) {
    bool is_mapping = folder_kind == TOP_FOLDER && ends_with(file.path, ".formats.json");
    if (!is_mapping && !ends_with(file.path, ".so")) return PM_OK;
    struct stat status;
    if (stat(file.path, &status))
        return refuse_for(errno, file.path, strerrordesc_np(errno), report);
    if (!S_ISREG(status.st_mode)) return PM_OK;
    if (status.st_mode & S_IWOTH) return registrar_refuse(report, file.path, ANYONE_CAN_WRITE);
    if (is_mapping) return list_mapping(context, file, report);
    const char *cause = NULL;
    int error = 0;
    const pm_plugin *descriptor =
        module_open(context->arena, file.path, (uint64_t)status.st_size, &cause, &error);
    if (pm_arena_failed(context->arena)) return pm_report_no_memory(report);
    if (!descriptor) return refuse_for(error, file.path, cause, report);
    return registrar_start(context, descriptor, file, folder_kind, report);
}

static pm_status load_folder(pm_context *context, ranked_path folder, claim_kind folder_kind,
                             pm_report *report) {
    pm_list paths = {0};
    int error = folder_list(context->arena, folder.path, &paths);
    if (error) return refuse_for(error, folder.path, strerrordesc_np(error), report);
    pm_status status = PM_OK;
    for (size_t i = 0; i < paths.count && status == PM_OK; i++) {
        status =
            load_file(context, (ranked_path){paths.items[i], folder.rank}, folder_kind, report);
    }
    return status;
}

static bool anyone_can_write(const char *path) {
    struct stat status;
    return !stat(path, &status) && (status.st_mode & S_IWOTH);
}

static bool was_listed_earlier(const pm_context *context, const plugin_directory *directory) {
    for (size_t i = 0; context->directories.items[i] != directory; i++) {
        const char *earlier = ((const plugin_directory *)context->directories.items[i])->at.path;
        if (earlier && !strcmp(earlier, directory->at.path)) return true;
    }
    return false;
}

/* Makes the path absolute, or NULL when the directory is not to be used. */
static pm_status admit(pm_context *context, plugin_directory *directory, pm_report *report) {
    const char *given = directory->at.path;
    char *real = realpath(given, NULL);
    int error = errno;
    directory->at.path = real && pm_arena_defer(context->arena, free, real) ? real : NULL;
    if (!directory->at.path) {
        if (real || error == ENOMEM) return pm_report_no_memory(report);
        if (!directory->is_required && error == ENOENT) return PM_OK;
        return registrar_refuse(report, given, strerrordesc_np(error));
    }
    bool is_unsafe = anyone_can_write(real);
    if (is_unsafe || was_listed_earlier(context, directory)) directory->at.path = NULL;
    return is_unsafe ? registrar_refuse(report, given, ANYONE_CAN_WRITE) : PM_OK;
}

/* A name that matches nothing would leave the plugin in force without a word. */
static pm_status check_disabled_names(pm_context *context, pm_report *report) {
    for (size_t i = 0; i < context->disabled.count; i++) {
        const disabled_plugin *entry = context->disabled.items[i];
        for (size_t kind = 0; !entry->was_found && kind < CLAIM_KIND_COUNT; kind++) {
            if (context_load_subfolder(context, (claim_kind)kind, NULL) == PM_ERROR_MEMORY) {
                return pm_report_no_memory(report);
            }
        }
        pm_finding finding = {.severity = PM_WARNING, .code = "unknown-name"};
        if (!entry->was_found &&
            pm_report_add(report, &finding, "no plugin is named \"%s\", so none was disabled",
                          entry->name)) {
            return PM_ERROR_MEMORY;
        }
    }
    return PM_OK;
}

pm_status pm_context_load(pm_context *context, pm_report *report) {
    if (context->loaded) return PM_OK;
    context->loaded = true;
    pm_status status = PM_OK;
    for (size_t i = 0; i < context->directories.count && status == PM_OK; i++) {
        plugin_directory *directory = context->directories.items[i];
        status = admit(context, directory, report);
        if (status == PM_OK && directory->at.path) {
            status = load_folder(context, directory->at, TOP_FOLDER, report);
        }
    }
    if (status == PM_OK) status = dialects_build(context, report);
    return status == PM_OK ? check_disabled_names(context, report) : status;
}

static void load_subfolders(pm_context *context, claim_kind kind, const char *name,
                            pm_report *report) {
    for (size_t i = 0; i < context->directories.count && pm_report_status(report) == PM_OK; i++) {
        ranked_path folder = ((const plugin_directory *)context->directories.items[i])->at;
        if (!folder.path) continue;
        folder.path = pm_arena_printf(context->arena, "%s/%s", folder.path, name);
        struct stat status;
        if (!folder.path) {
            pm_report_no_memory(report);
        } else if (anyone_can_write(folder.path)) {
            registrar_refuse(report, folder.path, ANYONE_CAN_WRITE);
        } else if (!stat(folder.path, &status) && S_ISDIR(status.st_mode)) {
            load_folder(context, folder, kind, report);
        }
    }
}

pm_list pm_registrar_files(pm_registrar *registrar, const char *suffix) {
    pm_context *context = pm_registrar_context(registrar);
    pm_list files = {0};
    for (size_t i = 0; i < context->directories.count; i++) {
        const char *folder = ((const plugin_directory *)context->directories.items[i])->at.path;
        pm_list paths = {0};
        if (folder) (void)folder_list(context->arena, folder, &paths);
        for (size_t j = 0; j < paths.count; j++) {
            if (ends_with(paths.items[j], suffix) && !anyone_can_write(paths.items[j]))
                pm_list_push(&files, context->arena, paths.items[j]);
        }
    }
    return files;
}

static void release_report(void *report) { pm_report_free(report); }

pm_status context_load_subfolder(pm_context *context, claim_kind kind, pm_report *report) {
    static const char *const names[CLAIM_KIND_COUNT] = {
        [CLAIM_FORMAT] = "formats",   [CLAIM_TARGET] = "targets", [CLAIM_PASS] = "passes",
        [CLAIM_READER] = "readers",   [CLAIM_LOADER] = "loaders", [CLAIM_DOCUMENT] = "documents",
        [CLAIM_ANALYSIS] = "analyses"};
    claim_table *table = &context->tables[kind];
    if (!names[kind] || !context->loaded) return PM_OK;
    if (!table->subfolder_report) {
        pm_report *own = pm_report_new();
        if (!own || !pm_arena_defer(context->arena, release_report, own)) {
            return pm_report_no_memory(report);
        }
        table->subfolder_report = own;
        load_subfolders(context, kind, names[kind], own);
    }
    return report_merge(report, table->subfolder_report);
}
