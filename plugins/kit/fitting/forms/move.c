/* What the two directions share. */
#include "plugins/kit/fitting/forms/move.h"

json_t *fit_mistake(mover *self, const char *code, const char *format, ...) {
    pm_arena *arena = self->arena;
    pm_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    json_t *error = fit_with(arena, "instanceLocation",
                             fit_string(arena, (pm_text){self->given.bytes, self->given.size}));
    fit_put(arena, error, "code", fit_word(arena, code));
    fit_put(arena, error, "error", fit_string_from(arena, &message));
    fit_push(arena, self->errors, error);
    return NULL;
}

pm_text fit_token(mover *self, size_t index) {
    const char *token = pm_arena_printf(self->arena, "%zu", index);
    return fit_text(token ? token : "");
}

const slot *fit_entry_for(const mover *self, const form *entries, pm_text name) {
    for (size_t i = 0; i < entries->slots.count; i++) {
        const slot *rule = slot_at(entries, i);
        if (!rule->name.bytes ||
            pm_term_pattern_matches(self->plan->job->shapes, rule->name, name) == PM_SHAPE_YES) {
            return rule;
        }
    }
    return NULL;
}

json_t *fit_parse(mover *self, const json_t *text) {
    if (!pm_json_is_string(text)) return NULL;
    pm_context *context = pm_schema_context(pm_conversion_schema(self->plan->job->conversion));
    pm_read_options options = {.size = sizeof options, .syntax = "json"};
    pm_report *report = pm_report_new();
    pm_document *document = report ? pm_document_read(context, "text", json_string_value(text),
                                                      json_string_length(text), &options, report)
                                   : NULL;
    if (!report || pm_report_status(report) == PM_ERROR_MEMORY) pm_arena_keep(self->arena, NULL);
    json_t *value =
        document ? pm_arena_keep(self->arena, pm_value_to_json(pm_document_root(document))) : NULL;
    pm_document_free(document);
    pm_report_free(report);
    return value;
}
