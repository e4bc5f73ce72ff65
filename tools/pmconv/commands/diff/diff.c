/* pmconv diff */
#include "tools/pmconv/commands/diff/diff.h"

#include <sys/stat.h>

#include "tools/pmconv/output/text.h"
#include "tools/pmconv/files/walk.h"

typedef struct findings {
    json_t *changes;
    json_t *notes;
    bool is_incomplete; /* some files could not be compared */
    bool failed;        /* memory ran out */
} findings;

static const char *mode_of(const session *self) {
    const char *mode = option_value(&self->given, OPTION_MODE);
    return mode ? mode : "backward";
}

static void compare_files(session *self, const char *old_path, const char *new_path,
                          findings *all) {
    pm_report *report = pm_report_new();
    json_t *question = json_pack("{ss sb}", "mode", mode_of(self), "declaredOnly",
                                 option_value(&self->given, OPTION_DECLARED_ONLY) != NULL);
    all->failed |= !report || !question;
    pm_import_options options = session_import_options(self);
    pm_schema *old = all->failed ? NULL : pm_import(self->context, old_path, &options, report);
    pm_schema *new = all->failed ? NULL : pm_import(self->context, new_path, &options, report);
    json_t *answer =
        old && new ? pm_analyse("diff", (const pm_schema *[]){old, new}, 2, NULL, question, report)
                   : NULL;
    const json_t *notes = json_object_get(answer, "notes");
    all->failed |= answer && json_array_extend(all->changes, json_object_get(answer, "changes"));
    all->failed |= notes && json_array_extend(all->notes, (json_t *)notes);
    show_diagnostics(self, report, 0, NULL);
    all->is_incomplete |= !answer || keep_report(self, report);
    json_decref(answer);
    json_decref(question);
    pm_schema_free(old);
    pm_schema_free(new);
    pm_report_free(report);
}

typedef struct folder {
    const char *path;
    file_list files;
    pm_map *by_name;
} folder;

static const char *name_within(const folder *of, const char *path) {
    const char *name = path + strlen(of->path);
    return name + strspn(name, "/");
}

static folder read_folder(session *self, size_t operand, findings *all) {
    folder made = {self->given.operands.items[operand], .by_name = pm_map_new(self->given.arena)};
    size_t count = self->given.operands.count;
    self->given.operands.count = operand + 1;
    all->failed |= !list_files(self, operand, NULL, &made.files);
    self->given.operands.count = count;
    all->is_incomplete |= made.files.unreadable_folders;
    for (size_t i = 0; !all->failed && i < made.files.paths.count; i++) {
        const char *name = name_within(&made, made.files.paths.items[i]);
        all->failed |= !pm_map_set(made.by_name, name, strlen(name), made.files.paths.items[i]);
    }
    return made;
}

static void add_lone_file(session *self, const char *path, const char *name, bool is_new,
                          findings *all) {
    if (!strcmp(mode_of(self), is_new ? "backward" : "forward")) return;
    const char *text = pm_arena_printf(self->given.arena, "%s: the schema was %s", name,
                                       is_new ? "added" : "removed");
    json_t *change =
        json_pack("{ss ss so s{so}}", "direction", is_new ? "forward" : "backward", "code",
                  is_new ? "added" : "removed", "message", json_string_nocheck(text),
                  is_new ? "newAt" : "oldAt", "file", json_string_nocheck(path));
    all->failed |= json_array_append_new(all->changes, change);
}

static void compare_folders(session *self, findings *all) {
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
            if (!twin) add_lone_file(self, path, name, side, all);
            if (twin && !side) compare_files(self, path, twin, all);
        }
    }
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
        const char *key =
            pm_arena_printf(arena, "%s\n%s\n%s", old ? old : "", new ? new : "", text);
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

static void write_summary(pm_buffer *out, const session *self, size_t breaks, size_t doubts) {
    const char *mode = mode_of(self);
    if (!breaks && !doubts)
        pm_buffer_printf(out, "proved %s compatible", strcmp(mode, "full") ? mode : "fully");
    if (breaks)
        pm_buffer_printf(out, "%zu breaking change%s%s", breaks, plural(breaks),
                         doubts ? ", " : "");
    if (doubts) pm_buffer_printf(out, "%zu undecided", doubts);
    pm_buffer_puts(out, "\n");
}

static exit_status show_findings(session *self, const findings *all) {
    size_t doubts = 0;
    for (size_t i = 0; i < json_array_size(all->changes); i++) {
        doubts +=
            !strcmp(json_string_value(json_object_get(json_array_get(all->changes, i), "code")),
                    "undecided");
    }
    size_t breaks = json_array_size(all->changes) - doubts;
    bool is_open = doubts || all->is_incomplete;
    pm_buffer out = {0};
    if (option_is(&self->given, OPTION_FINDINGS, "json")) {
        pm_buffer_printf(&out, "{\"compatible\": %s, \"changes\": ",
                         breaks    ? "false"
                         : is_open ? "null"
                                   : "true");
        write_changes_as_json(&out, all->changes);
        if (json_array_size(all->notes)) {
            pm_buffer_puts(&out, ", \"notes\": ");
            write_changes_as_json(&out, all->notes);
        }
        pm_buffer_puts(&out, "}\n");
    } else {
        write_changes(&out, all->changes, false, self->out);
        write_changes(&out, all->notes, true, self->out);
        if (breaks || doubts || !all->is_incomplete) write_summary(&out, self, breaks, doubts);
    }
    if (self->is_quiet) pm_buffer_release(&out);
    exit_status status = all->is_incomplete ? EXIT_TROUBLE
                         : breaks           ? EXIT_INVALID
                         : doubts           ? EXIT_TROUBLE
                                            : apply_strict(self);
    return worst(deliver(self, NULL, &out), status);
}

exit_status run_diff(session *self) {
    pm_arena *arena = self->given.arena;
    const char *old_path = self->given.operands.items[0];
    const char *new_path = self->given.operands.items[1];
    if (!strcmp(old_path, "-") && !strcmp(new_path, "-"))
        return complain(self, NULL, "standard input can be only one of the two schemas");
    if (is_folder(old_path) != is_folder(new_path)) {
        return complain(self, is_folder(old_path) ? new_path : old_path,
                        "this is no folder, and the other is one");
    }
    findings all = {pm_arena_keep(arena, json_array()), pm_arena_keep(arena, json_array())};
    if (pm_arena_failed(arena)) return complain_of_memory();
    if (is_folder(old_path)) {
        compare_folders(self, &all);
        all.changes = without_repeats(arena, all.changes);
    } else {
        compare_files(self, old_path, new_path, &all);
    }
    return all.failed || !all.changes || pm_arena_failed(arena) ? complain_of_memory()
                                                                : show_findings(self, &all);
}
