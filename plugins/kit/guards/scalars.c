/* Guards for listed values, numbers, counts and strings. */
#include <inttypes.h>

#include "plugins/kit/guards/guard.h"

enum { LONGEST_QUOTED_PATTERN = 48 };

const pm_guard *guard_values(subject on, const pm_shape *of) {
    const pm_shape_view *view = pm_shape_view_of(of);
    pm_guard made = {PM_GUARD_AMONG};
    for (size_t i = 0; i < view->value_count; i++) {
        const json_t *value = view->values[i];
        unsigned kinds = PM_MASK(pm_json_kind(value));
        if (kinds & on.kinds && types_can_read(on.plan, value, of))
            pm_list_push(&made.values, on.plan->arena, value);
    }
    return made.values.count ? guard_of(on, made) : &GUARD_FALSE;
}

/* --- Numbers */

int types_compare_with_u64(const pm_shape_number *number) {
    static const char greatest[] = "18446744073709551615";
    json_t *limit = number->max.value ? pm_json_number(greatest, sizeof greatest - 1) : NULL;
    int order = limit ? pm_json_compare(number->max.value, limit) : 1;
    json_decref(limit);
    return order == 0 && number->max.exclusive ? -1 : order;
}

bool types_bound_matters(const pm_shape_number *number, const pm_form *holder, bool is_max) {
    if (!(is_max ? number->max : number->min).value) return false;
    if (!holder || holder->kind != PM_FORM_INTEGER) return true;
    bool is_unsigned = holder->flags & PM_FORM_UNSIGNED;
    int64_t end = 0;
    bool fits =
        is_max ? pm_shape_greatest_integer(number, &end) : pm_shape_least_integer(number, &end);
    if (is_unsigned && !is_max) return !fits || end > 0;
    if (!holder->bits) return true;
    uint64_t greatest = UINT64_MAX >> (64 - holder->bits + !is_unsigned);
    if (!is_max) return !fits || end > -(int64_t)greatest - 1;
    if (fits) return end < 0 || (uint64_t)end < greatest;
    return greatest != UINT64_MAX || types_compare_with_u64(number) < 0;
}

bool types_divisor_matters(const json_t *divisor, const pm_form *holder) {
    bool is_whole = holder && holder->kind == PM_FORM_INTEGER;
    return !is_whole || !json_is_number(divisor) || json_number_value(divisor) != 1;
}

static const char *number_text(subject on, const json_t *number) {
    pm_buffer text = {0};
    pm_json_write(&text, number, PM_LAYOUT_COMPACT);
    return pm_types_keep(on.plan, &text);
}

static const pm_guard *with_number(subject on, pm_guard_kind kind, const pm_shape *of,
                                   const json_t *number) {
    pm_guard made = {kind, .shape = of};
    pm_list_push(&made.values, on.plan->arena, number);
    return guard_of(on, made);
}

static void add_bound(subject on, const pm_shape *of, bool is_max, pm_list *rules) {
    static const struct {
        pm_guard_kind kind;
        const char *words, *keyword;
    } sorts[2][2] = {{{PM_GUARD_AT_LEAST, "at least", "minimum"},
                      {PM_GUARD_ABOVE, "more than", "exclusiveMinimum"}},
                     {{PM_GUARD_AT_MOST, "at most", "maximum"},
                      {PM_GUARD_BELOW, "less than", "exclusiveMaximum"}}};
    const pm_shape_number *number = pm_shape_view_of(of)->number;
    if (!types_bound_matters(number, on.holder, is_max)) return;
    pm_shape_bound bound = is_max ? number->max : number->min;
    const char *text = number_text(on, bound.value);
    rule made = {
        (*text == '-') == is_max ? &GUARD_FALSE : &GUARD_TRUE,
        pm_types_format(on.plan, "be %s %.40s", sorts[is_max][bound.exclusive].words, text),
        sorts[is_max][bound.exclusive].keyword};
    /* A bound that cannot be read lies beyond every number that can. */
    if (types_can_read(on.plan, bound.value, of))
        made.guard = with_number(on, sorts[is_max][bound.exclusive].kind, of, bound.value);
    add_rule(on, rules, made);
}

void add_number_rules(subject on, const pm_shape *of, pm_list *rules) {
    const pm_shape_number *number = pm_shape_view_of(of)->number;
    add_bound(on, of, false, rules);
    add_bound(on, of, true, rules);
    for (size_t i = 0; i < number->multiple_count; i++) {
        const json_t *divisor = number->multiples[i];
        if (!types_divisor_matters(divisor, on.holder)) continue;
        add_rule(
            on, rules,
            (rule){with_number(on, PM_GUARD_MULTIPLE, of, divisor),
                   pm_types_format(on.plan, "be a multiple of %.40s", number_text(on, divisor)),
                   "multipleOf"});
    }
}

/* --- Counts */

const pm_guard *guard_count(subject on, pm_guard_kind kind, pm_shape_range range,
                            const pm_guard *counted) {
    if (range.min > range.max) return &GUARD_FALSE;
    if (!range.min && range.max == PM_SHAPE_UNBOUNDED) return &GUARD_TRUE;
    pm_guard made = {kind, on.kinds, range};
    return counted ? guard_around(on, made, counted, NULL) : guard_of(on, made);
}

const char *count_demand(subject on, pm_shape_range range, const char *unit) {
    bool has_max = range.max != PM_SHAPE_UNBOUNDED;
    uint64_t last = has_max ? range.max : range.min;
    const char *words = !has_max                 ? "at least"
                        : range.min == range.max ? "exactly"
                        : !range.min             ? "at most"
                                     : pm_types_format(on.plan, "%" PRIu64 " to", range.min);
    return pm_types_format(on.plan, "have %s %" PRIu64 " %s%s", words, last, unit,
                           last == 1 ? "" : "s");
}

/* --- Strings */

const pm_guard *guard_pattern(subject on, pm_text pattern) {
    pm_buffer strict = {0};
    pm_code_write_pattern(&strict, pattern);
    size_t size = strict.size;
    const char *kept = pm_types_keep(on.plan, &strict);
    if (pm_arena_failed(on.plan->arena)) return &GUARD_TRUE;
    return guard_of(on,
                    (pm_guard){PM_GUARD_PATTERN, .text = {kept, size}, .shape = on.owner->shape});
}

void add_pattern_rule(subject on, pm_text pattern, const char *keywords, pm_list *rules) {
    const char *demand =
        pattern.size <= LONGEST_QUOTED_PATTERN
            ? pm_types_format(on.plan, "match %.*s", (int)pattern.size, pattern.bytes)
            : "match its pattern";
    add_rule(on, rules, (rule){guard_pattern(on, pattern), demand, keywords});
}

void add_string_rules(subject on, const pm_shape *of, pm_list *rules) {
    const pm_shape_string *string = pm_shape_view_of(of)->string;
    add_rule(on, rules,
             (rule){guard_count(on, PM_GUARD_COUNT, string->length, NULL),
                    count_demand(on, string->length, "character"), "maxLength minLength"});
    for (size_t i = 0; i < string->pattern_count; i++) {
        add_pattern_rule(on, string->patterns[i], "pattern", rules);
    }
}
