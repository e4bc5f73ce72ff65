/* The keywords that both stores spell as JSON Schema does. */
#include "plugins/kit/fitting/stores/store.h"

json_t *store_annotated(store *self, const pm_shape *shape, const json_t *schema) {
    static const char *const keywords[] = {"type", "bsonType", "title", "description"};
    json_t *result = fit_object(self->arena);
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        const json_t *text = json_object_get(schema, keywords[i]);
        if (self->has_annotations && fit_takes(self->job, keywords[i])) {
            text = pm_shape_annotation(shape, keywords[i]);
            if (!pm_json_is_string(text)) continue;
        }
        if (text) fit_put(self->arena, result, keywords[i], text);
    }
    fit_put_all(self->arena, result, schema);
    return result;
}

void store_range(store *self, json_t *schema, pm_shape_range range, const char *least,
                 const char *most) {
    json_t *counts = fit_object(self->arena);
    if (range.min) fit_put(self->arena, counts, least, fit_count(self->arena, range.min));
    if (range.max != PM_SHAPE_UNBOUNDED) {
        fit_put(self->arena, counts, most, fit_count(self->arena, range.max));
    }
    store_also(self, schema, counts);
}

void store_string(store *self, test *into) {
    const pm_shape_string *rules = pm_shape_view_of(into->shape)->string;
    store_range(self, into->schema, rules->length, "minLength", "maxLength");
    for (size_t i = 0; i < rules->pattern_count; i++) {
        fit_pattern pattern =
            fit_translate(self->arena, &self->job->profile.regex, rules->patterns[i]);
        if (json_string_length(pattern.text)) {
            store_also(self, into->schema, fit_with(self->arena, "pattern", pattern.text));
        }
        if (!pattern.is_exact) store_gap(self, into, "pattern");
    }
}

/* Kubernetes knows some of the names, but its checks differ from the specification's. */
void store_formats(store *self, test *into) {
    const pm_shape_view *view = pm_shape_view_of(into->shape);
    for (size_t i = 0; i < view->format_count; i++) {
        if (!pm_constraint_expansion(view->formats[i])) store_gap(self, into, "format");
    }
}

/* Both keep numbers as int64 or double. */
static bool is_storable(const json_t *value) {
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (!is_storable(json_array_get(value, i))) return false;
    }
    for (void *at = json_object_iter((json_t *)value); at;
         at = json_object_iter_next((json_t *)value, at)) {
        if (!is_storable(json_object_iter_value(at))) return false;
    }
    return !pm_json_is_number(value) || json_is_number(value);
}

void store_values(store *self, test *into) {
    const pm_shape_view *view = pm_shape_view_of(into->shape);
    json_t *values = fit_array(self->arena);
    for (size_t i = 0; i < view->value_count; i++) fit_push(self->arena, values, view->values[i]);
    if (is_storable(values)) {
        store_also(self, into->schema, fit_with(self->arena, "enum", values));
    } else {
        store_gap(self, into, fit_source(into->shape, "const") ? "const" : "enum");
    }
}
