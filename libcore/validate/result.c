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
static int compare_spots(const spot *a, const spot *b) {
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
    int order = compare_spots(a->trail->entry->spot, b->trail->entry->spot);
    return order ? order : order_of(a->rank, b->rank);
}

static pm_text take_text(pm_arena *arena, pm_buffer *text) {
    size_t size = text->size;
    const char *bytes = text_take(arena, text);
    return (pm_text){bytes, bytes ? size : 0};
}

static json_t *keep_copy(pm_arena *arena, const json_t *value) {
    return value ? pm_arena_keep(arena, pm_json_copy(value)) : NULL;
}

static pm_error make_error(pm_arena *arena, const trail *end, const pm_document *document) {
    const entry *found = end->entry;
    const pm_value *value = found->spot->value;
    bool is_operand = found->expected == pm_constraint_operand(found->constraint);
    pm_error error = {.code = text_copy(arena, text_of(found->code)).bytes,
                      .expected = is_operand ? found->expected : keep_copy(arena, found->expected),
                      .got = keep_copy(arena, found->got),
                      .part = found->spot->at_key ? PM_AT_KEY : PM_AT_VALUE};
    if (!error.got && value->kind < PM_ARRAY) {
        error.got = pm_arena_keep(arena, pm_value_to_json(value));
    }
    pm_buffer text = {0};
    write_message(&text, end);
    error.message = text_take(arena, &text);
    write_instance_path(&text, found->spot);
    error.path = text_take(arena, &text);
    write_instance_location(&text, found->spot);
    error.instance_location = take_text(arena, &text);
    write_keyword_location(&text, end);
    error.keyword_location = take_text(arena, &text);
    pm_place_write_uri(&text, trail_place(end));
    error.absolute_keyword_location = text_take(arena, &text);
    if (document && error.instance_location.bytes) {
        error.position = pm_document_locate(document, error.instance_location.bytes,
                                            error.instance_location.size, error.part);
    }
    return error;
}

static pm_result *list_errors(explanation *record, const pm_validator *validator,
                              const pm_document *document) {
    pm_list trails = list_trails(record);
    ranked_trail *ranked = pm_arena_alloc(record->arena, trails.count, sizeof *ranked);
    if (pm_arena_failed(record->arena)) return NULL;
    for (size_t i = 0; i < trails.count; i++) ranked[i] = (ranked_trail){trails.items[i], i};
    qsort(ranked, trails.count, sizeof *ranked, compare_trails);

    pm_arena *arena = pm_arena_new();
    pm_result *result = pm_arena_alloc(arena, 1, sizeof *result);
    pm_error *errors = pm_arena_alloc(arena, trails.count, sizeof *errors);
    for (size_t i = 0; i < trails.count && !pm_arena_failed(arena); i++) {
        errors[i] = make_error(arena, ranked[i].trail, document);
    }
    if (pm_arena_failed(arena)) {
        pm_arena_free(arena);
        return NULL;
    }
    *result = (pm_result){arena, pm_schema_ref(validator->schema), errors, trails.count};
    return result;
}

static pm_result *validate(const pm_validator *validator, const pm_value *instance,
                           const pm_document *document, pm_report *report) {
    const char *file = document ? pm_document_name(document) : NULL;
    pm_verdict verdict = evaluate(validator, instance, file, report);
    if (verdict != PM_INVALID || !validator)
        return verdict == PM_VALID ? (pm_result *)&VALID : NULL;
    explanation record = {.arena = pm_arena_new()};
    pm_result *result = NULL;
    if (explain_instance(&record, validator, instance, report) == PM_OK) {
        result = list_errors(&record, validator, document);
        if (!result) pm_report_no_memory(report);
    }
    pm_arena_free(record.arena);
    return result;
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
