#include "libcore/host/module.h"

#include <dlfcn.h>
#include <errno.h>
#include <ltdl.h>
#include <pthread.h>

#include "libcore/support/text.h"
#include "portable/system.h"

/* libltdl is not thread-safe. This is the library's only shared state. */
static pthread_mutex_t ltdl_lock = PTHREAD_MUTEX_INITIALIZER;

static void close_module(void *handle) {
    pthread_mutex_lock(&ltdl_lock);
    lt_dlclose(handle);
    lt_dlexit();
    pthread_mutex_unlock(&ltdl_lock);
}

static lt_dlhandle open_with_local_symbols(const char *path) {
    if (lt_dlinit()) return NULL;
    lt_dladvise advice = NULL;
    lt_dlhandle handle = NULL;
    if (!lt_dladvise_init(&advice) && !lt_dladvise_local(&advice)) {
        handle = lt_dlopenadvise(path, advice);
    }
    lt_dladvise_destroy(&advice);
    if (!handle) lt_dlexit();
    return handle;
}

static const char *loader_message(pm_arena *arena, const char *path) {
    const char *message = dlerror();
    if (!message) return "the dynamic loader gave no reason";
    size_t size = strlen(path);
    if (!strncmp(message, path, size) && !strncmp(message + size, ": ", 2)) message += size + 2;
    return text_copy(arena, text_of(message)).bytes;
}

const pm_plugin *module_open(pm_arena *arena, const char *path, uint64_t size, const char **cause,
                             int *error) {
    if (size != KNOWN_TO_BE_WHOLE && system_module_is_cut_short(path, size)) {
        *cause = "the file is cut short; copy or build it again";
        return NULL;
    }
    /* libltdl binds lazily, so a missing function would kill the process at its first call, and it
     * says "file not found" for every failure. Binding first gives the true cause in time. */
    errno = 0;
    void *bound = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!bound) {
        *error = errno;
        /* The loader leaves some of its reasons in errno only when it is asked for its message. */
        *cause = loader_message(arena, path);
        if (!*error) *error = errno;
        return NULL;
    }
    pthread_mutex_lock(&ltdl_lock);
    lt_dlhandle handle = open_with_local_symbols(path);
    const pm_plugin *descriptor = handle ? lt_dlsym(handle, "pm_plugin_descriptor") : NULL;
    pthread_mutex_unlock(&ltdl_lock);
    dlclose(bound);

    /* The file is known to load, so libltdl can only have run out of memory. */
    if (!handle) pm_arena_keep(arena, NULL);
    *cause = "it has no plugin descriptor; define one with PM_PLUGIN";
    if (handle && !descriptor) close_module(handle);
    return descriptor && pm_arena_defer(arena, close_module, handle) ? descriptor : NULL;
}
