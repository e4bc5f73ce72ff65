/* Building the format table on first use, and looking things up in it. */
#include "libcore/formats/table.h"

#include <unistd.h>

#include "libcore/host/report.h"
#include "libcore/support/text.h"

static const pm_read_options PLAIN_JSON = {.size = sizeof PLAIN_JSON, .syntax = "json"};

static const char *name_of(pm_arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return pm_arena_copy(arena, name,
                         dot && !strcmp(dot, ".json") ? (size_t)(dot - name) : strlen(name));
}

/* A file with a mistake is left out and the run goes on, as with a plugin that cannot load. */
static void warn_of(const pm_report *mistakes, const char *path, pm_report *report) {
    if (!mistakes || report_ran_out_of_memory(mistakes)) {
        pm_report_no_memory(report);
        return;
    }
    for (size_t i = 0; i < pm_report_count(mistakes); i++) {
        const pm_diagnostic *mistake = pm_report_at(mistakes, i);
        pm_finding finding = {.severity = PM_WARNING,
                              .code = "bad-mapping",
                              .file = path,
                              .position = mistake->position};
        const char *opening = mistake->severity == PM_ERROR ? "not loaded: " : "";
        pm_report_add(report, &finding, "%s%s", opening, mistake->message);
    }
}

static void load_file(pm_context *context, format_table *table, ranked_path file) {
    const char *name = name_of(context->arena, file.path);
    if (!name) return;
    pm_report *mistakes = pm_report_new();
    pm_document *document =
        mistakes ? pm_document_load(context, file.path, &PLAIN_JSON, mistakes) : NULL;
    mapping *loaded = document ? mapping_read(context, document, file, mistakes) : NULL;
    if (loaded) {
        loaded->name = name;
        pm_list_push(&table->mappings, context->arena, loaded);
    }
    /* To go on without a sound file would change verdicts. */
    if (pm_report_status(mistakes) == PM_ERROR_IO && !access(file.path, R_OK)) {
        report_merge(table->report, mistakes);
    } else {
        warn_of(mistakes, file.path, table->report);
    }
    pm_report_free(mistakes);
}

static void build(pm_context *context, format_table *table) {
    if (context_load_subfolder(context, CLAIM_FORMAT, table->report) != PM_OK) return;
    for (size_t i = 0; i < context->mapping_files.count; i++) {
        load_file(context, table, *(const ranked_path *)context->mapping_files.items[i]);
    }
    format_table_merge(table, context, table->report);
}

/* A validation does not load the targets, so what is said of them waits until something does. */
static void meet_targets(pm_context *context, format_table *table) {
    if (table->has_met_targets || !context->tables[CLAIM_TARGET].is_complete) return;
    table->has_met_targets = true;
    for (size_t i = 0; i < table->mappings.count; i++) {
        const mapping *source = table->mappings.items[i];
        if (source->file.rank) mapping_examine_targets(context, source, table->report);
    }
}

pm_status format_table_get(pm_context *context, const format_table **table, pm_report *report) {
    if (!context->loaded) {
        pm_finding early = {.severity = PM_ERROR, .code = "usage"};
        pm_report_add(report, &early, "the context must be loaded before its formats are used");
        return PM_ERROR_INPUT;
    }
    if (!context->formats) {
        format_table *made = pm_arena_alloc(context->arena, 1, sizeof *made);
        if (!made || !(made->report = context_keep_report(context))) {
            pm_report_no_memory(report);
            return PM_ERROR_MEMORY;
        }
        context->formats = made;
        build(context, made);
    }
    meet_targets(context, context->formats);
    *table = context->formats;
    return report_merge(report, context->formats->report);
}

pm_status pm_context_format(pm_context *context, pm_text name, const pm_format_info **info,
                            pm_report *report) {
    const format_table *table = NULL;
    pthread_mutex_lock(&context->lock);
    pm_status status = format_table_get(context, &table, report);
    pthread_mutex_unlock(&context->lock);
    const format_entry *entry = status == PM_OK ? format_table_find(table, name) : NULL;
    *info = entry ? &entry->info : NULL;
    return status;
}

/* The info is the first member of its entry. */
const char *pm_format_spelling(const pm_format_info *info, const char *dialect) {
    const mapped *name =
        info ? mapped_find(&((const format_entry *)info)->dialects, dialect) : NULL;
    return name ? json_string_value(name->value) : NULL;
}

const char *pm_format_code(const pm_format_info *info, const char *target, const char *field) {
    const mapped *code = info ? mapped_find(&((const format_entry *)info)->targets, target) : NULL;
    return code ? json_string_value(json_object_get(code->value, field)) : NULL;
}

pm_effect pm_format_effect(const pm_format_info *info, const char *target) {
    const char *word = pm_format_code(info, target, "effect");
    return word ? (pm_effect)mapping_effect(word) : PM_EFFECT_NONE;
}

/* Builds a new table beside the old, so that a failure changes nothing. */
static void add_mapping(pm_context *context, const format_table *old, pm_document *document,
                        const char *name, pm_report *mistakes) {
    pm_arena *arena = context->arena;
    ranked_path file = {text_copy(arena, text_of(name)).bytes, 0};
    mapping *added = mapping_read(context, document, file, mistakes);
    if (!added) return;
    added->name = name_of(arena, name);
    if (added->names_targets && context_load_subfolder(context, CLAIM_TARGET, NULL) == PM_OK) {
        mapping_examine_targets(context, added, mistakes);
    }
    format_table *table = pm_arena_alloc(arena, 1, sizeof *table);
    if (!table) {
        pm_report_no_memory(mistakes);
        return;
    }
    *table = (format_table){.report = old->report, .has_met_targets = old->has_met_targets};
    pm_list_push(&table->mappings, arena, added);
    for (size_t i = 0; i < old->mappings.count; i++) {
        pm_list_push(&table->mappings, arena, old->mappings.items[i]);
    }
    if (format_table_merge(table, context, mistakes) == PM_OK) context->formats = table;
}

pm_status pm_context_add_formats(pm_context *context, const char *name, const char *text,
                                 size_t size, pm_report *report) {
    pm_report *mistakes = pm_report_new();
    if (!mistakes) return pm_report_no_memory(report);
    const format_table *table = NULL;
    pthread_mutex_lock(&context->lock);
    if (format_table_get(context, &table, mistakes) == PM_OK) {
        pm_document *document = pm_document_read(context, name, text, size, &PLAIN_JSON, mistakes);
        if (document) add_mapping(context, table, document, name, mistakes);
    }
    pthread_mutex_unlock(&context->lock);
    pm_status status = report_merge(report, mistakes);
    pm_report_free(mistakes);
    return status;
}
