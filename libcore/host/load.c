#include "libcore/host/load.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "libcore/host/module.h"
#include "libcore/host/registrar.h"
#include "libcore/host/report.h"
#include "portable/system.h"

const char ANYONE_CAN_WRITE[] =
    "anyone can write to it, and plugins are native code; run chmod o-w on it";

/* To go on without a sound plugin would change verdicts. */
pm_status load_refuse(int error, const char *path, const char *cause, pm_report *report) {
    if (error == ENOMEM) return pm_report_no_memory(report);
    if (error != EMFILE && error != ENFILE && error != EIO)
        return registrar_refuse(report, path, cause);
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_IO, .code = "unreadable", .file = path};
    return pm_report_add(report, &finding, "cannot read it: %s", system_error_text(error));
}

pm_status load_admit(const char *path, uint64_t *size, pm_report *report) {
    struct stat status;
    if (stat(path, &status)) return load_refuse(errno, path, system_error_text(errno), report);
    if (!S_ISREG(status.st_mode)) return PM_OK;
    if (status.st_mode & S_IWOTH) return registrar_refuse(report, path, ANYONE_CAN_WRITE);
    *size = (uint64_t)status.st_size;
    return PM_OK;
}

static pm_status open_and_start(pm_context *context, ranked_path file, uint64_t size,
                                claim_kind folder_kind, loaded_plugin **started,
                                pm_report *report) {
    const char *cause = NULL;
    int error = 0;
    const pm_plugin *descriptor = module_open(context->arena, file.path, size, &cause, &error);
    if (pm_arena_failed(context->arena)) return pm_report_no_memory(report);
    if (!descriptor) return load_refuse(error, file.path, cause, report);
    return registrar_start(context, descriptor, file, folder_kind, started, report);
}

pm_status load_plugin(pm_context *context, ranked_path file, claim_kind folder_kind,
                      loaded_plugin **started, pm_report *report) {
    uint64_t size = NOT_ADMITTED;
    pm_status status = load_admit(file.path, &size, report);
    if (size == NOT_ADMITTED) return status;
    return open_and_start(context, file, size, folder_kind, started, report);
}

static bool is_as_indexed(const claim *indexed, const claim *made) {
    if (indexed->kind != made->kind || strcmp(indexed->name, made->name)) return false;
    if (made->kind == CLAIM_DIALECT) {
        return !strcmp(((pm_dialect *)indexed->handler)->uri, ((pm_dialect *)made->handler)->uri);
    }
    return ((pm_keyword *)indexed->handler)->role == ((pm_keyword *)made->handler)->role;
}

/* Other threads may be reading a keyword's id and role, so those are not written again. */
static void complete_keyword(pm_keyword *stand_in, const pm_keyword *real) {
    enum { AFTER_ROLE = offsetof(pm_keyword, role) + sizeof(pm_role) };
    _Static_assert(offsetof(pm_keyword, role) ==
                       offsetof(pm_keyword, value_schema) + sizeof(char *),
                   "only the size, the id and value_schema come before the role");
    stand_in->value_schema = real->value_schema;
    memcpy((char *)stand_in + AFTER_ROLE, (const char *)real + AFTER_ROLE,
           sizeof *real - AFTER_ROLE);
}

static bool replace_stand_ins(loaded_plugin *plugin, const loaded_plugin *started) {
    if (plugin->claims.count != started->claims.count) return false;
    for (size_t i = 0; i < plugin->claims.count; i++) {
        if (!is_as_indexed(plugin->claims.items[i], started->claims.items[i])) return false;
    }
    for (size_t i = 0; i < plugin->claims.count; i++) {
        claim *indexed = plugin->claims.items[i];
        const claim *made = started->claims.items[i];
        if (made->kind == CLAIM_KEYWORD) complete_keyword(indexed->handler, made->handler);
        if (made->kind == CLAIM_DIALECT) indexed->handler = made->handler;
    }
    return true;
}

static void open_waiting(pm_context *context, loaded_plugin *plugin) {
    pm_report *said = pm_report_new();
    loaded_plugin *started = NULL;
    uint64_t size = NOT_ADMITTED;
    if (said) load_admit(plugin->file.path, &size, said);
    if (size == plugin->indexed_size) size = KNOWN_TO_BE_WHOLE;
    if (size != NOT_ADMITTED)
        open_and_start(context, plugin->file, size, TOP_FOLDER, &started, said);
    if (!started || !replace_stand_ins(plugin, started)) {
        pm_finding finding = {PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "plugin-not-loaded",
                              .file = plugin->file.path};
        if (!said) {
            pm_report_no_memory(context->late_failures);
        } else if (pm_report_status(said) != PM_OK) {
            report_merge(context->late_failures, said);
        } else {
            pm_report_add(context->late_failures, &finding, "%s",
                          pm_report_count(said) ? pm_report_at(said, 0)->message
                                                : "it has changed since the plugins were indexed");
        }
        context->has_late_failure = true;
    }
    pm_report_free(said);
}

/* What loads late is no change that a caller can see, so these take a context that is const. */
void context_open_slowly(const pm_context *context, loaded_plugin *plugin) {
    pm_context *changing = (pm_context *)context;
    pthread_mutex_lock(&changing->lock);
    if (plugin->is_waiting) open_waiting(changing, plugin);
    plugin->is_waiting = false;
    pthread_mutex_unlock(&changing->lock);
}

pm_status context_late_status(const pm_context *context, pm_report *report) {
    if (!context->has_late_failure) return PM_OK;
    pthread_mutex_t *lock = (pthread_mutex_t *)&context->lock;
    pthread_mutex_lock(lock);
    pm_status status = report_merge(report, context->late_failures);
    pthread_mutex_unlock(lock);
    return status;
}
