#include "libcore/support/folder.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int compare_paths(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool path_ends_with(const char *path, const char *suffix) {
    size_t size = strlen(path);
    return size > strlen(suffix) && !strcmp(path + size - strlen(suffix), suffix);
}

int folder_list(pm_arena *arena, const char *folder, pm_list *paths) {
    DIR *stream = opendir(folder);
    if (!stream) return errno;
    size_t first = paths->count;
    const char *separator = folder[strlen(folder) - 1] == '/' ? "" : "/";
    const struct dirent *entry = NULL;
    for (errno = 0; (entry = readdir(stream)); errno = 0) {
        if (entry->d_name[0] == '.') continue;
        const char *path = pm_arena_printf(arena, "%s%s%s", folder, separator, entry->d_name);
        if (path) pm_list_push(paths, arena, path);
    }
    int error = pm_arena_failed(arena) ? ENOMEM : errno;
    closedir(stream);
    if (paths->count > first) {
        qsort(paths->items + first, paths->count - first, sizeof(void *), compare_paths);
    }
    return error;
}
