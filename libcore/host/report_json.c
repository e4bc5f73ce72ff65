/* A report as JSON. */
#include <pmconv/json.h>
#include <stdlib.h>

#include "libcore/host/report.h"
#include "libcore/support/text.h"

static int compare_names(const void *a, const void *b) {
    const pm_text *left = a;
    const pm_text *right = b;
    int order =
        memcmp(left->bytes, right->bytes, left->size < right->size ? left->size : right->size);
    return order ? order : (left->size > right->size) - (left->size < right->size);
}

/* Gives up the container when adding to it failed, so that NULL travels up. */
static json_t *unless_failed(json_t *container, int failed) {
    if (!failed) return container;
    json_decref(container);
    return NULL;
}

static json_t *sorted_names(const pm_list *names) {
    pm_text *sorted = calloc(names->count + 1, sizeof *sorted);
    if (!sorted) return NULL;
    for (size_t i = 0; i < names->count; i++) sorted[i] = *(const pm_text *)names->items[i];
    qsort(sorted, names->count, sizeof *sorted, compare_names);
    json_t *array = json_array();
    int failed = 0;
    for (size_t i = 0; i < names->count; i++) {
        failed |=
            json_array_append_new(array, json_stringn_nocheck(sorted[i].bytes, sorted[i].size));
    }
    free(sorted);
    return unless_failed(array, failed);
}

static int set_text(json_t *object, const char *key, const char *text) {
    return text ? json_object_set_new(object, key, json_string_nocheck(text)) : 0;
}

static int set_count(json_t *object, const char *key, size_t count) {
    return count ? json_object_set_new(object, key, json_integer((json_int_t)count)) : 0;
}

static json_t *diagnostic_to_json(const pm_diagnostic *diagnostic) {
    static const char *const severities[] = {"note", "warning", "error"};
    static const char *const effects[] = {"none", "widened", "narrowed", "changed"};
    json_t *object = json_object();
    int failed = set_text(object, "severity", severities[diagnostic->severity]);
    failed |= set_text(object, "code", diagnostic->code);
    failed |= set_text(object, "effect", effects[diagnostic->effect]);
    failed |= set_text(object, "keyword", diagnostic->keyword);
    failed |= set_text(object, "location", diagnostic->location);
    failed |= set_text(object, "file", diagnostic->file);
    failed |= set_count(object, "line", diagnostic->position.line);
    failed |= set_count(object, "column", diagnostic->position.column);
    failed |= set_text(object, "message", diagnostic->message);
    const char *witness = diagnostic->witness;
    if (witness)
        failed |= json_object_set_new(object, "witness", pm_json_parse(witness, strlen(witness)));
    if (diagnostic->is_hint) failed |= json_object_set_new(object, "hint", json_true());
    return unless_failed(object, failed);
}

json_t *pm_report_to_json(const pm_report *report) {
    static const char *const groups[] = {"enforced", "normalized", "annotations", "fallback"};
    json_t *keywords = json_object();
    json_t *diagnostics = json_array();
    json_t *object = json_object();
    int failed = 0;
    for (size_t how = 0; how < TREATMENT_COUNT; how++) {
        json_t *names = sorted_names(report_keywords(report, (treatment)how));
        failed |= json_object_set_new(keywords, groups[how], names);
    }
    for (size_t i = 0; i < pm_report_count(report); i++) {
        failed |= json_array_append_new(diagnostics, diagnostic_to_json(pm_report_at(report, i)));
    }
    failed |= json_object_set_new(object, "exact", json_boolean(pm_report_exact(report)));
    failed |= json_object_set_new(object, "keywords", keywords);
    failed |= json_object_set_new(object, "diagnostics", diagnostics);
    const json_t *names = report_names(report);
    if (names) failed |= json_object_set_new(object, "names", pm_json_copy(names));
    return unless_failed(object, failed);
}
