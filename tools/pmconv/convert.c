/* pmconv convert */
#include <pmconv/dialect.h>

#include "tools/pmconv/session.h"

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

/* Targets write JSON, so another syntax is made from that. */
static void change_syntax(session *self, const char *syntax, pm_buffer *text) {
    pm_report *unread = pm_report_new();
    pm_read_options strict = {sizeof strict, .syntax = "json"};
    pm_document *document =
        pm_document_read(self->context, NULL, text->bytes, text->size, &strict, unread);
    json_t *value = document ? pm_value_to_json(pm_document_root(document)) : NULL;
    pm_buffer_truncate(text, 0);
    if (unread && !document && pm_report_status(unread) != PM_ERROR_MEMORY) {
        pm_report_add(self->report, &(pm_finding){PM_ERROR, .code = "usage"},
                      "this target writes no JSON, so it takes no --output %s", syntax);
    } else {
        pm_context_write(self->context, syntax, value, text, self->report);
    }
    json_decref(value);
    pm_document_free(document);
    pm_report_free(unread);
}

exit_status run_convert(session *self) {
    const arguments *given = &self->given;
    pm_convert_options options = {.size = sizeof options,
                                  .target = option_value(given, OPTION_TO),
                                  .name = option_value(given, OPTION_NAME),
                                  .id = option_value(given, OPTION_ID),
                                  .title = option_value(given, OPTION_TITLE),
                                  .description = option_value(given, OPTION_DESCRIPTION),
                                  .passes = list_passes(given),
                                  .settings = list_settings(given),
                                  .only = list_only(given),
                                  .bundle = option_value(given, OPTION_BUNDLE)};
    if (!options.settings || pm_arena_failed(given->arena)) return complain_of_memory();

    pm_import_options import = session_import_options(self);
    bool writes_code = options.target && !pm_context_dialect(self->context, options.target);
    if (!options.bundle && !writes_code && import.unresolved == PM_UNRESOLVED_FAIL) {
        import.unresolved = PM_UNRESOLVED_KEEP;
    }
    pm_schema *schema = pm_import(self->context, given->operands.items[0], &import, self->report);
    pm_buffer text = {0};
    if (!pm_convert(schema, &options, &text, self->report) &&
        option_is(given, OPTION_SYNTAX, "yaml")) {
        change_syntax(self, "yaml", &text);
    }
    pm_schema_free(schema);

    exit_status status = show_report(self) ? EXIT_TROUBLE : apply_strict(self);
    /* The output comes last, so that it is replaced only when all else has gone well. */
    status = worst(status, write_report(self));
    if (status == EXIT_DONE) status = deliver(self, option_value(given, OPTION_OUT), &text);
    pm_buffer_release(&text);
    return status;
}
