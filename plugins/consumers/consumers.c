/* A target for each profile in the plugin directories. */
#include <pmconv/kit/fitting.h>
#include <string.h>

static const char SUFFIX[] = ".consumer.json";

static pm_status start(pm_registrar *registrar) {
    pm_arena *arena = pm_registrar_arena(registrar);
    pm_list paths = pm_registrar_files(registrar, SUFFIX);
    pm_map *taken = pm_map_new(arena);
    pm_status status = PM_OK;
    for (size_t i = 0; i < paths.count && status == PM_OK; i++) {
        const char *file = strrchr(paths.items[i], '/') + 1;
        size_t size = strlen(file) - strlen(SUFFIX);
        /* The best rank comes first, and replaces the others of its name. */
        if (pm_map_get(taken, file, size)) continue;
        const char *name = pm_arena_copy(arena, file, size);
        if (!name || !pm_map_set(taken, file, size, name)) return PM_ERROR_MEMORY;
        /* One such file must not take all the other consumers down with it. */
        if (pm_context_dialect(pm_registrar_context(registrar), name)) continue;
        status = pm_fit_register(registrar, name, paths.items[i]);
    }
    return status;
}

PM_PLUGIN("consumers", PM_VERSION, start);
