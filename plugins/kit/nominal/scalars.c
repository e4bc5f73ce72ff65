/* Formats, numbers and strings. */
#include "plugins/kit/nominal/nominal.h"

enum { MOST_CHOSEN_KINDS = 6 };

/* --- Formats */

static bool plan_foreign(pm_form *form, const char *code, bool is_constrained) {
    form->guards_for.everything = true;
    pm_form *held = plan_guards(form, is_constrained, "");
    held->kind = PM_FORM_FOREIGN;
    held->code = code;
    return true;
}

bool plan_format(pm_form *form) {
    pm_types *plan = form->plan;
    const pm_shape_view *view = form->view;
    bool is_constrained = view->constrained & form->kinds || view->format_count > 1;
    bool are_guards = has_feature(plan, PM_GUARDS_FORMATS);
    for (size_t i = 0; !are_guards && i < view->format_count; i++) {
        const char *code = types_format_code(plan, view->formats[i], form->kinds);
        if (code) return plan_foreign(form, code, is_constrained);
    }
    const char *code = form->kinds == KINDS_STRING ? types_native_format(plan, form->shape) : NULL;
    if (code) return plan_foreign(form, code, is_constrained);
    for (size_t i = 0; are_guards && i < view->format_count; i++) {
        form->guards_for.formats |= !pm_constraint_expansion(view->formats[i]) &&
                                    types_format_code(plan, view->formats[i], form->kinds);
    }
    return false;
}

/* --- Numbers */

typedef struct span {
    bool has_least, has_greatest;
    int64_t least, greatest;
} span;

static bool fits(span range, unsigned bits, bool is_unsigned) {
    if (!range.has_least || !range.has_greatest) return false;
    if (is_unsigned && range.least < 0) return false;
    if (bits == 64) return true;
    int64_t limit = INT64_C(1) << (is_unsigned ? bits : bits - 1);
    return range.least >= -limit && range.greatest < limit;
}

static void set_width(pm_form *holder, unsigned bits, bool is_unsigned) {
    holder->bits = bits;
    holder->flags = is_unsigned ? PM_FORM_UNSIGNED : 0;
}

static bool has_format(const pm_form *form, const char *name) {
    const json_t *format = pm_shape_annotation(form->shape, "format");
    return format && pm_json_is_string(format) &&
           pm_same_text(pm_string_text(format), text_of(name));
}

/* As a programmer would choose: 32 bits where the format or the bounds say so, else 64. */
static void choose_native_width(const pm_form *form, span range, pm_form *holder) {
    bool is_natural = range.has_least && range.least >= 0;
    bool is_long = has_format(form, "int64") || has_format(form, "uint64");
    bool passes_i64 = is_natural && !range.has_greatest && form->view->number->max.value;
    if (has_format(form, "uint64") || (passes_i64 && !has_format(form, "int64"))) {
        set_width(holder, 64, true);
    } else {
        bool is_short = has_format(form, "int32") || (!is_long && fits(range, 32, false));
        set_width(holder, is_short ? 32 : 64, false);
    }
    if (fits(range, holder->bits, holder->flags)) return;
    pm_types_loss(
        form->plan, form->shape, "type", PM_EFFECT_NARROWED,
        pm_types_format(form->plan, "integers that %u bits do not hold are refused", holder->bits));
}

static void choose_width(const pm_form *form, pm_form *holder) {
    pm_types *plan = form->plan;
    const pm_shape_number *number = form->view->number;
    span range = {0};
    range.has_least = pm_shape_least_integer(number, &range.least);
    range.has_greatest = pm_shape_greatest_integer(number, &range.greatest);
    bool is_natural = range.has_least && range.least >= 0;
    bool is_sized = has_feature(plan, PM_HAS_SIZED_INTEGERS);
    if (is_sized && plan->is_native) {
        choose_native_width(form, range, holder);
        return;
    }
    for (unsigned bits = 8; is_sized && bits <= 64; bits *= 2) {
        set_width(holder, bits, is_natural);
        if (fits(range, bits, is_natural)) return;
    }
    if (is_sized && is_natural && types_compare_with_u64(number) <= 0) return;
    if (has_feature(plan, PM_HAS_BIG_INTEGERS)) {
        set_width(holder, 0, is_natural && has_feature(plan, PM_HAS_LOWER_BOUNDS));
        return;
    }
    set_width(holder, 64, is_sized && is_natural);
    if (fits(range, 64, false)) return;
    /* Where matches are counted, refusing more can make the whole accept more. */
    pm_types_loss(plan, form->shape, "type",
                  has_feature(plan, PM_HAS_COUNTED_UNIONS) ? PM_EFFECT_CHANGED : PM_EFFECT_NARROWED,
                  "integers that 64 bits do not hold are refused");
}

/* Past 2^53 a float rounds integers, and so could move one across such a bound. */
static bool is_large(const json_t *bound) {
    double value = json_number_value(bound);
    double size = value < 0 ? -value : value;
    return bound && (!json_is_number(bound) || (size >= 0x1p53 && size <= 0x1p64));
}

static bool is_float_enough(const pm_form *form) {
    const pm_shape_view *view = form->view;
    /* Numbers that the schema merely fails to rule out are kept as they come. */
    bool is_incidental = __builtin_popcount(view->kinds) > MOST_CHOSEN_KINDS &&
                         !(view->constrained & PM_MASK_NUMBERS);
    return !has_feature(form->plan, PM_KEEPS_NUMBERS) && !is_incidental &&
           !is_large(view->number->min.value) && !is_large(view->number->max.value);
}

void plan_number(pm_form *form) {
    const pm_shape_number *number = form->view->number;
    bool is_whole = !(form->kinds & PM_MASK(PM_FRACTION));
    for (size_t i = 0; i < number->multiple_count; i++) {
        is_whole |= pm_json_kind(number->multiples[i]) != PM_FRACTION;
    }
    pm_form holder = {.kind = is_whole ? PM_FORM_INTEGER : PM_FORM_NUMBER};
    if (is_whole) choose_width(form, &holder);
    if (!is_whole && is_float_enough(form)) holder.bits = 64;
    bool is_guarded =
        types_bound_matters(number, &holder, false) || types_bound_matters(number, &holder, true);
    for (size_t i = 0; i < number->multiple_count; i++) {
        is_guarded |= types_divisor_matters(number->multiples[i], &holder);
    }
    pm_form *held = plan_guards(form, is_guarded, "");
    held->kind = holder.kind;
    held->bits = holder.bits;
    held->flags |= holder.flags;
}

/* --- Strings */

void plan_string(pm_form *form) {
    const pm_shape_string *string = form->view->string;
    const guarding *also = &form->guards_for;
    uint64_t held_length = has_feature(form->plan, PM_HAS_LOWER_BOUNDS);
    bool is_guarded = also->own_pattern || also->other_pattern_count || string->pattern_count ||
                      string->length.min > held_length || string->length.max != PM_SHAPE_UNBOUNDED;
    pm_form *held = plan_guards(form, is_guarded, "");
    held->kind = PM_FORM_STRING;
    if (held == form && string->length.min) held->flags |= PM_FORM_NON_EMPTY;
}
