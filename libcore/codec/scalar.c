/* The table of built-in types, and the two that are neither numbers nor strings. */
#include "libcore/codec/scalar.h"

#include <pmconv/json.h>

const char MISFIT[] = "the value does not fit its C type";

static const pm_spec *bool_spec(pm_builder *builder, size_t size) {
    (void)size;
    return pm_boolean(builder);
}

static const char *read_bool(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)size, (void)arena;
    *(bool *)to = value->as.boolean;
    return NULL;
}

static const char *write_bool(pm_buffer *out, const void *from, size_t size) {
    (void)size;
    pm_buffer_puts(out, *(const bool *)from ? "true" : "false");
    return NULL;
}

static const scalar BOOL_SCALAR = {PM_MASK(PM_BOOLEAN), bool_spec, read_bool, write_bool};

static const pm_spec *raw_spec(pm_builder *builder, size_t size) {
    (void)size;
    return pm_any(builder);
}

static const char *read_raw(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)size;
    *(pm_raw_json *)to = pm_arena_keep(arena, pm_value_to_json(value));
    return NULL;
}

static const char *write_raw(pm_buffer *out, const void *from, size_t size) {
    (void)size;
    const json_t *value = *(const pm_raw_json *)from;
    if (!value) return "the raw JSON is NULL";
    pm_json_write(out, value, PM_LAYOUT_COMPACT);
    return NULL;
}

static const scalar RAW_SCALAR = {PM_MASK_ALL, raw_spec, read_raw, write_raw};

const scalar *scalar_of(pm_type_kind_ kind) {
    static const scalar *const SCALARS[] = {
        [PM_TYPE_BOOL_] = &BOOL_SCALAR,           [PM_TYPE_SIGNED_] = &SIGNED_SCALAR,
        [PM_TYPE_UNSIGNED_] = &UNSIGNED_SCALAR,   [PM_TYPE_FLOAT_] = &FLOAT_SCALAR,
        [PM_TYPE_DOUBLE_] = &DOUBLE_SCALAR,       [PM_TYPE_DECIMAL_] = &DECIMAL_SCALAR,
        [PM_TYPE_TEXT_] = &TEXT_SCALAR,           [PM_TYPE_CSTRING_] = &CSTRING_SCALAR,
        [PM_TYPE_CHARACTER_] = &CHARACTER_SCALAR, [PM_TYPE_UUID_] = &UUID_SCALAR,
        [PM_TYPE_DATE_TIME_] = &DATE_TIME_SCALAR, [PM_TYPE_DURATION_] = &DURATION_SCALAR,
        [PM_TYPE_RAW_JSON_] = &RAW_SCALAR};
    return SCALARS[kind];
}
