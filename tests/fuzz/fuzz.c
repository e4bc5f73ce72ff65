/* What the targets share. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

fuzz_target *find_target(const char *name) {
    static const struct {
        const char *name;
        fuzz_target *run;
    } TARGETS[] = {
        {"json", fuzz_json},           {"patterns", fuzz_patterns}, {"formats", fuzz_formats},
        {"schemas", fuzz_schemas},     {"mappings", fuzz_mappings}, {"plans", fuzz_plans},
        {"syntaxes", fuzz_syntaxes},   {"apis", fuzz_apis},         {"search", fuzz_search},
        {"consumers", fuzz_consumers}, {"profiles", fuzz_profiles}, {"globs", fuzz_globs}};
    for (size_t i = 0; name && i < sizeof TARGETS / sizeof *TARGETS; i++) {
        if (!strcmp(name, TARGETS[i].name)) return TARGETS[i].run;
    }
    return NULL;
}

void broken(const char *file, int line, const char *condition, const char *subject) {
    fprintf(stderr, "%s:%d: expected %s: %s\n", file, line, condition, subject ? subject : "");
    abort();
}

static pm_context *with_low_limits(pm_context *context) {
    REQUIRE(context, "the plugins load");
    pm_context_set_limit(context, PM_LIMIT_EVALUATION_STEPS, 100000);
    pm_context_set_limit(context, PM_LIMIT_PATTERN_STEPS, 20000);
    pm_context_set_limit(context, PM_LIMIT_ALIAS_VALUES, 2000);
    pm_context_set_limit(context, PM_LIMIT_REWRITE_NODES, 2000);
    pm_context_set_limit(context, PM_LIMIT_SEARCH_STEPS, 30000);
    return context;
}

pm_context *new_context(void) { return with_low_limits(pm_context_new_default(NULL)); }

pm_context *new_context_with(const char *plugin_directory) {
    pm_context *context = pm_context_new();
    REQUIRE(context && pm_context_add_plugin_dir(context, plugin_directory) == PM_OK &&
                pm_context_add_installed_plugin_dir(context) == PM_OK &&
                pm_context_load(context, NULL) == PM_OK,
            plugin_directory);
    return with_low_limits(context);
}

static char scratch_folder[4096];
static char scratch_file[sizeof scratch_folder + 32];

static void remove_scratch(void) {
    unlink(scratch_file);
    rmdir(scratch_folder);
}

const char *write_scratch(pm_text text, const char **folder) {
    if (!*scratch_file) {
        const char *top = getenv("TMPDIR");
        snprintf(scratch_folder, sizeof scratch_folder, "%s/pmconv-fuzz-XXXXXX",
                 top ? top : "/tmp");
        REQUIRE(mkdtemp(scratch_folder) && !atexit(remove_scratch), scratch_folder);
        snprintf(scratch_file, sizeof scratch_file, "%s/fuzzed.consumer.json", scratch_folder);
    }
    FILE *file = fopen(scratch_file, "wb");
    REQUIRE(file && fwrite(text.bytes, 1, text.size, file) == text.size && !fclose(file),
            scratch_file);
    if (folder) *folder = scratch_folder;
    return scratch_file;
}

pm_context *shared_context(void) {
    static pm_context *context;
    if (!context) context = new_context();
    return context;
}

bool next_part(pm_text *rest, pm_text *part) {
    if (!rest->bytes) return false;
    const char *end = memchr(rest->bytes, '\f', rest->size);
    *part = (pm_text){rest->bytes, end ? (size_t)(end - rest->bytes) : rest->size};
    *rest = end ? (pm_text){end + 1, rest->size - part->size - 1} : (pm_text){0};
    return true;
}

bool is_utf8(pm_text text) {
    json_t *checked = json_stringn(text.bytes, text.size);
    bool is_valid = checked != NULL;
    json_decref(checked);
    return is_valid;
}

void require_explanation(bool succeeded, const pm_report *report) {
    const pm_diagnostic *last = pm_report_at(report, pm_report_count(report) - 1);
    const char *message = last ? last->message : "the report is empty";
    REQUIRE(succeeded == (pm_report_status(report) == PM_OK), message);
    REQUIRE(pm_report_status(report) != PM_ERROR_MEMORY, message);
    json_t *described = pm_report_to_json(report);
    REQUIRE(described, message);
    json_decref(described);
}
