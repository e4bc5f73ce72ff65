/* Finding plugins and format mappings in the plugin directories. */
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "libcore/host/audit.h"
#include "libcore/host/dialects.h"
#include "libcore/host/index.h"
#include "libcore/host/load.h"
#include "libcore/host/registrar.h"
#include "libcore/host/report.h"
#include "libcore/host/strays.h"
#include "libcore/support/folder.h"
#include "libcore/support/text.h"
#include "portable/system.h"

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
    if (folder_kind == TOP_FOLDER && path_ends_with(file.path, MAPPING_SUFFIX)) {
        uint64_t size = NOT_ADMITTED;
        pm_status status = load_admit(file.path, &size, report);
        return size == NOT_ADMITTED ? status : list_mapping(context, file, report);
    }
    if (!path_ends_with(file.path, PLUGIN_SUFFIX)) return PM_OK;
    loaded_plugin *started = NULL;
    pm_status status = load_plugin(context, file, folder_kind, &started, report);
    return started ? registrar_enter(context, started, report) : status;
}

static pm_status load_files(pm_context *context, const pm_list *paths, size_t rank,
                            claim_kind folder_kind, const index_entry *index, pm_report *report) {
    pm_status status = PM_OK;
    for (size_t i = 0; i < paths->count && status == PM_OK; i++) {
        status =
            index && index[i].waiting
                ? registrar_enter(context, index[i].waiting, report)
                : load_file(context, (ranked_path){paths->items[i], rank}, folder_kind, report);
    }
    return status;
}

static pm_status load_subfolder(pm_context *context, ranked_path folder, claim_kind kind,
                                pm_report *report) {
    pm_list paths = {0};
    int error = folder_list(context->arena, folder.path, &paths);
    if (error) return load_refuse(error, folder.path, system_error_text(error), report);
    return load_files(context, &paths, folder.rank, kind, NULL, report);
}

static pm_status load_top(pm_context *context, plugin_directory *directory, pm_report *report) {
    ranked_path folder = directory->at;
    bool is_alone = !context->plugins.count && !context->disabled.count &&
                    folder.rank == context->directories.count;
    const index_entry *index =
        is_alone && context->wants_index ? index_read(context, folder, &directory->entries) : NULL;
    context->uses_index = index;
    return load_files(context, &directory->entries, folder.rank, TOP_FOLDER, index, report);
}

/* A run that the index speeds up leaves the search of our own subfolders to the first format. */
static pm_status report_strays(pm_context *context, bool is_at_start, pm_report *report) {
    pm_status status = PM_OK;
    for (size_t i = 0; i < context->directories.count && status == PM_OK; i++) {
        const plugin_directory *directory = context->directories.items[i];
        bool is_indexed = context->uses_index && i + 1 == context->directories.count;
        unsigned places = (is_at_start ? IN_OTHER_SUBFOLDERS : 0) |
                          (is_at_start != is_indexed ? IN_OUR_SUBFOLDERS : 0);
        status = strays_report(context, &directory->entries, places, report);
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

/* Lists the directory and makes its path absolute, or NULL when it is not to be used. */
static pm_status admit(pm_context *context, plugin_directory *directory, pm_report *report) {
    const char *given = directory->at.path;
    char *real = realpath(given, NULL);
    int error = errno;
    directory->at.path = real && pm_arena_defer(context->arena, free, real) ? real : NULL;
    if (!directory->at.path) {
        if (real || error == ENOMEM) return pm_report_no_memory(report);
        if (!directory->is_required && error == ENOENT) return PM_OK;
        return registrar_refuse(report, given, system_error_text(error));
    }
    bool is_unsafe = anyone_can_write(real);
    if (is_unsafe || was_listed_earlier(context, directory)) directory->at.path = NULL;
    if (is_unsafe) return registrar_refuse(report, given, ANYONE_CAN_WRITE);
    error = directory->at.path ? folder_list(context->arena, real, &directory->entries) : 0;
    return error ? load_refuse(error, real, system_error_text(error), report) : PM_OK;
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
        status = admit(context, context->directories.items[i], report);
    }
    for (size_t i = 0; i < context->directories.count && status == PM_OK; i++) {
        plugin_directory *directory = context->directories.items[i];
        if (directory->at.path) status = load_top(context, directory, report);
    }
    if (status == PM_OK) status = dialects_build(context, report);
    if (status == PM_OK) status = report_strays(context, true, report);
    if (status == PM_OK && !context->uses_index) status = audit_keywords(context, report);
    if (status == PM_OK) status = audit_exports(context, report);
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
            load_subfolder(context, folder, kind, report);
        }
    }
}

pm_list pm_registrar_files(pm_registrar *registrar, const char *suffix) {
    pm_context *context = pm_registrar_context(registrar);
    pm_list files = {0};
    for (size_t i = 0; i < context->directories.count; i++) {
        const pm_list *paths = &((const plugin_directory *)context->directories.items[i])->entries;
        for (size_t j = 0; j < paths->count; j++) {
            if (path_ends_with(paths->items[j], suffix) && !anyone_can_write(paths->items[j]))
                pm_list_push(&files, context->arena, paths->items[j]);
        }
    }
    return files;
}

pm_status context_load_subfolder(pm_context *context, claim_kind kind, pm_report *report) {
    claim_table *table = &context->tables[kind];
    if (!SUBFOLDERS[kind] || !context->loaded) return PM_OK;
    if (!table->subfolder_report) {
        pm_report *own = context_keep_report(context);
        if (!own) return pm_report_no_memory(report);
        table->subfolder_report = own;
        load_subfolders(context, kind, SUBFOLDERS[kind], own);
        table->is_complete = true;
        if (kind == CLAIM_TARGET) audit_exports(context, own);
        if (kind == CLAIM_FORMAT) report_strays(context, false, own);
    }
    return report_merge(report, table->subfolder_report);
}
