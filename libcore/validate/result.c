/* Results: an explanation's errors as data, in file order. */
#include <pmconv/json.h>
#include <pmconv/schema.h>
#include <stdlib.h>

#include "libcore/model/model.h"
#include "libcore/support/text.h"
#include "libcore/validate/explain.h"

struct pm_result {
    pm_arena *arena;
    pm_schema *schema; /* owns the operands that errors show as expected */
    pm_error *errors;
    size_t count;
};

/* Most instances are valid, and this spares them an allocation. */
static const pm_result VALID = {0};

typedef struct ranked_trail {
    const trail *trail;
    size_t rank; /* in the order found, which settles ties */
} ranked_trail;

static int order_of(size_t a, size_t b) { return (a > b) - (a < b); }

/* A value comes before its parts, and a member's name before its value. */
static int compare_sites(const site *a, const site *b) {
    int by_depth = order_of(a->depth, b->depth);
    while (a->depth > b->depth) a = a->parent;
    while (b->depth > a->depth) b = b->parent;
    if (a == b) return by_depth;
    while (a->parent != b->parent) {
        a = a->parent;
        b = b->parent;
    }
    return a->index != b->index ? order_of(a->index, b->index) : order_of(b->at_key, a->at_key);
}

static int compare_trails(const void *left, const void *right) {
    const ranked_trail *a = left;
    const ranked_trail *b = right;
    int order = compare_sites(a->trail->entry->site, b->trail->entry->site);
    return order ? order : order_of(a->rank, b->rank);
}

/* The errors in file order. NULL on failure. */
static const ranked_trail *rank_trails(explanation *record, size_t *count) {
    pm_list trails = list_trails(record);
    ranked_trail *ranked = arena_take(record->arena, trails.count * sizeof *ranked);
    if (pm_arena_failed(record->arena)) return NULL;
    for (size_t i = 0; i < trails.count; i++) ranked[i] = (ranked_trail){trails.items[i], i};
    if (trails.count > 1) qsort(ranked, trails.count, sizeof *ranked, compare_trails);
    *count = trails.count;
    return ranked;
}

/* What a person is shown. Its path is the record's scratch text. */
static pm_error brief_error(explanation *record, const trail *end, locator *positions) {
    const site *where = end->entry->site;
    pm_error error = {.code = end->entry->code,
                      .message = trail_message(record, end),
                      .part = where->at_key ? PM_AT_KEY : PM_AT_VALUE,
                      .position = locate_site(positions, record, where)};
    write_instance_path(scratch_start(record), where);
    if (record->scratch.failed) pm_arena_keep(record->arena, NULL);
    error.path = record->scratch.bytes;
    return error;
}

static json_t *keep_copy(pm_arena *arena, const json_t *value) {
    return value ? pm_arena_keep(arena, pm_json_copy(value)) : NULL;
}

static void complete_error(pm_error *error, pm_arena *arena, explanation *record,
                           const trail *end) {
    const entry *found = end->entry;
    const pm_value *value = found->site->value;
    bool is_operand = found->expected == pm_constraint_operand(found->constraint);
    error->code = text_copy(arena, text_of(error->code)).bytes;
    error->message = text_copy(arena, text_of(error->message)).bytes;
    error->path = scratch_keep(record, arena).bytes;
    error->expected = is_operand ? found->expected : keep_copy(arena, found->expected);
    error->got = keep_copy(arena, found->got);
    if (!error->got && value->kind < PM_ARRAY) {
        error->got = pm_arena_keep(arena, pm_value_to_json(value));
    }
    write_instance_location(scratch_start(record), found->site);
    error->instance_location = scratch_keep(record, arena);
    write_keyword_location(scratch_start(record), end);
    error->keyword_location = scratch_keep(record, arena);
    pm_place_write_uri(scratch_start(record), trail_place(end));
    error->absolute_keyword_location = scratch_keep(record, arena).bytes;
}

static pm_result *list_errors(explanation *record, const pm_validator *validator,
                              const pm_document *document) {
    size_t count = 0;
    const ranked_trail *ranked = rank_trails(record, &count);
    if (!ranked) return NULL;
    locator positions = {document};
    pm_arena *arena = pm_arena_new();
    pm_result *result = pm_arena_alloc(arena, 1, sizeof *result);
    pm_error *errors = pm_arena_alloc(arena, count, sizeof *errors);
    for (size_t i = 0; i < count && !pm_arena_failed(arena); i++) {
        errors[i] = brief_error(record, ranked[i].trail, &positions);
        if (pm_arena_failed(record->arena)) break;
        complete_error(&errors[i], arena, record, ranked[i].trail);
    }
    if (pm_arena_failed(arena) || pm_arena_failed(record->arena)) {
        pm_arena_free(arena);
        return NULL;
    }
    *result = (pm_result){arena, pm_schema_ref(validator->schema), errors, count};
    return result;
}

static pm_result *validate(const pm_validator *validator, const pm_value *instance,
                           const pm_document *document, pm_report *report) {
    const char *file = document ? pm_document_name(document) : NULL;
    pm_verdict verdict = evaluate(validator, instance, file, report);
    if (verdict != PM_INVALID || !validator)
        return verdict == PM_VALID ? (pm_result *)&VALID : NULL;
    explanation_room room;
    explanation record;
    explanation_start(&record, &room, false);
    pm_result *result = NULL;
    if (explain_instance(&record, validator, instance, report) == PM_OK) {
        result = list_errors(&record, validator, document);
        if (!result) pm_report_no_memory(report);
    }
    explanation_release(&record);
    return result;
}

static pm_status tell_errors(explanation *record, const pm_document *document,
                             pm_error_listener *listener, void *data) {
    size_t count = 0;
    const ranked_trail *ranked = rank_trails(record, &count);
    locator positions = {document};
    for (size_t i = 0; i < count; i++) {
        pm_error error = brief_error(record, ranked[i].trail, &positions);
        if (pm_arena_failed(record->arena)) break;
        const site *where = ranked[i].trail->entry->site;
        listener(&error, where->value, data);
    }
    return pm_arena_failed(record->arena) ? PM_ERROR_MEMORY : PM_OK;
}

__attribute__((noinline)) static pm_verdict explain_briefly(const pm_validator *validator,
                                                            const pm_document *instance,
                                                            pm_error_listener *listener, void *data,
                                                            pm_report *report) {
    explanation_room room;
    explanation record;
    explanation_start(&record, &room, false);
    pm_status status = explain_instance(&record, validator, pm_document_root(instance), report);
    if (status == PM_OK && tell_errors(&record, instance, listener, data) != PM_OK) {
        status = pm_report_no_memory(report);
    }
    explanation_release(&record);
    return status == PM_OK ? PM_INVALID : PM_UNDECIDED;
}

pm_verdict pm_validate_each(const pm_validator *validator, const pm_document *instance,
                            pm_error_listener *listener, void *data, pm_report *report) {
    pm_verdict verdict = pm_validator_test(validator, pm_document_root(instance), report);
    return verdict == PM_INVALID ? explain_briefly(validator, instance, listener, data, report)
                                 : verdict;
}

pm_result *pm_validate(const pm_validator *validator, const pm_document *instance,
                       pm_report *report) {
    return validate(validator, instance ? pm_document_root(instance) : NULL, instance, report);
}

pm_result *pm_validate_value(const pm_validator *validator, const pm_value *instance,
                             pm_report *report) {
    return validate(validator, instance, NULL, report);
}

pm_result *pm_validate_json(const pm_validator *validator, const json_t *instance,
                            pm_report *report) {
    if (!validator || !instance) return validate(NULL, NULL, NULL, report);
    pm_document *document = pm_document_from_json(validator->schema->context, instance, report);
    pm_result *result = document ? pm_validate(validator, document, report) : NULL;
    pm_document_free(document);
    return result;
}

void pm_result_free(pm_result *result) {
    if (!result || result == &VALID) return;
    pm_schema_free(result->schema);
    pm_arena_free(result->arena);
}

bool pm_result_valid(const pm_result *result) { return result == &VALID; }

size_t pm_result_count(const pm_result *result) { return result ? result->count : 0; }

const pm_error *pm_result_at(const pm_result *result, size_t index) {
    return index < pm_result_count(result) ? &result->errors[index] : NULL;
}

static bool set_text(json_t *object, const char *name, pm_text text) {
    return !json_object_set_new(object, name, json_stringn_nocheck(text.bytes, text.size));
}

static bool set_copy(json_t *object, const char *name, const json_t *value) {
    return !value || !json_object_set_new(object, name, pm_json_copy(value));
}

static bool set_count(json_t *object, const char *name, size_t count) {
    return !count || !json_object_set_new(object, name, json_integer((json_int_t)count));
}

static bool describe_error(json_t *object, const pm_error *error) {
    return set_text(object, "instanceLocation", error->instance_location) &&
           set_text(object, "keywordLocation", error->keyword_location) &&
           set_text(object, "absoluteKeywordLocation", text_of(error->absolute_keyword_location)) &&
           set_text(object, "code", text_of(error->code)) &&
           set_text(object, "error", text_of(error->message)) &&
           set_copy(object, "expected", error->expected) && set_copy(object, "got", error->got) &&
           set_count(object, "line", error->position.line) &&
           set_count(object, "column", error->position.column);
}

json_t *pm_result_to_json(const pm_result *result) {
    json_t *errors = json_array();
    for (size_t i = 0; errors && i < pm_result_count(result); i++) {
        json_t *object = json_object();
        if (json_array_append_new(errors, object) || !describe_error(object, &result->errors[i])) {
            json_decref(errors);
            return NULL;
        }
    }
    return errors;
}
