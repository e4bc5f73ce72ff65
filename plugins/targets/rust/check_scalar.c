/* Tests of listed values, numbers and strings. */
#include <inttypes.h>
#include <stdlib.h>

#include "plugins/targets/rust/check.h"
#include "plugins/targets/rust/plan.h"

/* Ten times a remainder has to fit in a u128. */
enum { MOST_DIVISOR_DIGITS = 37, WIDEST_ALTERNATIVES = 52, LONGEST_QUOTED_PATTERN = 48 };

#define EXACT_IN_FLOAT 0x1p53

static const rust_plain *plain_of(subject on) {
    return on.typed && on.typed->kind == RUST_PLAIN ? on.typed->plain : NULL;
}

static const char *number_text(rust_module *module, const json_t *number) {
    pm_buffer text = {0};
    pm_json_write(&text, number, PM_LAYOUT_COMPACT);
    return rust_keep(module, &text);
}

static double magnitude(const json_t *number) {
    double value = json_number_value(number);
    return value < 0 ? -value : value;
}

/* --- Listed values */

static const test *is_string_among(rust_module *module, subject on, pm_buffer *literals,
                                   size_t count) {
    const char *listed = rust_keep(module, literals);
    bool is_typed = plain_of(on) == &RUST_STRING;
    if (count == 1 && strcmp(listed, "\"\""))
        return test_compare(module, is_typed ? "value" : on.json, "==", listed);
    return test_atom(
        module, is_typed ? rust_format(module, "matches!(value.as_str(), %s)", listed)
                         : rust_format(module, "matches!(%s.as_str(), Some(%s))", on.json, listed));
}

static const test *is_value(rust_module *module, subject on, const json_t *value) {
    if (json_is_null(value)) return test_atom(module, rust_format(module, "%s.is_null()", on.json));
    if (json_is_boolean(value)) {
        return test_compare(module, rust_format(module, "%s.as_bool()", on.json),
                            "==", json_is_true(value) ? "Some(true)" : "Some(false)");
    }
    if (json_is_number(value) && magnitude(value) < EXACT_IN_FLOAT) {
        return test_compare(module, rust_format(module, "%s.as_f64()", on.json),
                            "==", rust_format(module, "Some(%s)", spell_float(module, value)));
    }
    return test_atom(module, rust_format(module, USE "equals(%s, %s)", on.borrowed_json,
                                         spell_json(module, value)));
}

const test *check_values(rust_module *module, const pm_shape *of, subject on) {
    const pm_shape_view *view = pm_shape_view_of(of);
    pm_list tests = {0};
    pm_buffer literals = {0};
    size_t count = 0;
    for (size_t i = 0; i < view->value_count; i++) {
        const json_t *value = view->values[i];
        if (!(PM_MASK(pm_json_kind(value)) & on.kinds) || !rust_holds(module, value, of)) continue;
        if (!pm_json_is_string(value)) {
            pm_list_push(&tests, module->arena, is_value(module, on, value));
            continue;
        }
        const char *literal = spell_string(module, pm_string_text(value));
        if (count && literals.size + strlen(literal) > WIDEST_ALTERNATIVES) {
            pm_list_push(&tests, module->arena, is_string_among(module, on, &literals, count));
            count = 0;
        }
        pm_buffer_printf(&literals, "%s%s", count++ ? " | " : "", literal);
    }
    if (count) pm_list_push(&tests, module->arena, is_string_among(module, on, &literals, count));
    return test_any(module, &tests);
}

/* --- Numbers */

static const test *within_number(rust_module *module, subject on, const char *method,
                                 const test *body) {
    if (plain_of(on) && on.is_guaranteed) return body;
    return test_within(module, rust_format(module, "%s.%s()", on.json, method), "number", body,
                       false);
}

/* The digits of a bound that is too large for an f64 to tell from its neighbours, else NULL. */
static const char *wide_literal(rust_module *module, const json_t *bound) {
    if (json_is_number(bound) && magnitude(bound) < EXACT_IN_FLOAT) return NULL;
    if (json_is_real(bound)) {
        return magnitude(bound) < 1e30 ? rust_format(module, "%.0f", json_real_value(bound)) : NULL;
    }
    const char *text = number_text(module, bound);
    return pm_json_kind(bound) == PM_INTEGER && strlen(text) < 30 ? text : NULL;
}

static const test *bound_test(rust_module *module, const pm_shape *of, subject on, bool is_max) {
    const pm_shape_number *number = pm_shape_view_of(of)->number;
    pm_shape_bound bound = is_max ? number->max : number->min;
    const rust_plain *holder = on.is_guaranteed ? plain_of(on) : NULL;
    const char *sign = is_max ? bound.exclusive ? "<" : "<=" : bound.exclusive ? ">" : ">=";
    if (!rust_holds(module, bound.value, of)) {
        return (*number_text(module, bound.value) == '-') == is_max
                   ? within_number(module, on, "as_f64", &TEST_FALSE)
                   : &TEST_TRUE;
    }
    const char *whole = !holder            ? USE "as_wide(number)"
                        : holder->greatest ? "value"
                                           : USE "as_wide(&value)";
    int64_t end = 0;
    if (holder && holder != &RUST_FLOAT && holder != &RUST_NUMBER &&
        (is_max ? pm_shape_greatest_integer(number, &end) : pm_shape_least_integer(number, &end))) {
        bool is_only =
            holder->greatest && (is_max ? end == holder->least : (uint64_t)end == holder->greatest);
        return test_compare(module, whole,
                            is_only  ? "=="
                            : is_max ? "<="
                                     : ">=",
                            rust_format(module, "%" PRId64, end));
    }
    const char *wide = holder == &RUST_FLOAT ? NULL : wide_literal(module, bound.value);
    if (holder && holder->greatest) whole = "i128::from(value)";
    if (wide)
        return within_number(module, on, "as_number", test_compare(module, whole, sign, wide));
    const char *rounded = !holder                 ? "number"
                          : holder == &RUST_FLOAT ? "value"
                          : holder->greatest      ? "(value as f64)"
                                                  : USE "as_float(&value)";
    return within_number(module, on, "as_f64",
                         test_compare(module, rounded, sign, spell_float(module, bound.value)));
}

static const test *divisor_test(rust_module *module, const pm_shape *of, subject on,
                                const json_t *divisor) {
    const char *text = number_text(module, divisor);
    size_t mantissa = strcspn(text, "eE");
    const char *point = memchr(text, '.', mantissa);
    long long power = text[mantissa] ? strtoll(text + mantissa + 1, NULL, 10) : 0;
    pm_buffer digits = {0};
    for (const char *at = text; at < text + mantissa; at++) {
        if (at != point && (digits.size || *at != '0')) pm_buffer_append(&digits, at, 1);
    }
    bool is_held = power > INT32_MIN && power < INT32_MAX;
    if (is_held && point) power -= text + mantissa - point - 1;
    for (; is_held && digits.size && digits.bytes[digits.size - 1] == '0'; power++) {
        pm_buffer_truncate(&digits, digits.size - 1);
    }
    const char *kept = rust_keep(module, &digits);
    if (!is_held || strlen(kept) > MOST_DIVISOR_DIGITS) {
        rust_loss(module, of, (const char *const[]){"multipleOf", NULL}, PM_EFFECT_CHANGED,
                  "the divisor is beyond what generated code computes with; left out");
        return &TEST_TRUE;
    }
    const char *argument = plain_of(on) && on.is_guaranteed ? "&value" : "number";
    const char *call = rust_format(module, USE "is_multiple(%s, %s, %lld)", argument, kept, power);
    return within_number(module, on, "as_number", test_atom(module, call));
}

void check_number(rust_writer *writer, const pm_shape *of, subject on, pm_list *checks) {
    static const char *const words[2][2] = {{"at least", "more than"}, {"at most", "less than"}};
    rust_module *module = writer->module;
    const pm_shape_view *view = pm_shape_view_of(of);
    const rust_plain *holder = on.is_guaranteed ? plain_of(on) : NULL;
    for (int is_max = 0; is_max < 2; is_max++) {
        if (!plan_bound_matters(view, holder, is_max)) continue;
        pm_shape_bound bound = is_max ? view->number->max : view->number->min;
        check_add(writer, checks, bound_test(module, of, on, is_max),
                  rust_format(module, "be %s %.40s", words[is_max][bound.exclusive],
                              number_text(module, bound.value)));
    }
    for (size_t i = 0; i < view->number->multiple_count; i++) {
        const json_t *divisor = view->number->multiples[i];
        if (!plan_divisor_matters(divisor, holder)) continue;
        check_add(writer, checks, divisor_test(module, of, on, divisor),
                  rust_format(module, "be a multiple of %.40s", number_text(module, divisor)));
    }
}

/* --- Counts */

/* Nothing in memory has 2^31 parts on every platform, and a larger literal may not compile. */
static const char *count_text(rust_module *module, uint64_t count) {
    return count > UINT32_MAX ? "usize::MAX - 1" : rust_format(module, "%" PRIu64, count);
}

const test *check_range(rust_module *module, const char *counted, const char *collection,
                        pm_shape_range range) {
    bool has_max = range.max != PM_SHAPE_UNBOUNDED;
    if (range.min > range.max) return &TEST_FALSE;
    if (!range.min && !has_max) return &TEST_TRUE;
    if (collection && (!range.max || (range.min == 1 && !has_max))) {
        const test *is_empty = test_atom(module, rust_format(module, "%s.is_empty()", collection));
        return range.max ? test_not(module, is_empty) : is_empty;
    }
    const char *min = count_text(module, range.min);
    const char *max = count_text(module, range.max);
    if (!has_max) return test_compare(module, counted, ">=", min);
    if (range.min == range.max) return test_compare(module, counted, "==", min);
    if (!range.min) return test_compare(module, counted, "<=", max);
    return test_atom(module, rust_format(module, "(%s..=%s).contains(&%s)", min, max, counted));
}

const char *range_demand(rust_module *module, pm_shape_range range, const char *unit) {
    bool has_max = range.max != PM_SHAPE_UNBOUNDED;
    uint64_t last = has_max ? range.max : range.min;
    const char *words = !has_max                 ? "at least"
                        : range.min == range.max ? "exactly"
                        : !range.min             ? "at most"
                                                 : rust_format(module, "%" PRIu64 " to", range.min);
    return rust_format(module, "have %s %" PRIu64 " %s%s", words, last, unit, last == 1 ? "" : "s");
}

/* --- Strings */

static const test *within_string(rust_module *module, subject on, const test *body) {
    if (plain_of(on) == &RUST_STRING) return body;
    return test_within(module, rust_format(module, "%s.as_str()", on.json), "text", body,
                       on.is_required);
}

void check_string(rust_writer *writer, const pm_shape_string *string, subject on, pm_list *checks) {
    rust_module *module = writer->module;
    bool is_typed = plain_of(on) == &RUST_STRING;
    const char *text = is_typed ? "value" : "text";
    const test *length =
        check_range(module, rust_format(module, "%s.chars().count()", text), text, string->length);
    if (length != &TEST_TRUE) {
        check_add(writer, checks, within_string(module, on, length),
                  range_demand(module, string->length, "character"));
    }
    for (size_t i = 0; i < string->pattern_count; i++) {
        pm_text pattern = string->patterns[i];
        const test *matches = check_pattern(writer, pattern, is_typed ? "&value" : "text");
        bool is_quoted = pattern.size <= LONGEST_QUOTED_PATTERN;
        check_add(writer, checks, within_string(module, on, matches),
                  is_quoted ? rust_format(module, "match %.*s", (int)pattern.size, pattern.bytes)
                            : "match its pattern");
    }
}
