/* pmconv diff */
#include "tools/pmconv/commands/diff/diff.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "tools/pmconv/files/location.h"
#include "tools/pmconv/output/progress.h"

const char *mode_of(const session *self) {
    const char *mode = option_value(&self->given, OPTION_MODE);
    return mode ? mode : "backward";
}

/* NULL when memory runs out. */
static json_t *question_of(const session *self) {
    const pm_list *names = &self->given.values[OPTION_COMPARED];
    json_t *only = json_array();
    int failed = 0;
    for (size_t i = 0; i < names->count; i++)
        failed |= json_array_append_new(only, json_string_nocheck(names->items[i]));
    json_t *question =
        failed ? NULL
               : json_pack("{ss sb sO}", "mode", mode_of(self), "declaredOnly",
                           option_value(&self->given, OPTION_DECLARED_ONLY) != NULL, "only", only);
    json_decref(only);
    return question;
}

pm_schema *import_version(const session *self, version of, pm_report *report) {
    pm_import_options options = session_import_options(self);
    options.files_by_id = of.files_by_id;
    return pm_import(self->context, of.path, &options, report);
}

void compare_files(session *self, version old_version, version new_version, findings *all) {
    pm_report *report = pm_report_new();
    json_t *question = question_of(self);
    all->failed |= !report || !question;
    pm_schema *old = all->failed ? NULL : import_version(self, old_version, report);
    pm_schema *new = all->failed ? NULL : import_version(self, new_version, report);
    if (!is_folder(self->given.operands.items[0])) progress_say("comparing");
    json_t *answer =
        old && new ? pm_analyse("diff", (const pm_schema *[]){old, new}, 2, NULL, question, report)
                   : NULL;
    const json_t *notes = json_object_get(answer, "notes");
    all->failed |= answer && json_array_extend(all->changes, json_object_get(answer, "changes"));
    all->failed |= notes && json_array_extend(all->notes, (json_t *)notes);
    show_diagnostics(self, report, 0, NULL);
    all->is_incomplete |= !report || keep_report(self, report) || !answer;
    json_decref(answer);
    json_decref(question);
    pm_schema_free(old);
    pm_schema_free(new);
    pm_report_free(report);
}

exit_status run_diff(session *self) {
    pm_arena *arena = self->given.arena;
    const char *old_path = self->given.operands.items[0];
    const char *new_path = self->given.operands.items[1];
    if (is_folder(old_path) != is_folder(new_path)) {
        const char *other = is_folder(old_path) ? new_path : old_path;
        bool is_absent = strcmp(other, "-") && !strpbrk(other, "#:") && access(other, F_OK);
        return is_absent ? complain(self, other, "cannot read it: %s", strerror(errno))
                         : complain(self, other, "this is no folder, and the other is one");
    }
    findings all = {pm_arena_keep(arena, json_array()), pm_arena_keep(arena, json_array())};
    if (pm_arena_failed(arena)) return complain_of_memory();
    if (is_folder(old_path)) {
        static const option_id OF_FILES[] = {OPTION_COMPARED, OPTION_COUNT};
        if (refuse_options(self, OF_FILES, "is for two files; --include chooses among a folder's"))
            return EXIT_TROUBLE;
        compare_folders(self, &all);
    } else {
        compare_files(self, (version){old_path}, (version){new_path}, &all);
    }
    return all.failed || !all.changes || pm_arena_failed(arena) ? complain_of_memory()
                                                                : show_findings(self, &all);
}
