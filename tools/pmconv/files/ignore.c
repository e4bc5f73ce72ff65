#include "tools/pmconv/files/ignore.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "tools/pmconv/files/glob.h"

typedef struct rule {
    const glob *pattern;
    size_t depth;
    bool is_negated;
    bool is_for_folders;
} rule;

static void add_rule(pm_list *rules, pm_arena *arena, char *line, size_t depth) {
    size_t size = strcspn(line, "\r\n");
    while (size && line[size - 1] == ' ' && (size == 1 || line[size - 2] != '\\')) size--;
    if (!size || *line == '#') return;
    rule *added = pm_arena_alloc(arena, 1, sizeof *added);
    if (!added) return;
    *added = (rule){NULL, depth, *line == '!', line[size - 1] == '/'};
    line[size - added->is_for_folders] = '\0';
    line += added->is_negated;
    if (*line) added->pattern = glob_new(arena, line, strchr(line, '/'));
    if (added->pattern) pm_list_push(rules, arena, added);
}

void ignore_read(pm_list *rules, pm_arena *arena, const char *file, size_t depth) {
    struct stat status;
    errno = 0;
    FILE *stream =
        file && !stat(file, &status) && S_ISREG(status.st_mode) ? fopen(file, "re") : NULL;
    if (!stream && errno == ENOMEM) pm_arena_keep(arena, NULL);
    if (!stream) return;
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stream) > 0) {
        add_rule(rules, arena, line + (strncmp(line, "\xEF\xBB\xBF", 3) ? 0 : 3), depth);
    }
    if (!feof(stream) && errno == ENOMEM) pm_arena_keep(arena, NULL);
    free(line);
    (void)fclose(stream);
}

static const char *inside(pm_arena *arena, const pm_list *folder, size_t depth, const char *name) {
    const char *path = "";
    for (size_t i = 0; path && i < depth; i++) {
        path = pm_arena_printf(arena, "%s/%s", path, (const char *)folder->items[i]);
    }
    return path ? pm_arena_printf(arena, "%s/%s", path, name) : NULL;
}

void ignore_read_above(pm_list *rules, pm_arena *arena, const pm_list *folder) {
    size_t top = folder->count;
    for (struct stat status;; top--) {
        const char *repository = inside(arena, folder, top, ".git");
        if (repository && !stat(repository, &status)) break;
        if (!top) return;
    }
    ignore_read(rules, arena, inside(arena, folder, top, ".git/info/exclude"), top);
    for (size_t depth = top; depth < folder->count; depth++) {
        ignore_read(rules, arena, inside(arena, folder, depth, ".gitignore"), depth);
    }
}

bool is_ignored(const pm_list *rules, const pm_list *path, bool is_folder) {
    for (size_t i = rules->count; i--;) {
        const rule *each = rules->items[i];
        if (each->is_for_folders && !is_folder) continue;
        if (glob_matches(each->pattern, path, each->depth)) return !each->is_negated;
    }
    return false;
}
