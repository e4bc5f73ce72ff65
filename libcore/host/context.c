/* A context's life and settings. */
#include "libcore/host/context.h"
#include "portable/system.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include "libcore/support/text.h"

static const struct {
    const char *name;
    size_t initial;
} LIMITS[LIMIT_COUNT] = {
    [PM_LIMIT_DATA_DEPTH] = {"data-depth", 1000},
    [PM_LIMIT_SCHEMA_DEPTH] = {"schema-depth", 256},
    [PM_LIMIT_EVALUATION_STACK] = {"evaluation-stack", 320},
    [PM_LIMIT_EVALUATION_STEPS] = {"evaluation-steps", 100000000},
    [PM_LIMIT_ALIAS_VALUES] = {"alias-values", 2000000},
    [PM_LIMIT_NUMBER_DIGITS] = {"number-digits", 10000},
    [PM_LIMIT_PATTERN_STEPS] = {"pattern-steps", 10000000},
    [PM_LIMIT_REWRITE_NODES] = {"rewrite-nodes", 100000},
    [PM_LIMIT_DOCUMENTS] = {"documents", 10000},
    [PM_LIMIT_FETCH_BYTES] = {"fetch-bytes", 64 * 1024 * 1024},
    [PM_LIMIT_FETCH_SECONDS] = {"fetch-seconds", 30},
    [PM_LIMIT_SEARCH_STEPS] = {"search-steps", 20000000},
};

const char *pm_version(void) { return PM_VERSION; }

static bool init_recursive_lock(pthread_mutex_t *lock) {
    pthread_mutexattr_t attributes;
    if (pthread_mutexattr_init(&attributes)) return false;
    bool made = !pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE) &&
                !pthread_mutex_init(lock, &attributes);
    pthread_mutexattr_destroy(&attributes);
    return made;
}

static void release_report(void *report) { pm_report_free(report); }

pm_report *context_keep_report(pm_context *context) {
    pm_report *report = pm_report_new();
    if (!report) pm_arena_keep(context->arena, NULL);
    return report && pm_arena_defer(context->arena, release_report, report) ? report : NULL;
}

pm_context *pm_context_new(void) {
    pm_arena *arena = pm_arena_new();
    pm_context *context = pm_arena_alloc(arena, 1, sizeof *context);
    if (context) {
        atomic_init(&context->references, 1);
        context->arena = arena;
        context->registered_paths = pm_map_new(arena);
        for (size_t i = 0; i < LIMIT_COUNT; i++) context->limits[i] = LIMITS[i].initial;
        for (size_t i = 0; i < CLAIM_KIND_COUNT; i++)
            context->tables[i].by_name = pm_map_new(arena);
        context->late_failures = context_keep_report(context);
        if (!pm_arena_failed(arena) && init_recursive_lock(&context->lock)) return context;
    }
    pm_arena_free(arena);
    return NULL;
}

pm_context *pm_context_new_default(pm_report *report) {
    pm_context *context = pm_context_new();
    pm_status status = context ? pm_context_add_installed_plugin_dir(context) : PM_ERROR_MEMORY;
    if (status == PM_ERROR_MEMORY) {
        pm_report_no_memory(report);
    } else if (pm_context_load(context, report) == PM_OK) {
        if (context->plugins.count) return context;
        pm_finding finding = {PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "plugin-not-loaded"};
        pm_report_add(report, &finding, "no plugins are installed beside the library");
    }
    pm_context_free(context);
    return NULL;
}

pm_context *pm_context_ref(pm_context *context) {
    if (context) atomic_fetch_add(&context->references, 1);
    return context;
}

void pm_context_free(pm_context *context) {
    if (!context || atomic_fetch_sub(&context->references, 1) != 1) return;
    pthread_mutex_destroy(&context->lock);
    pm_arena_free(context->arena);
}

static pm_status memory_status(const pm_context *context) {
    return pm_arena_failed(context->arena) ? PM_ERROR_MEMORY : PM_OK;
}

static pm_status add_directory(pm_context *context, const char *path, bool is_required) {
    if (context->loaded) return PM_ERROR_INPUT;
    plugin_directory *directory = pm_arena_alloc(context->arena, 1, sizeof *directory);
    if (!directory || !path) return PM_ERROR_MEMORY;
    *directory = (plugin_directory){{path, context->directories.count + 1}, is_required};
    pm_list_push(&context->directories, context->arena, directory);
    return memory_status(context);
}

pm_status pm_context_add_plugin_dir(pm_context *context, const char *directory) {
    return add_directory(context, text_copy(context->arena, text_of(directory)).bytes, true);
}

pm_status pm_context_add_user_plugin_dirs(pm_context *context) {
    pm_status status = PM_OK;
    for (const char *at = secure_getenv("PMCONV_PLUGIN_PATH"); at && *at && status == PM_OK;) {
        size_t size = strcspn(at, ":");
        /* An empty entry does not mean the current directory, as it would in PATH. */
        if (size) status = add_directory(context, pm_arena_copy(context->arena, at, size), false);
        at += size + (at[size] == ':');
    }
    const char *data_home = secure_getenv("XDG_DATA_HOME");
    const char *below = "";
    if (!data_home || data_home[0] != '/') {
        data_home = secure_getenv("HOME");
        below = "/.local/share";
    }
    if (status != PM_OK || !data_home || data_home[0] != '/') return status;
    return add_directory(
        context, pm_arena_printf(context->arena, "%s%s/pmconv/plugins", data_home, below), false);
}

/* Looking beside the library, not at a compiled-in path, lets an installed tree be moved. */
pm_status pm_context_add_installed_plugin_dir(pm_context *context) {
    char *origin = pm_arena_alloc(context->arena, PATH_MAX, 1);
    int error = origin ? system_library_path(origin) : ENOMEM;
    if (error) return error == ENOMEM ? PM_ERROR_MEMORY : PM_ERROR_PLUGIN;
    *strrchr(origin, '/') = '\0';
    return add_directory(context, pm_arena_printf(context->arena, "%s/pmconv/plugins", origin),
                         true);
}

pm_status pm_context_disable_plugin(pm_context *context, const char *name) {
    if (context->loaded) return PM_ERROR_INPUT;
    disabled_plugin *entry = pm_arena_alloc(context->arena, 1, sizeof *entry);
    if (entry) entry->name = text_copy(context->arena, text_of(name)).bytes;
    if (entry && entry->name) pm_list_push(&context->disabled, context->arena, entry);
    return memory_status(context);
}

void pm_context_allow(pm_context *context, unsigned permissions) {
    context->permissions |= permissions;
}

pm_status pm_context_map(pm_context *context, const char *prefix, const char *directory) {
    uri_mapping *mapping = pm_arena_alloc(context->arena, 1, sizeof *mapping);
    if (!mapping) return PM_ERROR_MEMORY;
    mapping->prefix = text_copy(context->arena, text_of(prefix)).bytes;
    mapping->directory = text_copy(context->arena, text_of(directory)).bytes;
    if (memory_status(context) == PM_OK) {
        pm_list_push(&context->uri_mappings, context->arena, mapping);
    }
    return memory_status(context);
}

const char *pm_limit_name(pm_limit limit) {
    return (size_t)limit < LIMIT_COUNT ? LIMITS[limit].name : NULL;
}

size_t pm_context_limit(const pm_context *context, pm_limit limit) {
    if ((size_t)limit >= LIMIT_COUNT) return 0;
    return context ? context->limits[limit] : LIMITS[limit].initial;
}

void pm_context_set_limit(pm_context *context, pm_limit limit, size_t value) {
    if ((size_t)limit < LIMIT_COUNT) context->limits[limit] = value;
}

const char *copy_sized(void *to, size_t size, const void *from) {
    size_t given = size;
    memset(to, 0, size);
    if (from) memcpy(&given, from, sizeof given);
    if (from) memcpy(to, from, given < size ? given : size);
    memcpy(to, &size, sizeof size);
    for (size_t i = size; i < given; i++) {
        if (((const char *)from)[i]) return "has fields set that need a newer pmconv";
    }
    return given < sizeof given ? "does not have its size field set" : NULL;
}

pm_status copy_options(void *to, size_t size, const void *from, pm_report *report) {
    const char *flaw = copy_sized(to, size, from);
    pm_finding finding = {.severity = PM_ERROR, .code = "usage"};
    return flaw ? pm_report_add(report, &finding, "the struct of options %s", flaw) : PM_OK;
}
