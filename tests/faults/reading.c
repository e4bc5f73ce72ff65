/* Reading files, with their mistakes, and finding places in them. */
#include <string.h>

#include "tests/faults/faults.h"
#include "tools/pmconv/files/glob.h"
#include "tools/pmconv/files/ignore.h"

static const char *path;
static pm_read_options options = {sizeof options};

static bool lacks_memory(const pm_report *report) {
    const pm_diagnostic *last = pm_report_at(report, pm_report_count(report) - 1);
    return last && !strcmp(last->code, "out-of-memory");
}

static bool record_instances(pm_input *input, pm_buffer *out, pm_report *report) {
    for (;;) {
        const pm_document *instance = NULL;
        pm_step step = pm_input_next(input, &instance, report);
        if (step == PM_STEP_END || step == PM_STEP_FAILED) return step == PM_STEP_END;
        pm_buffer_printf(out, "\n%zu %d ", pm_input_line(input), step);
        if (!instance && lacks_memory(report)) return false;
        if (!instance) continue;
        pm_position at = pm_document_locate(instance, "/a/1", 4, PM_AT_VALUE);
        pm_buffer_printf(out, "%zu:%zu ", at.line, at.column);
        if (!record_json(pm_value_to_json(pm_document_root(instance)), out, report)) return false;
    }
}

static bool reading(pm_buffer *out, pm_report *report) {
    pm_input *input = pm_input_open(context, path, &options, report);
    bool was_read = input && record_instances(input, out, report);
    pm_input_free(input);
    return was_read;
}

static bool splitting(pm_buffer *out, pm_report *report) {
    pm_input *input = pm_input_open(context, DATA "lines.jsonl", NULL, report);
    pm_input *part = NULL;
    pm_step step = input ? PM_STEP_INSTANCE : PM_STEP_FAILED;
    while (step == PM_STEP_INSTANCE) {
        step = pm_input_split(input, &part, report);
        if (step == PM_STEP_INSTANCE && !record_instances(part, out, report)) step = PM_STEP_FAILED;
    }
    pm_input_free(part);
    pm_input_free(input);
    return step == PM_STEP_END;
}

static bool copying(pm_buffer *out, pm_report *report) {
    static const char TEXT[] = "{\"a\\u0000\":[1e400,0.1,\"\\ud800\"],\"b\":{\"c\":{}}}";
    json_t *parsed = pm_json_parse(TEXT, strlen(TEXT));
    json_t *copy = parsed ? pm_json_copy(parsed) : NULL;
    pm_document *document = pm_document_from_json(context, copy, report);
    bool was_copied = document != NULL;
    if (document) pm_value_write(out, pm_document_root(document), PM_LAYOUT_INDENTED);
    pm_document_free(document);
    json_decref(copy);
    json_decref(parsed);
    return was_copied;
}

static bool writing(pm_buffer *out, pm_report *report) {
    pm_document *document = pm_document_load(context, DATA "objects.json", NULL, report);
    json_t *value = document ? pm_value_to_json(pm_document_root(document)) : NULL;
    bool was_written = document && pm_context_write(context, "yaml", value, out, report) == PM_OK;
    json_decref(value);
    pm_document_free(document);
    return was_written;
}

static bool restating(pm_buffer *out, pm_report *report) {
    pm_import_options lenient = {sizeof lenient, .check = true, .lenient = true};
    return record_schema(pm_import(context, DATA "foreign.json", &lenient, report), out, report);
}

static bool matching(pm_buffer *out, pm_report *report) {
    pm_arena *arena = pm_arena_new();
    if (!arena) return !pm_report_no_memory(report);
    pm_list path_names = path_split(arena, "a/b/c.yml");
    pm_list globs = {0};
    pm_list rules = {0};
    globs_add(&globs, arena, "b/*.{json,y{,a}ml}", false);
    ignore_read(&rules, arena, DATA "ignored", 0);
    bool failed = pm_arena_failed(arena);
    if (!failed)
        pm_buffer_printf(out, "%d %d", globs_match(&globs, &path_names, 0),
                         is_ignored(&rules, &path_names, false));
    pm_arena_free(arena);
    return !failed || !pm_report_no_memory(report);
}

void try_reading(void) {
    static const char *const PATHS[] = {
        DATA "wide.json",     DATA "lenient.json",   DATA "lines.jsonl", DATA "stream.yaml",
        DATA "settings.toml", DATA "settings.json5", DATA "tagged.yaml"};
    for (size_t i = 0; i < COUNT_OF(PATHS); i++) {
        path = PATHS[i];
        try_each(reading, SUCCEEDS, "reading %s", basename(path));
    }
    options.tags = "cloudformation";
    try_each(reading, SUCCEEDS, "reading CloudFormation's tags");
    options = (pm_read_options){sizeof options, "yaml-1.1", .tags = "gitlab"};
    try_each(reading, SUCCEEDS, "reading GitLab's tags");
    try_each(writing, SUCCEEDS, "writing YAML");
    try_each(restating, SUCCEEDS, "restating and checking patterns");
    options.syntax = NULL;
    path = DATA "lines.jsonl";
    options.encoding = "ISO-8859-1";
    try_each(reading, SUCCEEDS, "reading another encoding");
    try_each(splitting, SUCCEEDS, "splitting lines");
    try_each(copying, SUCCEEDS, "copying values");
    try_each(matching, SUCCEEDS, "matching file patterns");
}
