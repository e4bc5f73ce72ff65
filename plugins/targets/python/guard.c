/* Guards as Python expressions over parsed JSON. A negation is moved down to the leaves, so that
 * NOT HAS "a" reads `"a" not in value`. */
#include <inttypes.h>

#include "python.h"

enum { LONGEST_TUPLE = 40 };

typedef struct subject {
    const char *code;
    unsigned loops; /* around it, to tell their variables apart */
    bool is_negated;
} subject;

static const char *test(module *self, const pm_guard *guard, subject on);

static subject upright(subject on) { return (subject){on.code, on.loops, false}; }
static const char *negation(subject on) { return on.is_negated ? "not " : ""; }

const char *helper_name(module *self, const pm_guard *helper) {
    bool is_constant = pm_guard_kind_of(helper) == PM_GUARD_PATTERN;
    return TEXT("_%s", pm_guard_name(self->plan, helper,
                                     is_constant ? PM_CODE_UPPER_SNAKE : PM_CODE_SNAKE));
}

/* --- Leaves */

/* NULL for the types that `isinstance` alone cannot tell. */
static const char *class_of(const pm_guard *guard) {
    switch (pm_guard_kind_of(guard) == PM_GUARD_IS ? pm_guard_kinds(guard) : 0) {
    case PM_MASK(PM_BOOLEAN): return "bool";
    case PM_MASK(PM_STRING): return "str";
    case PM_MASK(PM_ARRAY): return "list";
    case PM_MASK(PM_OBJECT): return "dict";
    default: return NULL;
    }
}

static const char *test_type(module *self, const pm_guard *guard, subject on) {
    unsigned kinds = pm_guard_kinds(guard);
    if (class_of(guard))
        return TEXT("%sisinstance(%s, %s)", negation(on), on.code, class_of(guard));
    if (kinds == PM_MASK(PM_NULL)) return TEXT("%s is %sNone", on.code, negation(on));
    const char *function = kinds == PM_MASK_INTEGERS ? integer_test(self) : "_numeric";
    return TEXT("%s%s(%s)", negation(on), function, on.code);
}

static const char *test_values(module *self, const pm_guard *guard, subject on) {
    pm_buffer list = {0};
    bool are_strings = true;
    size_t count = 0;
    for (const json_t *value; (value = pm_guard_value(guard, count)); count++) {
        are_strings &= pm_json_is_string(value);
        add_part(&list, ", ", value_literal(self, value));
    }
    const char *values = pm_types_keep(self->plan, &list);
    const json_t *first = pm_guard_value(guard, 0);
    if (count == 1 && (json_is_boolean(first) || json_is_null(first)))
        return TEXT("%s is %s%s", on.code, negation(on), values);
    if (count == 1 && are_strings) return TEXT("%s %c= %s", on.code, "=!"[on.is_negated], values);
    if (are_strings && strlen(values) <= LONGEST_TUPLE)
        return TEXT("%s %sin (%s)", on.code, negation(on), values);
    return TEXT("%s_among(%s, [%s])", negation(on), on.code, values);
}

static const char *test_bound(module *self, const pm_guard *guard, subject on) {
    static const char *const signs[][2] = {{">=", "<"}, {">", "<="}, {"<=", ">"}, {"<", ">="}};
    const char *sign = signs[pm_guard_kind_of(guard) - PM_GUARD_AT_LEAST][on.is_negated];
    const char *bound = number_text(self, pm_guard_value(guard, 0));
    if (is_modest(pm_guard_value(guard, 0))) return TEXT("%s %s %s", on.code, sign, bound);
    return TEXT("_exact(%s) %s _exact(\"%s\")", on.code, sign, bound);
}

static const char *test_multiple(module *self, const pm_guard *guard, subject on) {
    const json_t *divisor = pm_guard_value(guard, 0);
    if (!json_is_number(divisor) && pm_json_kind(divisor) != PM_INTEGER) {
        pm_types_loss(self->plan, pm_guard_shape(guard), "multipleOf", PM_EFFECT_CHANGED,
                      "Pydantic cannot tell a number here from its neighbours; values are compared "
                      "after rounding");
    }
    return TEXT("%s_multiple(%s, \"%s\")", negation(on), on.code, number_text(self, divisor));
}

static const char *test_range(module *self, const char *count, pm_shape_range range, subject on) {
    if (range.min == range.max)
        return TEXT("%s %c= %" PRIu64, count, "=!"[on.is_negated], range.min);
    if (!range.min) return TEXT("%s %s %" PRIu64, count, on.is_negated ? ">" : "<=", range.max);
    if (range.max == PM_SHAPE_UNBOUNDED)
        return TEXT("%s %s %" PRIu64, count, on.is_negated ? "<" : ">=", range.min);
    const char *within = TEXT("%" PRIu64 " <= %s <= %" PRIu64, range.min, count, range.max);
    return on.is_negated ? TEXT("not (%s)", within) : within;
}

/* --- Logic */

/* In parentheses, if it has logic of its own with an operator other than `between`. */
static const char *operand(module *self, const pm_guard *guard, subject on, const char *between) {
    const char *code = test(self, guard, on);
    const char *own = weakest_logic(code);
    return own && strcmp(own, between) ? TEXT("(%s)", code) : code;
}

/* The class that an operand of ALL or ANY settles the whole chain with, or NULL. */
static const char *settling_class(const pm_guard *part, pm_guard_kind chain) {
    if (chain == PM_GUARD_ANY) return class_of(part);
    return pm_guard_kind_of(part) == PM_GUARD_NOT ? class_of(pm_guard_operand(part, 0)) : NULL;
}

static const char *test_chain(module *self, const pm_guard *guard, subject on) {
    pm_guard_kind kind = pm_guard_kind_of(guard);
    bool is_any = (kind == PM_GUARD_ANY) != on.is_negated;
    const char *between = is_any ? " or " : " and ";
    const char *classes = "";
    pm_buffer parts = {0};
    const pm_guard *part = NULL;
    for (size_t i = 0; (part = pm_guard_operand(guard, i)); i++) {
        const char *settles = settling_class(part, kind);
        if (settles) classes = join(self, classes, ", ", settles);
        if (!settles) add_part(&parts, between, operand(self, part, on, between));
    }
    if (strchr(classes, ',')) classes = TEXT("(%s)", classes);
    if (*classes) classes = TEXT("%sisinstance(%s, %s)", is_any ? "" : "not ", on.code, classes);
    return join(self, classes, between, pm_types_keep(self->plan, &parts));
}

static const char *test_one(module *self, const pm_guard *guard, subject on) {
    pm_buffer parts = {0};
    for (size_t i = 0; pm_guard_operand(guard, i); i++) {
        add_part(&parts, ", ", test(self, pm_guard_operand(guard, i), upright(on)));
    }
    const char *list = pm_types_keep(self->plan, &parts);
    return TEXT("%s_only_one(%s)", negation(on), list);
}

static const char *test_condition(module *self, const pm_guard *guard, subject on) {
    const char *tested = operand(self, pm_guard_operand(guard, 0), upright(on), "");
    const char *then = operand(self, pm_guard_operand(guard, 1), on, "");
    const char *otherwise = operand(self, pm_guard_operand(guard, 2), on, "");
    return TEXT("%s if %s else %s", then, tested, otherwise);
}

/* --- Items and members */

static subject variable(module *self, const char *name, subject on) {
    return (subject){on.loops ? TEXT("%s%u", name, on.loops + 1) : name, on.loops + 1};
}

/* What MEMBERS or NAMES asks of one member. */
static const char *test_member(module *self, const pm_guard *guard, subject key, subject member) {
    const pm_guard *first = pm_guard_operand(guard, 0);
    const pm_guard *second = pm_guard_operand(guard, 1);
    if (!second) return test(self, first, key);
    if (pm_guard_kind_of(first) == PM_GUARD_TRUE) return test(self, second, member);
    key.is_negated = true;
    if (pm_guard_kind_of(second) == PM_GUARD_FALSE) return test(self, first, key);
    const char *is_exempt = operand(self, first, key, " or ");
    return TEXT("%s or %s", is_exempt, operand(self, second, member, " or "));
}

static const char *test_members(module *self, const pm_guard *guard, subject on) {
    subject key = variable(self, "key", on);
    subject member = variable(self, "member", on);
    const pm_guard *second = pm_guard_operand(guard, 1);
    const char *holds = test_member(self, guard, key, member);
    if (!second || pm_guard_kind_of(second) == PM_GUARD_FALSE)
        return TEXT("%sall(%s for %s in %s)", negation(on), holds, key.code, on.code);
    if (pm_guard_kind_of(pm_guard_operand(guard, 0)) == PM_GUARD_TRUE)
        return TEXT("%sall(%s for %s in %s.values())", negation(on), holds, member.code, on.code);
    return TEXT("%sall(%s for %s, %s in %s.items())", negation(on), holds, key.code, member.code,
                on.code);
}

static const char *test_items(module *self, const pm_guard *guard, subject on) {
    pm_shape_range range = pm_guard_range(guard);
    subject item = variable(self, "item", on);
    const char *holds = test(self, pm_guard_operand(guard, 0), item);
    const char *each = TEXT("%s for %s in %s", holds, item.code, on.code);
    if (pm_guard_kind_of(guard) == PM_GUARD_ITEMS)
        return TEXT("%sall(%s%s)", negation(on), each,
                    range.min ? TEXT("[%" PRIu64 ":]", range.min) : "");
    if (range.min == 1 && range.max == PM_SHAPE_UNBOUNDED)
        return TEXT("%sany(%s)", negation(on), each);
    return test_range(self, TEXT("sum(bool(%s) for %s in %s)", holds, item.code, on.code), range,
                      on);
}

/* An item that is missing fails the test, so one that is there needs no more than its index. */
static const char *test_item(module *self, const pm_guard *guard, subject on) {
    subject item = variable(self, "item", on);
    uint64_t index = pm_guard_range(guard).min;
    return TEXT("%sany(%s for %s in %s[%" PRIu64 ":%" PRIu64 "])", negation(on),
                test(self, pm_guard_operand(guard, 0), item), item.code, on.code, index, index + 1);
}

static const char *test(module *self, const pm_guard *guard, subject on) {
    const pm_guard *inner = pm_guard_operand(guard, 0);
    switch (pm_guard_kind_of(guard)) {
    case PM_GUARD_TRUE: return on.is_negated ? "False" : "True";
    case PM_GUARD_ALL:
    case PM_GUARD_ANY: return test_chain(self, guard, on);
    case PM_GUARD_ONE: return test_one(self, guard, on);
    case PM_GUARD_NOT: return test(self, inner, (subject){on.code, on.loops, !on.is_negated});
    case PM_GUARD_IF: return test_condition(self, guard, on);
    case PM_GUARD_CALL:
    case PM_GUARD_KEYWORD: return TEXT("%s%s(%s)", negation(on), helper_name(self, guard), on.code);
    case PM_GUARD_IS: return test_type(self, guard, on);
    case PM_GUARD_AMONG: return test_values(self, guard, on);
    case PM_GUARD_FORMAT:
        return TEXT("%s_reads_as(%s, %s)", negation(on), pm_guard_text(guard).bytes, on.code);
    case PM_GUARD_AT_LEAST:
    case PM_GUARD_ABOVE:
    case PM_GUARD_AT_MOST:
    case PM_GUARD_BELOW: return test_bound(self, guard, on);
    case PM_GUARD_MULTIPLE: return test_multiple(self, guard, on);
    case PM_GUARD_COUNT:
        return test_range(self, TEXT("len(%s)", on.code), pm_guard_range(guard), on);
    case PM_GUARD_PATTERN:
        return TEXT("%s%s.search(%s)", negation(on), helper_name(self, guard), on.code);
    case PM_GUARD_UNIQUE: return TEXT("%s_unique(%s)", negation(on), on.code);
    case PM_GUARD_ITEM: return test_item(self, guard, on);
    case PM_GUARD_ITEMS:
    case PM_GUARD_CONTAINS: return test_items(self, guard, on);
    case PM_GUARD_HAS:
        return TEXT("%s %sin %s", string_literal(self, pm_guard_text(guard)), negation(on),
                    on.code);
    case PM_GUARD_MEMBER:
        on.code = TEXT("%s[%s]", on.code, string_literal(self, pm_guard_text(guard)));
        return test(self, inner, on);
    case PM_GUARD_MEMBERS:
    case PM_GUARD_NAMES: return test_members(self, guard, on);
    default: return on.is_negated ? "True" : "False";
    }
}

const char *spell_test(module *self, const pm_guard *guard) {
    return test(self, guard, (subject){"value"});
}

const char *spell_member_test(module *self, const pm_guard *guard) {
    return test_member(self, guard, (subject){"key", 1}, (subject){"member", 1});
}
