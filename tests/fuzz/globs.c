/* The command's file patterns, as catalogs and .gitignore files hold them. The input is a text of
 * patterns and then paths, parted by form feeds. */
#include <fnmatch.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"
#include "tools/pmconv/files/glob.h"
#include "tools/pmconv/files/ignore.h"

enum { MOST_COMPARED_NAMES = 12 };

/* The plain way, which tries every length for each `**`. */
static bool matches_plainly(const pm_list *parts, size_t part, const pm_list *path, size_t name) {
    if (part == parts->count) return name == path->count;
    const char *pattern = parts->items[part];
    if (!strcmp(pattern, "**")) {
        return matches_plainly(parts, part + 1, path, name) ||
               (name < path->count && matches_plainly(parts, part, path, name + 1));
    }
    return name < path->count && !fnmatch(pattern, path->items[name], 0) &&
           matches_plainly(parts, part + 1, path, name + 1);
}

void fuzz_globs(pm_text input) {
    pm_text text = {0};
    if (!next_part(&input, &text)) return;
    pm_arena *arena = pm_arena_new();
    const char *pattern = pm_arena_copy(arena, text.bytes, text.size);
    pm_list rules = {0};
    pm_list globs = {0};
    ignore_read(&rules, arena, write_scratch(text, NULL), 0);
    globs_add(&globs, arena, pattern, text.size % 2);
    while (next_part(&input, &text)) {
        pm_list path = path_split(arena, pm_arena_copy(arena, text.bytes, text.size));
        if (!path.count) continue;
        is_ignored(&rules, &path, text.size % 2);
        globs_name_hidden(&globs, path.items[0]);
        for (size_t i = 0; i < globs.count; i++) {
            const glob *each = globs.items[i];
            bool matches = glob_matches(each, &path, 0);
            if (strstr(pattern, "(") || each->names.count + path.count > MOST_COMPARED_NAMES)
                continue;
            REQUIRE(matches == matches_plainly(&each->names, 0, &path, 0), pattern);
        }
    }
    REQUIRE(!pm_arena_failed(arena), pattern);
    pm_arena_free(arena);
}
