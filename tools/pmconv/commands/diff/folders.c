/* Comparing two folders, whose files are paired by their paths within them. */
#include <string.h>

#include "tools/pmconv/commands/diff/diff.h"
#include "tools/pmconv/files/references.h"
#include "tools/pmconv/files/walk.h"
#include "tools/pmconv/output/progress.h"

typedef struct folder {
    const char *path;
    file_list files;
    pm_map *by_name;
    json_t *by_id;
} folder;

static const char *name_within(const folder *of, const char *path) {
    const char *name = path + strlen(of->path);
    return name + strspn(name, "/");
}

/* So that a reference by id leads to the file of its own version. The first file with an id has it.
 */
static bool enter_id(const session *self, folder *of, const char *path) {
    pm_arena *scratch = pm_arena_new();
    const char *uri = uri_of_path(scratch, path);
    const char *id = outline_of(scratch, read_schema_json(self, scratch, path), uri).root_base;
    bool is_done = !pm_arena_failed(scratch) &&
                   (!strcmp(id, uri) || json_object_get(of->by_id, id) ||
                    !json_object_set_new_nocheck(of->by_id, id, json_string_nocheck(path)));
    pm_arena_free(scratch);
    return is_done;
}

static folder read_folder(session *self, size_t operand, findings *all) {
    folder made = {self->given.operands.items[operand], .by_name = pm_map_new(self->given.arena),
                   .by_id = pm_arena_keep(self->given.arena, json_object())};
    pm_list alone = {.items = self->given.operands.items + operand, .count = 1};
    all->failed |= !list_files(self, alone, NULL, &made.files);
    all->is_incomplete |= made.files.unreadable_folders;
    for (size_t i = 0; !all->failed && i < made.files.paths.count; i++) {
        const char *name = name_within(&made, made.files.paths.items[i]);
        all->failed |= !pm_map_set(made.by_name, name, strlen(name), made.files.paths.items[i]) ||
                       !enter_id(self, &made, made.files.paths.items[i]);
    }
    return made;
}

/* A value that had its schema in the file, or NULL. The file is not compared, so its faults are not
 * told. */
static json_t *witness_of_file(session *self, version file, findings *all) {
    pm_report *report = pm_report_new();
    json_t *question = report ? json_pack("{sb}", "minimal", true) : NULL;
    pm_schema *schema = question ? import_version(self, file, report) : NULL;
    json_t *answer =
        schema ? pm_analyse("example", (const pm_schema *[]){schema}, 1, NULL, question, report)
               : NULL;
    all->failed |= !question || pm_report_status(report) == PM_ERROR_MEMORY;
    pm_report_free(report);
    json_t *witness = json_incref(json_array_get(json_object_get(answer, "values"), 0));
    json_decref(answer);
    json_decref(question);
    pm_schema_free(schema);
    return witness;
}

static void add_lone_file(session *self, version file, const char *name, bool is_new,
                          findings *all) {
    if (!strcmp(mode_of(self), is_new ? "backward" : "forward")) return;
    const char *text = pm_arena_printf(self->given.arena, "%s: the schema was %s", name,
                                       is_new ? "added" : "removed");
    json_t *change = json_pack(
        "{ss ss so so s{so} so*}", "direction", is_new ? "forward" : "backward", "code",
        is_new ? "added" : "removed", "message", json_string_nocheck(text), is_new ? "new" : "old",
        json_string_nocheck(uri_of_path(self->given.arena, file.path)), is_new ? "newAt" : "oldAt",
        "file", json_string_nocheck(file.path), "witness", witness_of_file(self, file, all));
    all->failed |= json_array_append_new(all->changes, change);
}

/* A break in a file that several others refer to is found through each. The shortest path stays. */
static json_t *without_repeats(pm_arena *arena, const json_t *changes) {
    json_t *by_place = pm_arena_keep(arena, json_object());
    json_t *kept = pm_arena_keep(arena, json_array());
    for (size_t i = 0; i < json_array_size(changes); i++) {
        json_t *change = json_array_get(changes, i);
        const char *path = json_string_value(json_object_get(change, "path"));
        const char *text = json_string_value(json_object_get(change, "message"));
        const char *old = json_string_value(json_object_get(change, "old"));
        const char *new = json_string_value(json_object_get(change, "new"));
        if (path && old && new) text = strstr(text, path) + strlen(path);
        const char *way = json_string_value(json_object_get(change, "direction"));
        const char *key =
            pm_arena_printf(arena, "%s\n%s\n%s\n%s", way, old ? old : "", new ? new : "", text);
        json_t *first = json_object_get(by_place, key);
        const char *first_path = json_string_value(json_object_get(first, "path"));
        bool failed = first ? path && first_path && strlen(path) < strlen(first_path) &&
                                  json_object_update(first, change)
                            : json_object_set_nocheck(by_place, key, change) ||
                                  json_array_append(kept, change);
        if (failed) return NULL;
    }
    return kept;
}

void compare_folders(session *self, findings *all) {
    folder both[2];
    for (size_t side = 0; side < 2; side++) both[side] = read_folder(self, side, all);
    if (!all->failed && !both[0].files.paths.count && !both[1].files.paths.count) {
        all->is_incomplete = complain(self, NULL, "found nothing to compare");
    }
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; !all->failed && i < both[side].files.paths.count; i++) {
            const char *path = both[side].files.paths.items[i];
            const char *name = name_within(&both[side], path);
            const char *twin = pm_map_get(both[!side].by_name, name, strlen(name));
            if (!side) progress_say("comparing file %zu of %zu", i + 1, both[0].files.paths.count);
            if (!twin) add_lone_file(self, (version){path, both[side].by_id}, name, side, all);
            if (twin && !side)
                compare_files(self, (version){path, both[0].by_id}, (version){twin, both[1].by_id},
                              all);
        }
    }
    all->changes = without_repeats(self->given.arena, all->changes);
}
