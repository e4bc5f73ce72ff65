#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "portable/system.h"

#ifdef HAVE_LINK_H
#include <link.h>
#endif
#ifdef HAVE_GETAUXVAL
#include <sys/auxv.h>
#endif

static const char IN_THIS_LIBRARY = 0;

const char *system_error_text(int error) {
#ifdef HAVE_STRERRORDESC_NP
    const char *text = strerrordesc_np(error);
    return text ? text : "Unknown error";
#else
    return strerror(error);
#endif
}

#ifdef HAVE_DLADDR1
/* The origin was made absolute at load time, so a later chdir cannot change it. */
int system_library_path(char *path) {
    Dl_info library;
    void *loaded = NULL;
    if (!dladdr1(&IN_THIS_LIBRARY, &library, &loaded, RTLD_DL_LINKMAP) ||
        dlinfo(loaded, RTLD_DI_ORIGIN, path)) {
        return ENOENT;
    }
    const char *slash = strrchr(library.dli_fname, '/');
    char link[PATH_MAX];
    int size = snprintf(link, sizeof link, "%s/%s", path, slash ? slash + 1 : library.dli_fname);
    if (size < 0 || size >= PATH_MAX) return ENAMETOOLONG;
    return realpath(link, path) ? 0 : errno;
}
#else
static char library_path[PATH_MAX];
static int library_error = ENOENT;

/* The loader's name for the file may be relative, so it is resolved before any chdir. */
__attribute__((constructor)) static void find_library(void) {
    Dl_info library;
    if (dladdr(&IN_THIS_LIBRARY, &library))
        library_error = realpath(library.dli_fname, library_path) ? 0 : errno;
}

int system_library_path(char *path) {
    memcpy(path, library_path, strlen(library_path) + 1);
    return library_error;
}
#endif

#ifdef HAVE_LINK_H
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
bool system_module_is_cut_short(const char *path, uint64_t file_size) {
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
#else
bool system_module_is_cut_short(const char *path, uint64_t file_size) {
    (void)path;
    (void)file_size;
    return false;
}
#endif

void system_random(uint64_t words[2]) {
#ifdef HAVE_GETAUXVAL
    /* The kernel hands each process these bytes, so no system call is needed. */
    const void *given = (const void *)getauxval(AT_RANDOM); // NOLINT(performance-no-int-to-ptr)
    if (given) {
        memcpy(words, given, 2 * sizeof *words);
        return;
    }
#endif
    if (!getentropy(words, 2 * sizeof *words)) return;
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    words[0] = (uintptr_t)&IN_THIS_LIBRARY ^ (uint64_t)now.tv_sec;
    words[1] = (uintptr_t)&now ^ (uint64_t)now.tv_nsec;
}

struct timespec system_modification_time(const struct stat *status) {
#ifdef HAVE_STRUCT_STAT_ST_MTIMESPEC
    return status->st_mtimespec;
#else
    return status->st_mtim;
#endif
}
