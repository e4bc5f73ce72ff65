/* The kit's guards as Rust tests. No test can panic, whatever value it meets. */
#include <inttypes.h>

#include "plugins/targets/rust/rust.h"

enum { MOST_TESTED_MEMBERS = 8 };
enum { WIDEST_ALTERNATIVES = 52, MOST_MATCHED_VARIANTS = 4, MOST_SEARCHED_VARIANTS = 512 };

#define EXACT_IN_FLOAT 0x1p53

static const subject ANY_VALUE = {"value", "value"};
static const subject KEY = {"key", "key", .is_text = true};

/* --- Tests of a struct's fields */

static const pm_use *field_of(const pm_form *form, pm_text name) {
    for (size_t i = 0; is_kind(form, PM_FORM_RECORD) && i < pm_form_use_count(form); i++) {
        const pm_use *field = pm_form_use(form, i);
        if (!pm_use_is(field, PM_USE_REST) && pm_same_text(pm_use_key(field), name)) return field;
    }
    return NULL;
}

/* The enum of a field that a guard compares with a few values, or NULL. */
static const pm_form *compared_enum(const rust_writer *writer, const pm_guard *member,
                                    const pm_form *record) {
    const pm_use *field = field_of(record, pm_guard_text(member));
    const pm_form *held = field ? resolved(writer, pm_use_form(field)) : NULL;
    const pm_guard *among = pm_guard_operand(member, 0);
    bool is_few =
        pm_guard_kind_of(among) == PM_GUARD_AMONG && !pm_guard_value(among, MOST_MATCHED_VARIANTS);
    return is_few && is_kind(held, PM_FORM_ENUM) &&
                   pm_form_use_count(held) <= MOST_SEARCHED_VARIANTS
               ? held
               : NULL;
}

static const test *test_variant(rust_writer *writer, const pm_guard *member,
                                const pm_form *record) {
    const pm_use *field = field_of(record, pm_guard_text(member));
    const pm_form *held = compared_enum(writer, member, record);
    pm_buffer variants = {0};
    const json_t *value = NULL;
    for (size_t i = 0; (value = pm_guard_value(pm_guard_operand(member, 0), i)); i++) {
        for (size_t j = 0; j < pm_form_use_count(held); j++) {
            if (!pm_json_equal(pm_use_value(pm_form_use(held, j), 0), value)) continue;
            pm_buffer_printf(&variants, "%s%s::%s", variants.size ? " | " : "", pm_form_name(held),
                             pm_use_name(pm_form_use(held, j)));
        }
    }
    const char *listed = keep(writer, &variants);
    if (!*listed) return &TEST_FALSE;
    if (pm_use_is(field, PM_USE_OPTIONAL)) listed = say(writer, "Some(%s)", listed);
    return test_atom(writer->plan,
                     say(writer, "matches!(value.%s, %s)", pm_use_name(field), listed));
}

bool can_test_typed(rust_writer *writer, const pm_guard *guard, const pm_form *form) {
    pm_guard_kind kind = pm_guard_kind_of(guard);
    pm_form_kind held = pm_form_kind_of(form);
    for (size_t i = 0; kind <= PM_GUARD_IF && pm_guard_operand(guard, i); i++) {
        if (!can_test_typed(writer, pm_guard_operand(guard, i), form)) return false;
    }
    switch (kind) {
    case PM_GUARD_AMONG:
    case PM_GUARD_PATTERN: return held == PM_FORM_STRING;
    case PM_GUARD_AT_LEAST:
    case PM_GUARD_ABOVE:
    case PM_GUARD_AT_MOST:
    case PM_GUARD_BELOW:
    case PM_GUARD_MULTIPLE: return held == PM_FORM_INTEGER || held == PM_FORM_NUMBER;
    case PM_GUARD_COUNT:
        return held == PM_FORM_STRING || held == PM_FORM_LIST || held == PM_FORM_MAP;
    case PM_GUARD_UNIQUE:
        return (held == PM_FORM_LIST || held == PM_FORM_ARRAY) &&
               has_trait(writer, form, RUST_FAITHFUL);
    case PM_GUARD_HAS: return field_of(form, pm_guard_text(guard));
    case PM_GUARD_MEMBER: return compared_enum(writer, guard, form);
    default: return kind <= PM_GUARD_IF;
    }
}

/* --- Leaves */

static const test *test_kind(rust_writer *writer, unsigned kinds, subject on) {
    if (kinds == PM_MASK_INTEGERS)
        return test_function(writer->plan, USE "is_integer", on.borrowed);
    const char *name = kinds == PM_MASK(PM_OBJECT)    ? "object"
                       : kinds == PM_MASK(PM_ARRAY)   ? "array"
                       : kinds == PM_MASK(PM_STRING)  ? "string"
                       : kinds == PM_MASK(PM_BOOLEAN) ? "boolean"
                       : kinds == PM_MASK(PM_NULL)    ? "null"
                                                      : "number";
    return test_atom(writer->plan, say(writer, "%s.is_%s()", on.place, name));
}

static const test *is_string_among(rust_writer *writer, subject on, pm_buffer *literals,
                                   size_t count) {
    const char *listed = keep(writer, literals);
    if (count == 1 && strcmp(listed, "\"\""))
        return test_compare(writer->plan, on.place, "==", listed);
    const char *text = on.typed ? "value.as_str()" : on.place;
    return test_atom(writer->plan,
                     on.is_text ? say(writer, "matches!(%s, %s)", text, listed)
                                : say(writer, "matches!(%s.as_str(), Some(%s))", text, listed));
}

static const test *is_value(rust_writer *writer, subject on, const json_t *value) {
    pm_types *plan = writer->plan;
    double number = json_number_value(value);
    if (json_is_null(value)) return test_kind(writer, PM_MASK(PM_NULL), on);
    if (json_is_boolean(value)) {
        return test_compare(plan, say(writer, "%s.as_bool()", on.place),
                            "==", json_is_true(value) ? "Some(true)" : "Some(false)");
    }
    if (json_is_number(value) && number < EXACT_IN_FLOAT && number > -EXACT_IN_FLOAT) {
        return test_compare(plan, say(writer, "%s.as_f64()", on.place),
                            "==", say(writer, "Some(%s)", spell_float(writer, value)));
    }
    return test_atom(plan,
                     say(writer, USE "equals(%s, %s)", on.borrowed, spell_json(writer, value)));
}

static const test *test_among(rust_writer *writer, const pm_guard *guard, subject on) {
    pm_list tests = {0};
    pm_buffer literals = {0};
    size_t count = 0;
    const json_t *value = NULL;
    for (size_t i = 0; (value = pm_guard_value(guard, i)); i++) {
        if (!pm_json_is_string(value)) {
            pm_list_push(&tests, writer->arena, is_value(writer, on, value));
            continue;
        }
        const char *literal = spell_string(writer, pm_string_text(value));
        if (count && literals.size + strlen(literal) > WIDEST_ALTERNATIVES) {
            pm_list_push(&tests, writer->arena, is_string_among(writer, on, &literals, count));
            count = 0;
        }
        pm_buffer_printf(&literals, "%s%s", count++ ? " | " : "", literal);
    }
    if (count) pm_list_push(&tests, writer->arena, is_string_among(writer, on, &literals, count));
    return test_any(writer->plan, &tests);
}

/* Nothing in memory has 2^31 parts on every platform, and a larger literal may not compile. */
static const char *count_text(rust_writer *writer, uint64_t count) {
    return count > UINT32_MAX ? "usize::MAX - 1" : say(writer, "%" PRIu64, count);
}

static const test *test_range(rust_writer *writer, const char *counted, pm_shape_range range) {
    const char *min = count_text(writer, range.min);
    const char *max = count_text(writer, range.max);
    if (range.max == PM_SHAPE_UNBOUNDED) return test_compare(writer->plan, counted, ">=", min);
    if (range.min == range.max) return test_compare(writer->plan, counted, "==", min);
    if (!range.min) return test_compare(writer->plan, counted, "<=", max);
    return test_atom(writer->plan, say(writer, "(%s..=%s).contains(&%s)", min, max, counted));
}

static const test *test_count(rust_writer *writer, pm_shape_range range, subject on) {
    if (!on.typed && !on.is_text)
        return test_range(writer, say(writer, USE "count_of(%s)", on.borrowed), range);
    if (!range.max || (range.min == 1 && range.max == PM_SHAPE_UNBOUNDED)) {
        const test *is_empty = test_atom(writer->plan, say(writer, "%s.is_empty()", on.place));
        return range.max ? test_not(writer->plan, is_empty) : is_empty;
    }
    return test_range(writer, say(writer, on.is_text ? "%s.chars().count()" : "%s.len()", on.place),
                      range);
}

/* Reading a definition's type takes no more code, but a function of its own copies nothing. That
 * pays for a small record that a checked type names. Reading a recursive type both for itself and
 * for a check would double at each level. */
static bool is_tested_by_reading(const rust_writer *writer, const pm_form *form) {
    if (!form || writer->is_native || !has_trait(writer, form, RUST_EXACT)) return false;
    bool is_small = is_kind(form, PM_FORM_RECORD) && pm_form_use_count(form) <= MOST_TESTED_MEMBERS;
    return !pm_form_is(form, PM_FORM_ENDLESS) && (writer->writes_helpers || !is_small);
}

/* A function of JSON: a plugin's expression, a format's type, or a shape. */
static const test *test_by_function(rust_writer *writer, const pm_guard *guard, subject on) {
    const pm_form *form = pm_guard_form(guard);
    const char *function = NULL;
    if (pm_guard_kind_of(guard) == PM_GUARD_FORMAT) {
        function = say(writer, USE "accepts::<%s>", pm_guard_text(guard).bytes);
    } else if (is_tested_by_reading(writer, form)) {
        function = say(writer, USE "accepts::<%s>", spell_type(writer, form));
    } else {
        function = pm_guard_name(writer->plan, guard, PM_CODE_SNAKE);
    }
    if (!on.is_text) return test_function(writer->plan, function, on.borrowed);
    return test_atom(writer->plan, say(writer, "%s(&%s.into())", function, on.place));
}

/* --- Parts */

static const test *test_at(rust_writer *writer, const pm_guard *guard, subject on,
                           const char *index) {
    const char *place = say(writer, "%s[%s]", on.place, index);
    const test *made =
        test_guard(writer, pm_guard_operand(guard, 0), (subject){place, say(writer, "&%s", place)});
    /* It is no longer a function of the variable around it. */
    return made->function ? test_pair(writer->plan, made->text, made->negation) : made;
}

static const test *closure(rust_writer *writer, const pm_guard *guard, size_t operand, subject on) {
    return test_as_closure(writer->plan, on.place,
                           test_guard(writer, pm_guard_operand(guard, operand), on));
}

static const test *test_each(rust_writer *writer, const pm_guard *guard, subject on) {
    pm_guard_kind kind = pm_guard_kind_of(guard);
    pm_list arguments = {0};
    pm_list_push(&arguments, writer->arena, test_atom(writer->plan, on.borrowed));
    if (kind == PM_GUARD_ITEMS)
        pm_list_push(&arguments, writer->arena,
                     test_atom(writer->plan, count_text(writer, pm_guard_range(guard).min)));
    bool has_keys = kind == PM_GUARD_MEMBERS || kind == PM_GUARD_NAMES;
    pm_list_push(&arguments, writer->arena, closure(writer, guard, 0, has_keys ? KEY : ANY_VALUE));
    if (kind == PM_GUARD_MEMBERS)
        pm_list_push(&arguments, writer->arena, closure(writer, guard, 1, ANY_VALUE));
    const test *call = test_call(writer->plan,
                                 kind == PM_GUARD_ITEMS     ? USE "all_items("
                                 : kind == PM_GUARD_MEMBERS ? USE "all_members("
                                 : kind == PM_GUARD_NAMES   ? USE "all_keys("
                                                            : USE "count_items(",
                                 arguments, ")");
    return kind == PM_GUARD_CONTAINS ? test_range(writer, call->text, pm_guard_range(guard)) : call;
}

static const test *test_logic(rust_writer *writer, const pm_guard *guard, subject on) {
    pm_list operands = {0};
    for (size_t i = 0; pm_guard_operand(guard, i); i++) {
        pm_list_push(&operands, writer->arena, test_guard(writer, pm_guard_operand(guard, i), on));
    }
    switch (pm_guard_kind_of(guard)) {
    case PM_GUARD_TRUE:
    case PM_GUARD_ALL: return test_all(writer->plan, &operands);
    case PM_GUARD_ONE: return test_call(writer->plan, USE "exactly_one([", operands, "])");
    case PM_GUARD_IF: return test_call(writer->plan, USE "if_then_else(", operands, ")");
    case PM_GUARD_NOT: return test_not(writer->plan, test_any(writer->plan, &operands));
    default: return test_any(writer->plan, &operands);
    }
}

const test *test_guard(rust_writer *writer, const pm_guard *guard, subject on) {
    pm_types *plan = writer->plan;
    if (pm_guard_kind_of(guard) <= PM_GUARD_IF) return test_logic(writer, guard, on);
    const char *text = NULL;
    switch (pm_guard_kind_of(guard)) {
    case PM_GUARD_CALL:
    case PM_GUARD_KEYWORD:
    case PM_GUARD_FORMAT: return test_by_function(writer, guard, on);
    case PM_GUARD_IS: return test_kind(writer, pm_guard_kinds(guard), on);
    case PM_GUARD_AMONG: return test_among(writer, guard, on);
    case PM_GUARD_COUNT: return test_count(writer, pm_guard_range(guard), on);
    case PM_GUARD_PATTERN:
        text = on.is_text ? on.borrowed : say(writer, USE "text_of(%s)", on.borrowed);
        return test_atom(plan, say(writer, "%s.matches(%s)",
                                   pm_guard_name(plan, guard, PM_CODE_UPPER_SNAKE), text));
    case PM_GUARD_UNIQUE:
        text = on.typed ? on.borrowed : say(writer, USE "items_of(%s)", on.borrowed);
        return test_atom(plan, say(writer, USE "all_distinct(%s)", text));
    case PM_GUARD_HAS:
        text =
            on.typed
                ? say(writer, "value.%s", pm_use_name(field_of(on.typed, pm_guard_text(guard))))
                : say(writer, "%s.get(%s)", on.place, spell_string(writer, pm_guard_text(guard)));
        if (on.typed && !pm_use_is(field_of(on.typed, pm_guard_text(guard)), PM_USE_OPTIONAL))
            return &TEST_TRUE;
        return test_pair(plan, say(writer, "%s.is_some()", text),
                         say(writer, "%s.is_none()", text));
    case PM_GUARD_MEMBER:
        if (on.typed) return test_variant(writer, guard, on.typed);
        return test_at(writer, guard, on, spell_string(writer, pm_guard_text(guard)));
    case PM_GUARD_ITEM:
        return test_at(writer, guard, on, count_text(writer, pm_guard_range(guard).min));
    case PM_GUARD_ITEMS:
    case PM_GUARD_CONTAINS:
    case PM_GUARD_MEMBERS:
    case PM_GUARD_NAMES: return test_each(writer, guard, on);
    default: return test_number(writer, guard, on);
    }
}

/* --- Helpers */

void write_helper(rust_writer *writer, const pm_guard *helper) {
    pm_guard_kind kind = pm_guard_kind_of(helper);
    const char *name = pm_guard_name(writer->plan, helper, PM_CODE_SNAKE);
    if (kind == PM_GUARD_PATTERN) {
        const char *left = say(writer, "static %s: " USE "Pattern =", name);
        const char *right = say(writer, "Pattern::new(%s);", spell_pattern(writer, helper));
        write_fitted(writer, say(writer, "%s %s", left, right),
                     say(writer, "%s\n    %s", left, right));
    } else {
        const test *body = kind == PM_GUARD_CALL
                               ? test_guard(writer, pm_guard_operand(helper, 0), ANY_VALUE)
                               : test_atom(writer->plan, pm_guard_text(helper).bytes);
        bool is_constant = body == &TEST_TRUE || body == &TEST_FALSE;
        write_line(writer, "#[allow(clippy::complexity, clippy::style)]" UNFORMATTED);
        write_line(writer, "fn %s(%s: &" USE "Value) -> bool {", name, is_constant ? "_" : "value");
        pm_buffer_puts(&writer->item, "    ");
        test_write(&writer->item, body, 4);
        write_line(writer, "\n}");
    }
    write_end(writer);
}
