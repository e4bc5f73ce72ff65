/* Numbers, strings and listed values: each constraint is a keyword, or else a sentence. */
#include <inttypes.h>
#include <math.h>

#include "plugins/kit/fitting/forms/form.h"

/* Generators bound every integer at 2^53 - 1, which no model needs to be told. */
static const double HUGE_NUMBER = 9007199254740991.0;

static double size_of(const json_t *number) {
    pm_value view;
    return pm_json_as_number(number, &view) ? fabs(pm_number_to_double(&view)) : 0;
}

static bool takes_number(const fit_plan *plan, const char *keyword, const json_t *number) {
    const json_t *largest = plan->job->profile.largest_number;
    return fit_takes(plan->job, keyword) && json_is_number(number) &&
           (!largest || size_of(number) <= size_of(largest));
}

static void fill_bound(fit_plan *plan, form *number, pm_shape_bound bound, bool is_upper) {
    static const char *const keywords[2][2] = {{"minimum", "exclusiveMinimum"},
                                               {"maximum", "exclusiveMaximum"}};
    static const char *const words[2][2] = {{"At least", "Greater than"}, {"At most", "Less than"}};
    if (!bound.value) return;
    const char *keyword = keywords[is_upper][bound.exclusive];
    const char *inclusive = keywords[is_upper][false];
    if (takes_number(plan, keyword, bound.value)) {
        fit_put(plan->arena, number->keywords, keyword, bound.value);
        return;
    }
    const pm_shape_number *all = pm_shape_view_of(number->shape)->number;
    int64_t whole = 0;
    bool is_whole = !(number->kinds & PM_MASK(PM_FRACTION)) &&
                    (is_upper ? pm_shape_greatest_integer : pm_shape_least_integer)(all, &whole);
    const json_t *nearest =
        is_whole ? pm_arena_keep(plan->arena, json_integer(whole)) : bound.value;
    if (takes_number(plan, inclusive, nearest)) {
        fit_put(plan->arena, number->keywords, inclusive, nearest);
        if (is_whole) return;
    }
    fit_unenforced(plan, number, keyword);
    if (size_of(bound.value) >= HUGE_NUMBER) return;
    fit_say(plan, number, "%s %s.", words[is_upper][bound.exclusive], fit_shown(plan, bound.value));
}

/* A decoder finds a step's digits by multiplying a double by ten, and gives up past 32 bits. */
static bool has_few_digits(const json_t *step) {
    double digits = size_of(step);
    while (digits <= UINT32_MAX && digits > 0 && digits != (double)(uint32_t)digits) digits *= 10;
    return digits <= UINT32_MAX;
}

void fit_fill_number(fit_plan *plan, form *number) {
    const pm_shape_number *rules = pm_shape_view_of(number->shape)->number;
    fill_bound(plan, number, rules->min, false);
    fill_bound(plan, number, rules->max, true);
    for (size_t i = 0; i < rules->multiple_count; i++) {
        if (!i && takes_number(plan, "multipleOf", rules->multiples[i]) &&
            has_few_digits(rules->multiples[i])) {
            fit_put(plan->arena, number->keywords, "multipleOf", rules->multiples[i]);
            continue;
        }
        fit_unenforced(plan, number, "multipleOf");
        fit_say(plan, number, "A multiple of %s.", fit_shown(plan, rules->multiples[i]));
    }
}

void fit_fill_range(fit_plan *plan, form *of, pm_shape_range range, const char *const keywords[2],
                    const char *unit) {
    const fit_profile *profile = &plan->job->profile;
    uint64_t least = fit_takes(plan->job, keywords[0]) ? range.min : 0;
    if (!strcmp(keywords[0], "minItems") && least > profile->largest_min_items) {
        least = profile->largest_min_items;
    }
    bool has_most = range.max != PM_SHAPE_UNBOUNDED;
    bool tells_most = has_most && !fit_takes(plan->job, keywords[1]);
    if (least) fit_put(plan->arena, of->keywords, keywords[0], fit_count(plan->arena, least));
    if (has_most && !tells_most) {
        fit_put(plan->arena, of->keywords, keywords[1], fit_count(plan->arena, range.max));
    }
    if (least < range.min) fit_unenforced(plan, of, keywords[0]);
    if (tells_most) fit_unenforced(plan, of, keywords[1]);
    const char *plural = (tells_most ? range.max : range.min) == 1 ? "" : "s";
    if (tells_most && range.min == range.max) {
        fit_say(plan, of, "Exactly %" PRIu64 " %s%s.", range.max, unit, plural);
    } else if (tells_most && least < range.min) {
        fit_say(plan, of, "From %" PRIu64 " to %" PRIu64 " %ss.", range.min, range.max, unit);
    } else if (tells_most) {
        fit_say(plan, of, "At most %" PRIu64 " %s%s.", range.max, unit, plural);
    } else if (least < range.min) {
        fit_say(plan, of, "At least %" PRIu64 " %s%s.", range.min, unit, plural);
    }
}

static void fill_pattern(fit_plan *plan, form *string, pm_text source) {
    fit_pattern pattern = {0};
    if (fit_takes(plan->job, "pattern") && !json_object_get(string->keywords, "pattern")) {
        pattern = fit_translate(plan->arena, &plan->job->profile.regex, source);
    }
    if (json_string_length(pattern.text)) {
        fit_put(plan->arena, string->keywords, "pattern", pattern.text);
    }
    if (pattern.is_exact) return;
    fit_unenforced(plan, string, "pattern");
    /* A format's name tells a model more than the long pattern that spells it out. */
    enum { LONG_PATTERN = 60 };
    if (string->format && source.size > LONG_PATTERN) return;
    fit_say(plan, string, "Must match the regular expression /%.*s/.", (int)source.size,
            source.bytes);
}

/* A format that only annotates may be at odds with a pattern or a length, as "date-time" is with a
 * pattern that has no zone. A consumer that enforced both could generate nothing. */
static bool may_contradict(fit_plan *plan, const form *string, const char *format) {
    static const char *const samples[][2] = {{"date-time", "2020-01-02T03:04:05Z"},
                                             {"date", "2020-01-02"},
                                             {"time", "03:04:05Z"},
                                             {"duration", "P1D"},
                                             {"email", "ada@example.org"},
                                             {"hostname", "example.org"},
                                             {"ipv4", "192.0.2.1"},
                                             {"ipv6", "2001:db8::1"},
                                             {"uri", "https://example.org/a"},
                                             {"uuid", "123e4567-e89b-42d3-a456-426614174000"}};
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++) {
        const json_t *sample =
            strcmp(format, samples[i][0]) ? NULL : fit_word(plan->arena, samples[i][1]);
        if (sample) return pm_shape_accepts(string->shape, sample) == PM_SHAPE_NO;
    }
    return false;
}

static void fill_format(fit_plan *plan, form *string) {
    const fit_job *job = plan->job;
    const pm_shape_view *view = pm_shape_view_of(string->shape);
    if (view->format_count) string->format = pm_constraint_operand(view->formats[0]);
    if (!string->format) return;
    const char *name = json_string_value(string->format);
    bool is_enforced = fit_lists(job->profile.formats, name);
    if (!fit_takes(job, "format") || (job->profile.formats && !is_enforced) ||
        (!view->format_count && may_contradict(plan, string, name))) {
        fit_say(plan, string, "Format: %s.", name);
        return;
    }
    fit_put(plan->arena, string->keywords, "format", string->format);
    if (!is_enforced || view->format_count) return;
    fit_declare(plan, string, PM_EFFECT_NARROWED, NULL,
                "%s enforces \"format\", which only annotates without --formats assert",
                job->consumer);
}

void fit_fill_string(fit_plan *plan, form *string, pm_text pattern) {
    static const char *const lengths[] = {"minLength", "maxLength"};
    const pm_shape_string *rules = pm_shape_view_of(string->shape)->string;
    fill_format(plan, string);
    fit_fill_range(plan, string, rules->length, lengths, "character");
    if (pattern.bytes) fill_pattern(plan, string, pattern);
    for (size_t i = 0; i < rules->pattern_count; i++) {
        if (pattern.bytes && pm_same_text(pattern, rules->patterns[i])) continue;
        fill_pattern(plan, string, rules->patterns[i]);
    }
}

void fit_fill_literals(fit_plan *plan, form *literals) {
    size_t count = json_array_size(literals->values);
    for (size_t i = 0; i < count; i++) {
        const json_t *value = json_array_get(literals->values, i);
        literals->kinds |= pm_term_kinds_of_value(value);
        pm_value_set_add(&literals->listed, plan->arena, value);
    }
    if (!literals->is_spelled) return;
    if (!plan_is_open(plan)) {
        fit_say(plan, literals, "A JSON value, written as JSON text.");
        return;
    }
    literals->kind = FORM_ANY;
    literals->is_spelled = false;
    fit_unenforced(plan, literals, fit_source(literals->shape, "const") ? "const" : "enum");
    fit_say(plan, literals, "Must be %s%s.", count > 1 ? "one of " : "",
            fit_shown(plan, count > 1 ? literals->values : json_array_get(literals->values, 0)));
}
