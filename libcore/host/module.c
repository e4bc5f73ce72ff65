#include "libcore/host/module.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <ltdl.h>
#include <pthread.h>
#include <unistd.h>

#include "libcore/support/text.h"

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

static bool segments_fit(int file, const ElfW(Ehdr) * header, uint64_t file_size) {
    enum { AT_ONCE = 16 };
    ElfW(Phdr) segments[AT_ONCE];
    for (size_t done = 0; done < header->e_phnum; done += AT_ONCE) {
        size_t count = header->e_phnum - done < AT_ONCE ? header->e_phnum - done : AT_ONCE;
        size_t size = count * sizeof *segments;
        off_t offset = (off_t)(header->e_phoff + done * sizeof *segments);
        if (pread(file, segments, size, offset) != (ssize_t)size) return false;
        for (const ElfW(Phdr) *at = segments; at < segments + count; at++) {
            bool fits = at->p_offset <= file_size && at->p_filesz <= file_size - at->p_offset;
            if (at->p_type == PT_LOAD && !fits) return false;
        }
    }
    return true;
}

/* The dynamic loader maps segments without looking at the file's size, and dies of SIGBUS on a
 * page past its end. Whatever else is wrong with the file, the loader says itself. */
static bool is_cut_short(const char *path, uint64_t file_size) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) return false;
    ElfW(Ehdr) header;
    bool is_native = pread(file, &header, sizeof header, 0) == sizeof header &&
                     !memcmp(header.e_ident, ELFMAG, SELFMAG) &&
                     header.e_phentsize == sizeof(ElfW(Phdr));
    bool is_short = is_native && !segments_fit(file, &header, file_size);
    close(file);
    return is_short;
}

const pm_plugin *module_open(pm_arena *arena, const char *path, uint64_t size, const char **cause,
                             int *error) {
    if (is_cut_short(path, size)) {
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
