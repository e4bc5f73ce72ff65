/* pmconv convert */
#include "tools/pmconv/commands/convert/convert.h"

#include <pmconv/dialect.h>
#include <string.h>

#include "tools/pmconv/files/walk.h"
#include "tools/pmconv/output/progress.h"
#include "tools/pmconv/output/write.h"
#include "tools/pmconv/usage/claims.h"

/* Merging comes first, since it makes repeats that the last pass can then share. */
static const char *const *list_passes(const arguments *given) {
    pm_list passes = {0};
    if (option_value(given, OPTION_MERGE)) pm_list_push(&passes, given->arena, "merge");
    for (size_t i = 0; i < given->values[OPTION_PASS].count; i++) {
        pm_list_push(&passes, given->arena, given->values[OPTION_PASS].items[i]);
    }
    if (option_value(given, OPTION_DEDUPE)) pm_list_push(&passes, given->arena, "dedupe");
    pm_list_push(&passes, given->arena, NULL);
    return (const char *const *)passes.items;
}

static const char *const *list_only(const arguments *given) {
    pm_list names = given->values[OPTION_ONLY];
    pm_list_push(&names, given->arena, NULL);
    return (const char *const *)names.items;
}

/* NULL when memory runs out. */
static const json_t *list_settings(const arguments *given) {
    json_t *settings = pm_arena_keep(given->arena, json_object());
    for (size_t i = 0; i < given->values[OPTION_SET].count; i++) {
        pair setting = pair_split(given->arena, given->values[OPTION_SET].items[i]);
        if (!json_object_get(settings, setting.name)) {
            json_object_set_new_nocheck(settings, setting.name, json_array());
        }
        json_t *values = json_object_get(settings, setting.name);
        if (json_array_append_new(values, json_string_nocheck(setting.value))) return NULL;
    }
    return settings;
}

pm_import_options import_options_for(const session *self, const pm_convert_options *options) {
    pm_import_options import = session_import_options(self);
    bool writes_code = options->target && !pm_context_dialect(self->context, options->target);
    if (!options->bundle && !writes_code && import.unresolved == PM_UNRESOLVED_FAIL) {
        import.unresolved = PM_UNRESOLVED_KEEP;
    }
    if (!options->only) import.root = option_value(&self->given, OPTION_ONLY);
    return import;
}

static json_t *parse_result(session *self, const pm_convert_options *options, const pm_buffer *text,
                            const char *need, pm_report *report) {
    pm_report *unread = pm_report_new();
    pm_read_options strict = {sizeof strict, .syntax = "json"};
    pm_document *document =
        pm_document_read(self->context, NULL, text->bytes, text->size, &strict, unread);
    json_t *value = document ? pm_value_to_json(pm_document_root(document)) : NULL;
    pm_finding finding = {PM_ERROR, .code = "usage"};
    if (pm_report_status(unread) == PM_ERROR_INPUT) {
        pm_report_add(report, &finding, "%s is not written as JSON, so %s", options->target, need);
    } else if (pm_report_status(unread) == PM_ERROR_LIMIT) {
        pm_report_add(report, &finding, "in the result, %s", pm_report_at(unread, 0)->message);
    } else if (!value) {
        pm_report_no_memory(report);
    }
    pm_document_free(document);
    pm_report_free(unread);
    return value;
}

json_t *convert_to_json(session *self, const pm_schema *schema, const pm_convert_options *options,
                        pm_report *report) {
    pm_buffer text = {0};
    json_t *value = pm_convert(schema, options, &text, report) == PM_OK
                        ? parse_result(self, options, &text, "a folder needs -o FILE", report)
                        : NULL;
    pm_buffer_release(&text);
    return value;
}

static void apply_syntax(session *self, const pm_convert_options *options, pm_buffer *text) {
    json_t *value = parse_result(self, options, text, "it takes no --output", self->report);
    if (value && option_is(&self->given, OPTION_SYNTAX, "yaml")) {
        pm_buffer_truncate(text, 0);
        pm_context_write(self->context, "yaml", value, text, self->report);
    }
    json_decref(value);
}

/* Only a folder's module may need its folder made. */
static exit_status deliver_module(session *self, const char *out, const pm_buffer *text) {
    const char *failed = NULL;
    int error = replace_files(&(new_file){out, {pm_buffer_text(text), text->size}}, 1, &failed);
    return error ? complain(self, failed, "cannot write: %s", strerror(error)) : EXIT_DONE;
}

exit_status convert_to_file(session *self, const pm_convert_options *options,
                            const char *const *paths, const char *out) {
    const arguments *given = &self->given;
    pm_import_options import = import_options_for(self, options);
    pm_schema *schema =
        paths ? pm_import_files(self->context, paths, &import, self->report)
              : pm_import(self->context, given->operands.items[0], &import, self->report);
    pm_buffer text = {0};
    progress_say("converting");
    if (pm_convert(schema, options, &text, self->report) == PM_OK) {
        if (!paths) find_witnesses_of_losses(self, schema, &text);
        if (option_value(given, OPTION_SYNTAX)) apply_syntax(self, options, &text);
    }
    pm_schema_free(schema);

    exit_status status = approve_output(self);
    if (status == EXIT_DONE) {
        bool is_module = out != option_value(given, OPTION_OUT);
        status = is_module ? deliver_module(self, out, &text) : deliver(self, out, &text);
    }
    pm_buffer_release(&text);
    return status;
}

bool convert_options_of(const arguments *given, pm_convert_options *options) {
    *options = (pm_convert_options){
        .size = sizeof *options,
        .target = option_value(given, given->command->bit == RESHAPE ? OPTION_CONSUMER : OPTION_TO),
        .name = option_value(given, OPTION_NAME),
        .id = option_value(given, OPTION_ID),
        .title = option_value(given, OPTION_TITLE),
        .description = option_value(given, OPTION_DESCRIPTION),
        .passes = list_passes(given),
        .settings = list_settings(given),
        .only = list_only(given),
        .bundle = option_value(given, OPTION_BUNDLE)};
    return options->settings && !pm_arena_failed(given->arena);
}

/* For a target that takes one schema, --only names the root, and so goes to the import. */
static exit_status settle_only(session *self, pm_convert_options *options) {
    size_t count = self->given.values[OPTION_ONLY].count;
    if (!count || !options->target || pm_context_dialect(self->context, options->target))
        return EXIT_DONE;
    json_t *plugins =
        pm_arena_keep(self->given.arena, pm_context_describe(self->context, self->report));
    pm_list consumers = claimed_names(self->given.arena, plugins, "target", "oneSchema", true);
    if (pm_arena_failed(self->given.arena)) return complain_of_memory();
    for (size_t i = 0; i < consumers.count; i++) {
        if (strcmp(consumers.items[i], options->target)) continue;
        if (count > 1)
            return complain(self, NULL, "%s takes one schema, so give --only once",
                            options->target);
        options->only = NULL;
    }
    return EXIT_DONE;
}

/* The name of the file decides nothing, which its user may not expect. */
static void advise_on_name(const session *self, const char *out) {
    const char *extension = out ? strrchr(out, '.') : NULL;
    if (!extension || option_value(&self->given, OPTION_SYNTAX)) return;
    if (!strcmp(extension, ".yaml") || !strcmp(extension, ".yml")) {
        remark(self, PM_HINT, out, "it is written as JSON; --output yaml gives YAML");
    } else if (!strcmp(extension, ".py") && !option_value(&self->given, OPTION_TO)) {
        remark(self, PM_HINT, out, "it is written as JSON Schema; --to python gives Python");
    }
}

exit_status run_convert(session *self) {
    const arguments *given = &self->given;
    pm_convert_options options;
    if (!convert_options_of(given, &options)) return complain_of_memory();
    if (settle_only(self, &options)) return EXIT_TROUBLE;
    if (is_folder(given->operands.items[0])) return convert_folder(self, options);
    exit_status status = convert_to_file(self, &options, NULL, option_value(given, OPTION_OUT));
    if (status == EXIT_DONE) advise_on_name(self, option_value(given, OPTION_OUT));
    return status;
}
