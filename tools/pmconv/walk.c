/* Walking folders in an order that no locale or file system changes. */
#include "tools/pmconv/walk.h"

#include <errno.h>
#include <fts.h>
#include <string.h>
#include <sys/stat.h>

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool is_wanted(session *self, const FTSENT *entry, const struct stat *left_out) {
    if (!pm_context_reads_file(self->context, entry->fts_name)) return false;
    struct stat file;
    /* A broken link is listed, so that it is reported. A pipe would block. */
    if (stat(entry->fts_path, &file)) return true;
    return S_ISREG(file.st_mode) &&
           (file.st_dev != left_out->st_dev || file.st_ino != left_out->st_ino);
}

static void refuse_folder(session *self, const char *path, int error, file_list *files) {
    complain(self, path, "cannot read the folder: %s", strerror(error));
    files->unreadable_folders++;
}

static void walk(session *self, char *folder, const struct stat *left_out, file_list *files) {
    pm_arena *arena = self->given.arena;
    FTS *tree =
        fts_open((char *[]){folder, NULL}, FTS_PHYSICAL | FTS_COMFOLLOW | FTS_NOCHDIR, by_name);
    for (FTSENT *entry = NULL; tree && (entry = fts_read(tree));) {
        int kind = entry->fts_info;
        if (entry->fts_level > FTS_ROOTLEVEL && entry->fts_name[0] == '.') {
            fts_set(tree, entry, FTS_SKIP);
        } else if (kind == FTS_DNR || kind == FTS_ERR || kind == FTS_NS) {
            refuse_folder(self, entry->fts_path, entry->fts_errno, files);
        } else if (kind != FTS_D && kind != FTS_DP && is_wanted(self, entry, left_out)) {
            pm_list_push(&files->paths, arena, pm_arena_printf(arena, "%s", entry->fts_path));
        }
    }
    /* At the end of a walk fts_read clears errno. */
    if (errno) refuse_folder(self, folder, errno, files);
    if (tree) fts_close(tree);
}

bool list_files(session *self, size_t first, const char *left_out, file_list *files) {
    struct stat skipped = {0};
    if (left_out) (void)stat(left_out, &skipped);
    for (size_t i = first; i < self->given.operands.count; i++) {
        char *operand = self->given.operands.items[i];
        struct stat status;
        if (strcmp(operand, "-") && !stat(operand, &status) && S_ISDIR(status.st_mode)) {
            walk(self, operand, &skipped, files);
        } else {
            pm_list_push(&files->paths, self->given.arena, operand);
        }
    }
    return !pm_arena_failed(self->given.arena);
}
