#include "libcore/host/strays.h"

#include <errno.h>

#include "libcore/host/registrar.h"
#include "libcore/support/folder.h"
#include "libcore/support/text.h"

typedef struct search {
    const pm_context *context;
    pm_arena *arena;
    pm_report *report;
    pm_status status;
} search;

static bool is_our_subfolder(const char *path) {
    for (size_t kind = 0; kind < CLAIM_KIND_COUNT; kind++) {
        if (SUBFOLDERS[kind] && !strcmp(strrchr(path, '/') + 1, SUBFOLDERS[kind])) return true;
    }
    return false;
}

static bool is_plugin_directory(const pm_context *context, const char *path) {
    for (size_t i = 0; i < context->directories.count; i++) {
        const char *other = ((const plugin_directory *)context->directories.items[i])->at.path;
        if (other && !strcmp(other, path)) return true;
    }
    return false;
}

static void hint(search *self, const char *path, const char *advice) {
    pm_finding finding = {PM_HINT, .code = "plugin-not-loaded", .file = path};
    if (pm_report_add(self->report, &finding, "never loaded from this subfolder; %s", advice))
        self->status = PM_ERROR_MEMORY;
}

/* To list a plain file fails, which costs no more than to ask whether it is one. */
static void search_folder(search *self, const char *folder, bool loads_plugins) {
    pm_list paths = {0};
    if (is_plugin_directory(self->context, folder)) return;
    if (folder_list(self->arena, folder, &paths) == ENOMEM) self->status = PM_ERROR_MEMORY;
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        if (path_ends_with(path, MAPPING_SUFFIX)) {
            hint(self, path, "a mapping belongs at the top of the plugin directory");
        } else if (!path_ends_with(path, PLUGIN_SUFFIX)) {
            if (loads_plugins) search_folder(self, path, false);
        } else if (!loads_plugins) {
            hint(self, path, "move it to the top of the plugin directory");
        }
    }
}

pm_status strays_report(pm_context *context, const pm_list *entries, unsigned places,
                        pm_report *report) {
    search self = {context, pm_arena_new(), report, PM_OK};
    for (size_t i = 0; i < entries->count; i++) {
        const char *path = entries->items[i];
        if (strchr(strrchr(path, '/'), '.')) continue;
        bool is_ours = is_our_subfolder(path);
        if (places & (is_ours ? IN_OUR_SUBFOLDERS : IN_OTHER_SUBFOLDERS))
            search_folder(&self, path, is_ours);
    }
    bool failed = self.status != PM_OK || pm_arena_failed(self.arena);
    pm_arena_free(self.arena);
    return failed ? pm_report_no_memory(report) : PM_OK;
}
