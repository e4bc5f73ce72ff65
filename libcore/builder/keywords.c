/* The functions that make specs. Each only spells keywords; import checks their values, and the
 * plugins say what they mean. */
#include <pmconv/json.h>
#include <pmconv/schema.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "libcore/builder/spec.h"
#include "libcore/support/text.h"

static pm_builder *builder_of(const pm_spec *spec) { return spec ? spec->builder : NULL; }

static pm_text name_in(const pm_spec *spec, const char *name) {
    const char *copy = builder_copy(builder_of(spec), name);
    return copy ? text_of(copy) : (pm_text){0};
}

/* A step that sets a keyword to `value`, which is taken. */
static pm_spec setting(const pm_spec *spec, const char *keyword, json_t *value) {
    if (!spec) json_decref(value);
    return (pm_spec){.kind = STEP_OPERAND,
                     .keyword = keyword,
                     .operand = spec ? pm_arena_keep(spec->builder->arena, value) : NULL};
}

const pm_spec *spec_set(const pm_spec *spec, const char *keyword, json_t *value) {
    return spec_extend(spec, setting(spec, keyword, value));
}

static const pm_spec *continue_with(const pm_spec *spec, pm_spec step) {
    step.continues = true;
    return spec_extend(spec, step);
}

static pm_spec nesting(step_kind kind, const char *keyword, const pm_spec *const *children,
                       size_t count) {
    return (pm_spec){.kind = kind, .keyword = keyword, .children = children, .child_count = count};
}

/* Jansson gives NULL both for bad UTF-8 and for want of memory; the first is found on import. */
static json_t *string_in(const pm_spec *spec, const char *text) {
    return name_in(spec, text).bytes ? json_string_nocheck(text) : NULL;
}

json_t *unsigned_number(uint64_t value) {
    char digits[24];
    return pm_json_number(digits, (size_t)snprintf(digits, sizeof digits, "%" PRIu64, value));
}

static const pm_spec *set_number(const pm_spec *spec, const char *keyword, long double number) {
    if (!isfinite((double)number)) {
        return builder_fail(builder_of(spec), "bad-argument", "\"%s\" needs a finite number",
                            keyword);
    }
    if (number >= 0 && number < 0x1p64L && number == (uint64_t)number) {
        return spec_set(spec, keyword, unsigned_number((uint64_t)number));
    }
    bool is_integer = number < 0 && number >= -0x1p63L && number == (int64_t)number;
    return spec_set(spec, keyword,
                    is_integer ? json_integer((int64_t)number) : json_real((double)number));
}

const pm_spec *pm_with(const pm_spec *spec, const char *keyword, json_t *value) {
    keyword = builder_copy(builder_of(spec), keyword);
    if (keyword && !value) {
        return builder_fail(builder_of(spec), "bad-argument", "the value for \"%s\" is NULL",
                            keyword);
    }
    return spec_set(spec, keyword, value);
}

const pm_spec *pm_with_spec(const pm_spec *spec, const char *keyword, const pm_spec *value) {
    keyword = builder_copy(builder_of(spec), keyword);
    return spec_extend(spec, nesting(STEP_SUBSCHEMA, keyword, &value, 1));
}

/* --- Starting a spec */

const pm_spec *pm_any(pm_builder *builder) { return builder ? builder->start : NULL; }

const pm_spec *pm_never(pm_builder *builder) {
    return spec_extend(pm_any(builder), (pm_spec){.kind = STEP_NEVER});
}

static const pm_spec *typed(pm_builder *builder, const char *type, unsigned kinds) {
    pm_spec step = setting(pm_any(builder), "type", json_string(type));
    step.kinds = kinds;
    return spec_extend(pm_any(builder), step);
}

const pm_spec *pm_null(pm_builder *builder) { return typed(builder, "null", PM_MASK(PM_NULL)); }

const pm_spec *pm_boolean(pm_builder *builder) {
    return typed(builder, "boolean", PM_MASK(PM_BOOLEAN));
}

const pm_spec *pm_integer(pm_builder *builder) {
    return typed(builder, "integer", PM_MASK_INTEGERS);
}

const pm_spec *pm_number(pm_builder *builder) { return typed(builder, "number", PM_MASK_NUMBERS); }

const pm_spec *pm_string(pm_builder *builder) {
    return typed(builder, "string", PM_MASK(PM_STRING));
}

const pm_spec *pm_object(pm_builder *builder) {
    return typed(builder, "object", PM_MASK(PM_OBJECT));
}

const pm_spec *pm_array(const pm_spec *items) {
    const pm_spec *array = typed(builder_of(items), "array", PM_MASK(PM_ARRAY));
    return continue_with(array, nesting(STEP_SUBSCHEMA, "items", &items, 1));
}

const pm_spec *pm_tuple(pm_builder *builder, const pm_spec *const *items, size_t count) {
    const pm_spec *tuple = typed(builder, "array", PM_MASK(PM_ARRAY));
    if (count) {
        tuple = continue_with(tuple, nesting(STEP_SUBSCHEMAS, "prefixItems", items, count));
        tuple = continue_with(tuple, setting(tuple, "minItems", unsigned_number(count)));
    }
    return continue_with(tuple, setting(tuple, "items", json_false()));
}

const pm_spec *pm_constant(pm_builder *builder, json_t *value) {
    return pm_with(pm_any(builder), "const", value);
}

const pm_spec *pm_embed(pm_builder *builder, const pm_schema *schema) {
    if (builder && schema && !pm_schema_is_collection(schema)) {
        return builder_embed(builder, pm_schema_root(schema));
    }
    return builder_fail(builder, "bad-argument", "pm_embed was given %s",
                        schema ? "a collection of schemas; use pm_define_all" : "NULL");
}

const pm_spec *pm_one_of(pm_builder *builder, const pm_spec *const *specs, size_t count) {
    if (!count) return pm_never(builder);
    return spec_extend(pm_any(builder), nesting(STEP_SUBSCHEMAS, "oneOf", specs, count));
}

const pm_spec *pm_any_of(pm_builder *builder, const pm_spec *const *specs, size_t count) {
    if (!count) return pm_never(builder);
    return spec_extend(pm_any(builder), nesting(STEP_SUBSCHEMAS, "anyOf", specs, count));
}

const pm_spec *pm_all_of(pm_builder *builder, const pm_spec *const *specs, size_t count) {
    if (!count) return pm_any(builder);
    return spec_extend(pm_any(builder), nesting(STEP_SUBSCHEMAS, "allOf", specs, count));
}

const pm_spec *pm_not(const pm_spec *spec) {
    return pm_with_spec(pm_any(builder_of(spec)), "not", spec);
}

const pm_spec *pm_nullable(const pm_spec *spec) {
    if (!spec) return NULL;
    pm_spec step = nesting(STEP_SUBSCHEMAS, "anyOf", PM_SPECS(spec, pm_null(spec->builder)));
    step.kinds = spec->kinds | PM_MASK(PM_NULL);
    return spec_extend(pm_any(spec->builder), step);
}

/* --- Strings */

const pm_spec *pm_min_length(const pm_spec *spec, size_t length) {
    return spec_set(spec, "minLength", unsigned_number(length));
}

const pm_spec *pm_max_length(const pm_spec *spec, size_t length) {
    return spec_set(spec, "maxLength", unsigned_number(length));
}

const pm_spec *pm_matching(const pm_spec *spec, const char *pattern) {
    return spec_set(spec, "pattern", string_in(spec, pattern));
}

const pm_spec *pm_formatted(const pm_spec *spec, const char *format) {
    if (format && !strcmp(format, "url")) format = "uri";
    if (format && !strcmp(format, "datetime")) format = "date-time";
    return spec_set(spec, "format", string_in(spec, format));
}

const pm_spec *pm_among(const pm_spec *spec, const char *const *values, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count && list; i++) {
        if (json_array_append_new(list, string_in(spec, values ? values[i] : NULL)) == 0) continue;
        json_decref(list);
        list = NULL;
    }
    return spec_set(spec, "enum", list);
}

/* --- Numbers */

const pm_spec *pm_minimum(const pm_spec *spec, long double bound) {
    return set_number(spec, "minimum", bound);
}

const pm_spec *pm_maximum(const pm_spec *spec, long double bound) {
    return set_number(spec, "maximum", bound);
}

const pm_spec *pm_above(const pm_spec *spec, long double bound) {
    return set_number(spec, "exclusiveMinimum", bound);
}

const pm_spec *pm_below(const pm_spec *spec, long double bound) {
    return set_number(spec, "exclusiveMaximum", bound);
}

const pm_spec *pm_multiple_of(const pm_spec *spec, long double divisor) {
    return set_number(spec, "multipleOf", divisor);
}

const pm_spec *pm_positive(const pm_spec *spec) { return pm_above(spec, 0); }

const pm_spec *pm_non_negative(const pm_spec *spec) { return pm_minimum(spec, 0); }

const pm_spec *pm_negative(const pm_spec *spec) { return pm_below(spec, 0); }

/* --- Objects and arrays */

static const pm_spec *field(const pm_spec *spec, const char *name, const pm_spec *value,
                            bool is_required) {
    pm_spec step = nesting(STEP_FIELD, NULL, &value, 1);
    step.name = name_in(spec, name);
    step.is_required = is_required;
    return spec_extend(spec, step);
}

const pm_spec *pm_required(const pm_spec *spec, const char *name, const pm_spec *value) {
    return field(spec, name, value, true);
}

const pm_spec *pm_optional(const pm_spec *spec, const char *name, const pm_spec *value) {
    return field(spec, name, value, false);
}

const pm_spec *pm_others(const pm_spec *spec, const pm_spec *value) {
    return pm_with_spec(spec, "additionalProperties", value);
}

const pm_spec *pm_closed(const pm_spec *spec) {
    return spec_set(spec, "additionalProperties", json_false());
}

const pm_spec *pm_min_items(const pm_spec *spec, size_t count) {
    return spec_set(spec, "minItems", unsigned_number(count));
}

const pm_spec *pm_max_items(const pm_spec *spec, size_t count) {
    return spec_set(spec, "maxItems", unsigned_number(count));
}

const pm_spec *pm_unique(const pm_spec *spec) { return spec_set(spec, "uniqueItems", json_true()); }

/* --- Any type */

const pm_spec *pm_when(const pm_spec *spec, const pm_spec *condition, const pm_spec *then,
                       const pm_spec *otherwise) {
    return spec_extend(spec, nesting(STEP_CONDITIONAL, NULL, PM_SPECS(condition, then, otherwise)));
}

const pm_spec *pm_title(const pm_spec *spec, const char *title) {
    return spec_set(spec, "title", string_in(spec, title));
}

const pm_spec *pm_description(const pm_spec *spec, const char *description) {
    return spec_set(spec, "description", string_in(spec, description));
}

const pm_spec *pm_custom(const pm_spec *spec, const char *code, pm_predicate *predicate,
                         void *data) {
    if (!predicate) {
        return builder_fail(builder_of(spec), "bad-argument", "pm_custom was given no predicate");
    }
    pm_spec step = {
        .kind = STEP_CUSTOM, .name = name_in(spec, code), .predicate = predicate, .data = data};
    return spec_extend(spec, step);
}
