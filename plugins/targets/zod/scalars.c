/* Numbers, strings and listed values. */
#include <math.h>

#include "plugins/targets/zod/zod.h"

enum { LONGEST_INLINE_PATTERN = 40 };

#define SAFE_INTEGER ((INT64_C(1) << 53) - 1)
/* Within this, the tolerance of Zod's multipleOf() is less than one part in any whole divisor. */
#define EXACTLY_DIVISIBLE (INT64_C(1) << 40)

static const pm_constraint *source_of(const pm_form *of, const char *const ids[2]) {
    const pm_constraint *source = pm_shape_source(pm_form_shape(of), ids[0], 0);
    return source ? source : pm_shape_source(pm_form_shape(of), ids[1], 0);
}

/* Declares the loss where JavaScript cannot hold a number that one of `ids` gave. */
static void check_precision(zod_writer *writer, const pm_form *of, const json_t *value,
                            const char *const ids[2]) {
    if (pm_js_holds_exactly(value)) return;
    pm_conversion_loss(pm_types_conversion(writer->plan), source_of(of, ids), PM_EFFECT_CHANGED,
                       "JavaScript cannot tell a number here from its neighbours; "
                       "values are compared after rounding");
}

/* The JavaScript number that is nearest, with all its digits when it is a large integer. A number
 * beyond them all stays as it is, and reads as an infinity. */
static const json_t *nearest_number(pm_arena *arena, const json_t *number) {
    pm_value exact;
    double value = pm_json_as_number(number, &exact) ? pm_number_to_double(&exact) : INFINITY;
    if (isinf(value)) return number;
    if (value > -(double)SAFE_INTEGER && value < (double)SAFE_INTEGER) {
        const json_t *real = pm_arena_keep(arena, json_real(value));
        return real ? real : number;
    }
    const char *digits = pm_arena_printf(arena, "%.0f", value);
    const json_t *whole =
        digits ? pm_arena_keep(arena, pm_json_number(digits, strlen(digits))) : NULL;
    return whole ? whole : number;
}

/* Such a bound says which machine type holds the number, and data often has that very value. */
static bool ends_64_bits(pm_arena *arena, const json_t *number) {
    static const char greatest[] = "18446744073709551615";
    const json_t *unsigned_end = pm_arena_keep(arena, pm_json_number(greatest, strlen(greatest)));
    json_int_t integer = json_integer_value(number);
    return integer == INT64_MIN || integer == INT64_MAX ||
           (unsigned_end && !pm_json_compare(number, unsigned_end));
}

/* The bound for data that has been rounded. Values on both sides of it may round to one number. */
static pm_shape_bound held_bound(zod_writer *writer, const pm_form *of, pm_shape_bound bound,
                                 bool is_max, const char *const ids[2]) {
    if (pm_js_holds_exactly(bound.value)) return bound;
    const json_t *nearest = nearest_number(writer->arena, bound.value);
    int moved = pm_json_compare(nearest, bound.value);
    if (!ends_64_bits(writer->arena, bound.value)) {
        if (moved || json_is_integer(bound.value)) check_precision(writer, of, bound.value, ids);
        if (moved) bound.exclusive = (moved > 0) == is_max;
    } else if (moved) {
        pm_finding finding = {PM_NOTE, .code = "rounded-bound", .constraint = source_of(of, ids)};
        pm_report_add(pm_conversion_report(pm_types_conversion(writer->plan)), &finding,
                      "no JavaScript number has this value; compared with the nearest one");
    }
    return (pm_shape_bound){nearest, bound.exclusive};
}

static bool stays_within(const pm_shape_number *number, int64_t limit) {
    int64_t least = 0;
    int64_t greatest = 0;
    return pm_shape_least_integer(number, &least) && least >= -limit &&
           pm_shape_greatest_integer(number, &greatest) && greatest <= limit;
}

static const expr *add_bound(zod_writer *writer, const pm_form *of, const expr *schema,
                             bool is_max) {
    static const char *const ids[2][2] = {{"minimum", "exclusiveMinimum"},
                                          {"maximum", "exclusiveMaximum"}};
    static const char *const methods[2][2] = {{"min", "gt"}, {"max", "lt"}};
    pm_shape_bound bound =
        is_max ? pm_form_shape_view(of)->number->max : pm_form_shape_view(of)->number->min;
    if (!bound.value) return schema;
    bound = held_bound(writer, of, bound, is_max, ids[is_max]);
    return JS_METHOD(writer->arena, schema, methods[is_max][bound.exclusive],
                     js_value(writer->arena, bound.value));
}

static bool is_one(const json_t *number) {
    return json_is_number(number) && json_number_value(number) == 1;
}

static bool is_unsafe(const json_t *value) {
    pm_value number;
    return value && pm_json_as_number(value, &number) &&
           fabs(pm_number_to_double(&number)) > (double)SAFE_INTEGER;
}

/* Whether its format, a bound, its default or an example is past the safe integers. */
static bool is_wide(const pm_form *integer) {
    const pm_shape *shape = pm_form_shape(integer);
    const pm_shape_number *number = pm_form_shape_view(integer)->number;
    const char *format = json_string_value(pm_shape_annotation(shape, "format"));
    const json_t *examples = pm_shape_annotation(shape, "examples");
    for (size_t i = 0; i < json_array_size(examples); i++) {
        if (is_unsafe(json_array_get(examples, i))) return true;
    }
    return (format && strstr(format, "64")) || is_unsafe(number->min.value) ||
           is_unsafe(number->max.value) || is_unsafe(pm_shape_annotation(shape, "default")) ||
           is_unsafe(pm_shape_annotation(shape, "example"));
}

static const expr *integer_of(zod_writer *writer, const pm_form *of) {
    if (stays_within(pm_form_shape_view(of)->number, SAFE_INTEGER)) return ZOD(writer, "int", NULL);
    if (!pm_types_are_native(writer->plan) || is_wide(of)) return HELPER(writer, "integer", NULL);
    pm_types_loss(writer->plan, pm_form_shape(of), "type", pm_form_effect(of, PM_EFFECT_NARROWED),
                  "z.int() refuses integers past 2^53");
    return ZOD(writer, "int", NULL);
}

const expr *zod_number(zod_writer *writer, const pm_form *of, pm_list *checks) {
    const pm_shape_number *number = pm_form_shape_view(of)->number;
    bool is_whole = !(pm_form_kinds(of) & PM_MASK(PM_FRACTION));
    for (size_t i = 0; i < number->multiple_count; i++) is_whole |= is_one(number->multiples[i]);
    const expr *schema = is_whole ? integer_of(writer, of) : ZOD(writer, "number", NULL);
    schema = add_bound(writer, of, add_bound(writer, of, schema, false), true);
    for (size_t i = 0; i < number->multiple_count; i++) {
        const json_t *divisor = number->multiples[i];
        if (is_one(divisor)) continue;
        check_precision(writer, of, divisor, (const char *const[]){"multipleOf", "multipleOf"});
        const expr *value = js_value(writer->arena, divisor);
        if (is_whole && stays_within(number, EXACTLY_DIVISIBLE) && json_is_integer(divisor) &&
            json_integer_value(divisor) <= EXACTLY_DIVISIBLE) {
            schema = JS_METHOD(writer->arena, schema, "multipleOf", value);
        } else {
            pm_list_push(checks, writer->arena, HELPER(writer, "multipleOf", value));
        }
    }
    return schema;
}

const expr *zod_lengths(zod_writer *writer, const expr *schema, pm_shape_range length) {
    pm_arena *arena = writer->arena;
    if (length.min == length.max) {
        return JS_METHOD(arena, schema, "length", js_count(arena, length.min));
    }
    if (length.min) schema = JS_METHOD(arena, schema, "min", js_count(arena, length.min));
    if (length.max == PM_SHAPE_UNBOUNDED) return schema;
    return JS_METHOD(arena, schema, "max", js_count(arena, length.max));
}

/* The asserted format whose check holds the pattern, or NULL. */
static const char *format_of_pattern(zod_writer *writer, const pm_form *of, pm_text pattern) {
    for (size_t i = 0; i < pm_form_shape_view(of)->format_count; i++) {
        const pm_node *check = pm_constraint_expansion(pm_form_shape_view(of)->formats[i]);
        if (!check) continue;
        const pm_shape_string *string =
            pm_shape_view_of(pm_shape_of(pm_types_shapes(writer->plan), check))->string;
        for (size_t j = 0; j < string->pattern_count; j++) {
            if (!pm_same_text(string->patterns[j], pattern)) continue;
            return json_string_value(pm_constraint_operand(pm_form_shape_view(of)->formats[i]));
        }
    }
    return NULL;
}

/* A format's pattern is long and often repeated, so it gets a name. */
static const expr *named_pattern(zod_writer *writer, pm_text pattern, const char *format) {
    pm_arena *arena = writer->arena;
    const char *name = pm_map_get(writer->patterns, pattern.bytes, pattern.size);
    if (name) return js_name(arena, name);
    name = pm_typescript_constant(writer->plan, format, "pattern");
    pm_map_set(writer->patterns, pattern.bytes, pattern.size, name);
    const pm_doc *left = pm_doc_text(arena, pm_arena_printf(arena, "const %s =", name));
    const pm_doc *right = js_assignment(arena, left, js_regex(arena, pattern));
    pm_list_push(&writer->constants, arena, PM_DOC(arena, right, pm_doc_text(arena, ";")));
    return js_name(arena, name);
}

const expr *zod_string(zod_writer *writer, const pm_form *of) {
    pm_arena *arena = writer->arena;
    const pm_shape_string *string = pm_form_shape_view(of)->string;
    const char *own_format = pm_form_code(of);
    const expr *schema = own_format ? zod_format(writer, own_format) : ZOD(writer, "string", NULL);
    schema = zod_lengths(writer, schema, string->length);
    if (string->length.min > 1 || string->length.max != PM_SHAPE_UNBOUNDED)
        zod_needs(writer, ZOD_CODE_POINTS);
    for (size_t i = 0; i < string->pattern_count; i++) {
        pm_text pattern = string->patterns[i];
        const char *format = format_of_pattern(writer, of, pattern);
        if (format && own_format) continue;
        const char *message = format ? pm_arena_printf(arena, "Invalid %s", format) : NULL;
        const expr *regex = format && pattern.size > LONGEST_INLINE_PATTERN
                                ? named_pattern(writer, pattern, format)
                                : js_regex(arena, pattern);
        schema = JS_METHOD(arena, schema, "regex", regex,
                           message ? js_string(arena, text_of(message)) : NULL);
    }
    return schema;
}

/* NULL unless the schema gives its values names. */
static const expr *named_values(zod_writer *writer, const pm_form *of) {
    const char *const *names = pm_typescript_value_names(of);
    const pm_shape_view *view = pm_form_shape_view(of);
    pm_list entries = {0};
    for (size_t i = 0; names && i < view->value_count; i++) {
        if (!names[i]) continue;
        const expr *value = js_value(writer->arena, view->values[i]);
        pm_list_push(&entries, writer->arena, js_property(writer->arena, text_of(names[i]), value));
    }
    return names ? ZOD(writer, "enum", js_object(writer->arena, &entries)) : NULL;
}

bool zod_is_string_enum(const pm_form *of) {
    const pm_shape_view *view = pm_form_shape_view(of);
    size_t strings = 0;
    for (size_t i = 0; pm_form_kind_of(of) == PM_FORM_ENUM && i < view->value_count; i++) {
        if (json_is_null(view->values[i])) continue;
        /* z.enum() keeps its values as the keys of an object. */
        if (!pm_json_is_string(view->values[i]) ||
            pm_same_text(pm_string_text(view->values[i]), text_of("__proto__")))
            return false;
        strings++;
    }
    return strings > 1;
}

const expr *zod_values(zod_writer *writer, const pm_form *of) {
    pm_arena *arena = writer->arena;
    const pm_shape_view *view = pm_form_shape_view(of);
    bool is_deep = view->kinds & (PM_MASK(PM_ARRAY) | PM_MASK(PM_OBJECT));
    pm_list values = {0};
    bool has_null = false;
    for (size_t i = 0; i < view->value_count; i++) {
        const json_t *value = view->values[i];
        check_precision(writer, of, value, (const char *const[]){"const", "enum"});
        has_null |= json_is_null(value);
        if (!json_is_null(value)) pm_list_push(&values, arena, js_value(arena, value));
    }
    if (!values.count) return ZOD(writer, "null", NULL);
    const expr *schema = pm_types_are_native(writer->plan) ? named_values(writer, of) : NULL;
    if (schema) return has_null ? JS_METHOD(arena, schema, "nullable", NULL) : schema;
    if (is_deep) {
        schema = js_apply(arena, NULL, pm_code_support_need(writer->helpers, "deepLiteral"),
                          (const expr *const *)values.items, values.count);
    } else if (values.count == 1) {
        schema = ZOD(writer, "literal", values.items[0]);
    } else {
        schema = ZOD(writer, zod_is_string_enum(of) ? "enum" : "literal", js_array(arena, &values));
    }
    return has_null ? JS_METHOD(arena, schema, "nullable", NULL) : schema;
}
