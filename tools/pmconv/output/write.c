/* Writing that survives short writes, full disks and interrupts. */
#include "tools/pmconv/output/write.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pmconv/support.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, INTERRUPT_COUNT = 4 };

static const int INTERRUPTS[INTERRUPT_COUNT] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

int write_all(int descriptor, pm_text text) {
    while (text.size) {
        ssize_t written = write(descriptor, text.bytes, text.size);
        if (written >= 0) {
            text = (pm_text){text.bytes + written, text.size - (size_t)written};
        } else if (errno == EAGAIN) {
            /* Node and others leave the pipes that they hand down non-blocking. */
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static int write_in_place(const char *path, pm_text text) {
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) return errno;
    int error = write_all(descriptor, text);
    return close(descriptor) && !error ? errno : error;
}

/* Puts `name` in place of the last part of `path`. */
static int rename_last_part(char path[PATH_MAX], const char *name) {
    const char *slash = strrchr(path, '/');
    size_t kept = slash && *name != '/' ? (size_t)(slash + 1 - path) : 0;
    int size = snprintf(path + kept, PATH_MAX - kept, "%s", name);
    return kept + (size_t)size < PATH_MAX ? 0 : ENAMETOOLONG;
}

/* Unlike realpath, this follows a link to a file that does not exist yet. */
static int follow_links(char path[PATH_MAX]) {
    char target[PATH_MAX];
    for (int i = 0; i < MOST_LINKS; i++) {
        ssize_t size = readlink(path, target, sizeof target - 1);
        if (size < 0) return 0;
        target[size] = '\0';
        if (rename_last_part(path, target)) return ENAMETOOLONG;
    }
    return ELOOP;
}

static int fill(int descriptor, const struct stat *old, pm_text text) {
    mode_t mask = umask(0);
    umask(mask);
    /* Only root may give a file away, and some file systems have no permissions. */
    if (old) (void)!fchown(descriptor, old->st_uid, old->st_gid);
    (void)fchmod(descriptor, old ? old->st_mode & ACCESSPERMS : DEFFILEMODE & ~mask);
    int error = write_all(descriptor, text);
    /* Some file systems tell of a full disk only now. */
    if (!error && fsync(descriptor) && errno != EINVAL) error = errno;
    return close(descriptor) && !error ? errno : error;
}

static bool is_interrupted(void) {
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < INTERRUPT_COUNT; i++) {
        struct sigaction action;
        bool is_ignored = !sigaction(INTERRUPTS[i], NULL, &action) && action.sa_handler == SIG_IGN;
        if (sigismember(&pending, INTERRUPTS[i]) && !is_ignored) return true;
    }
    return false;
}

/* A file that has been written under a temporary name, beside its real one. */
typedef struct staged_file {
    char real[PATH_MAX];
    char temporary[PATH_MAX];
    bool exists;
} staged_file;

static int stage(staged_file *self, new_file file) {
    struct stat old;
    bool replaces = !stat(file.path, &old);
    if (replaces && !S_ISREG(old.st_mode)) return S_ISDIR(old.st_mode) ? EISDIR : EEXIST;
    if (replaces && access(file.path, W_OK)) return errno;
    int error = rename_last_part(self->real, file.path);
    if (!error) error = follow_links(self->real);
    memcpy(self->temporary, self->real, strlen(self->real) + 1);
    if (!error) error = rename_last_part(self->temporary, ".pmconv-XXXXXX");
    if (error) return error;
    int descriptor = mkostemp(self->temporary, O_CLOEXEC);
    self->exists = descriptor >= 0;
    return self->exists ? fill(descriptor, replaces ? &old : NULL, file.text) : errno;
}

/* Lists the new ones in `made`. A failure shows when the file is written. */
static void make_folders(pm_arena *arena, const char *path, pm_list *made) {
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        const char *folder = pm_arena_copy(arena, path, (size_t)(slash - path));
        if (folder && !mkdir(folder, ACCESSPERMS)) pm_list_push(made, arena, folder);
    }
}

/* Interrupts wait while temporary files exist, so that none leaves one behind. */
static int write_and_rename(const new_file *files, size_t count, pm_arena *folder_arena,
                            const char **failed) {
    *failed = files->path;
    staged_file *staged = calloc(count, sizeof *staged);
    if (!staged) return ENOMEM;
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    for (size_t i = 0; i < INTERRUPT_COUNT; i++) sigaddset(&held, INTERRUPTS[i]);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    pm_list folders = {0};
    int error = 0;
    for (size_t i = 0; i < count && !error; i++) {
        *failed = files[i].path;
        if (folder_arena) make_folders(folder_arena, files[i].path, &folders);
        error = stage(&staged[i], files[i]);
        if (!error && is_interrupted()) error = EINTR;
    }
    for (size_t i = 0; i < count; i++) {
        if (!error && rename(staged[i].temporary, staged[i].real)) {
            error = errno;
            *failed = files[i].path;
        }
        if (error && staged[i].exists) unlink(staged[i].temporary);
    }
    while (error && folders.count) rmdir(folders.items[--folders.count]);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    free(staged);
    return error;
}

int replace_files(const new_file *files, size_t count, const char **failed) {
    pm_arena *arena = pm_arena_new();
    *failed = files->path;
    int error = arena ? write_and_rename(files, count, arena, failed) : ENOMEM;
    pm_arena_free(arena);
    return error;
}

static bool is_open_as(const struct stat *file, int descriptor) {
    struct stat stream;
    return !fstat(descriptor, &stream) && stream.st_dev == file->st_dev &&
           stream.st_ino == file->st_ino;
}

int replace_file(const char *path, pm_text text) {
    struct stat old;
    bool exists = !stat(path, &old);
    if (exists) {
        /* A name such as /dev/stdout must not replace the file that the shell has opened. */
        if (is_open_as(&old, STDOUT_FILENO)) return write_all(STDOUT_FILENO, text);
        if (is_open_as(&old, STDERR_FILENO)) return write_all(STDERR_FILENO, text);
        if (!S_ISREG(old.st_mode)) return write_in_place(path, text);
    }
    const char *failed = NULL;
    return write_and_rename(&(new_file){path, text}, 1, NULL, &failed);
}
