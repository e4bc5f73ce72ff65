/* Numbers, strings, formats and listed values. */
#include "plugins/targets/rust/plan.h"

/* --- Formats */

static void need_crate(rust_module *module, const char *crate) {
    for (size_t i = 0; crate && i < module->crates.count; i++) {
        if (!strcmp(module->crates.items[i], crate)) return;
    }
    if (crate) pm_list_push(&module->crates, module->arena, crate);
}

const char *plan_format_type(rust_module *module, const pm_constraint *format,
                             const pm_format_info *info) {
    const char *path = pm_format_code(info, "rust", "type");
    if (!path) return NULL;
    need_crate(module, pm_format_code(info, "rust", "crate"));
    if (pm_format_effect(info, "rust")) {
        /* The type may stand under a negation. */
        pm_conversion_loss(module->conversion, format, PM_EFFECT_CHANGED,
                           "the type %s differs from the format \"%s\"", path, info->name);
    }
    return path;
}

bool plan_format(rust_module *module, rust_type *type) {
    for (size_t i = 0; i < type->view->format_count; i++) {
        const pm_constraint *format = type->view->formats[i];
        const pm_format_info *info = pm_code_format(module->conversion, format, &module->status);
        if (!info || !(pm_code_format_kinds(module->shapes, format, info) & type->kinds)) continue;
        const char *path = plan_format_type(module, format, info);
        if (!path) continue;
        rust_plain *plain = pm_arena_alloc(module->arena, 1, sizeof *plain);
        if (!plain) return false;
        *plain = (rust_plain){.path = path, .size = 32};
        type->checks_everything = true;
        bool is_constrained = type->view->constrained & type->kinds || type->view->format_count > 1;
        plan_plain(plan_checks(module, type, is_constrained, ""), plain);
        return true;
    }
    return false;
}

/* --- Numbers */

#define MACHINE_INTEGER(path, size, least, greatest)                                               \
    { path, RUST_ALL_TRAITS, size, least, greatest }

static const rust_plain machine_integers[] = {
    MACHINE_INTEGER("u8", 1, 0, UINT8_MAX),   MACHINE_INTEGER("i8", 1, INT8_MIN, INT8_MAX),
    MACHINE_INTEGER("u16", 2, 0, UINT16_MAX), MACHINE_INTEGER("i16", 2, INT16_MIN, INT16_MAX),
    MACHINE_INTEGER("u32", 4, 0, UINT32_MAX), MACHINE_INTEGER("i32", 4, INT32_MIN, INT32_MAX),
    MACHINE_INTEGER("u64", 8, 0, UINT64_MAX), MACHINE_INTEGER("i64", 8, INT64_MIN, INT64_MAX)};

enum { U64 = 6, I64 = 7, MOST_CHOSEN_KINDS = 6 };

/* How the upper bound compares with the greatest u64. */
static int compare_with_u64(const pm_shape_number *number) {
    static const char greatest[] = "18446744073709551615";
    json_t *limit = number->max.value ? pm_json_number(greatest, sizeof greatest - 1) : NULL;
    int order = limit ? pm_json_compare(number->max.value, limit) : 1;
    json_decref(limit);
    return order == 0 && number->max.exclusive ? -1 : order;
}

static const rust_plain *integer_holder(rust_module *module, const rust_type *type) {
    const pm_shape_number *number = type->view->number;
    int64_t least = 0;
    int64_t greatest = 0;
    bool has_least = pm_shape_least_integer(number, &least);
    bool is_natural = has_least && least >= 0;
    if (has_least && pm_shape_greatest_integer(number, &greatest)) {
        const rust_plain *each = machine_integers;
        while (least < each->least || (greatest > 0 && (uint64_t)greatest > each->greatest)) each++;
        return each;
    }
    if (is_natural && compare_with_u64(number) <= 0) return &machine_integers[U64];
    if (!module->has_machine_integers) return is_natural ? &RUST_NATURAL : &RUST_INTEGER;
    /* Under a `oneOf` or a `not`, refusing more can make the whole accept more. */
    rust_loss(module, pm_shape_any(module->shapes), (const char *const[]){NULL}, PM_EFFECT_CHANGED,
              "integers that 64 bits do not hold are refused, as the setting \"integers\" asks");
    return &machine_integers[is_natural ? U64 : I64];
}

bool plan_bound_matters(const pm_shape_view *view, const rust_plain *holder, bool is_max) {
    const pm_shape_number *number = view->number;
    if (!(is_max ? number->max : number->min).value) return false;
    int64_t end = 0;
    bool fits =
        is_max ? pm_shape_greatest_integer(number, &end) : pm_shape_least_integer(number, &end);
    if (holder == &RUST_NATURAL && !is_max) return end != 0;
    if (!holder || !holder->greatest) return true;
    if (!is_max) return !fits || end != holder->least;
    if (fits) return (uint64_t)end != holder->greatest;
    return holder != &machine_integers[U64] || compare_with_u64(number) < 0;
}

bool plan_divisor_matters(const json_t *divisor, const rust_plain *holder) {
    bool is_whole = holder && holder != &RUST_FLOAT && holder != &RUST_NUMBER;
    return !is_whole || !json_is_number(divisor) || json_number_value(divisor) != 1;
}

/* Past 2^53 an f64 rounds integers, and so could move one across such a bound. */
static bool is_large(const json_t *bound) {
    double value = json_number_value(bound);
    double size = value < 0 ? -value : value;
    return bound && (!json_is_number(bound) || (size >= 0x1p53 && size <= 0x1p64));
}

void plan_number(rust_module *module, rust_type *type) {
    const pm_shape_number *number = type->view->number;
    bool is_whole = !(type->kinds & PM_MASK(PM_FRACTION));
    for (size_t i = 0; i < number->multiple_count; i++) {
        is_whole |= pm_json_kind(number->multiples[i]) != PM_FRACTION;
    }
    /* Numbers that the schema merely fails to rule out are kept as they come. */
    bool is_incidental = __builtin_popcount(type->view->kinds) > MOST_CHOSEN_KINDS &&
                         !(type->view->constrained & PM_MASK_NUMBERS);
    bool is_wide = module->has_json_numbers || is_incidental || is_large(number->min.value) ||
                   is_large(number->max.value);
    const rust_plain *holder = is_whole  ? integer_holder(module, type)
                               : is_wide ? &RUST_NUMBER
                                         : &RUST_FLOAT;
    bool is_checked = plan_bound_matters(type->view, holder, false) ||
                      plan_bound_matters(type->view, holder, true);
    for (size_t i = 0; i < number->multiple_count; i++) {
        is_checked |= plan_divisor_matters(number->multiples[i], holder);
    }
    plan_plain(plan_checks(module, type, is_checked, ""), holder);
}

void plan_string(rust_module *module, rust_type *type) {
    const pm_shape_string *string = type->view->string;
    bool is_checked = type->checks_refinements || type->own_pattern || type->other_pattern_count ||
                      string->pattern_count || string->length.min > 1 ||
                      string->length.max != PM_SHAPE_UNBOUNDED;
    const rust_plain *holder = string->length.min && !is_checked ? &RUST_NON_EMPTY : &RUST_STRING;
    plan_plain(plan_checks(module, type, is_checked, ""), holder);
}

/* --- Listed values */

void plan_variants(rust_module *module, pm_list *variants, pm_value_set *seen, const pm_shape *list,
                   const pm_shape *written) {
    const pm_shape_view *view = pm_shape_view_of(list);
    if (view->kinds & KINDS_NULL) pm_value_set_add(seen, module->arena, json_null());
    for (size_t i = 0; i < view->value_count; i++) {
        const json_t *value = view->values[i];
        if (!pm_value_set_add(seen, module->arena, value) || json_is_null(value)) continue;
        if (!rust_holds(module, value, list)) continue;
        rust_part *variant = plan_add(module, variants, NULL);
        variant->values = &view->values[i];
        variant->value_count = 1;
        variant->written = view->value_count == 1 ? written : NULL;
        if (variant->written && !pm_json_is_string(value)) variant->label = rust_short_title(list);
        if (!variant->label.size) variant->label = label_of_value(module, value);
    }
}

void plan_values(rust_module *module, rust_type *type, const pm_shape *const *lists, size_t count) {
    pm_list variants = {0};
    pm_value_set seen = {0};
    for (size_t i = 0; i < count; i++) {
        plan_variants(module, &variants, &seen, lists[i], count > 1 ? lists[i] : NULL);
    }
    bool has_null = pm_value_set_has(&seen, json_null());
    if (has_null && variants.count) type = plan_wrap(module, type, RUST_OPTION, "");
    bool are_booleans = variants.count == 2 && pm_value_set_has(&seen, json_true()) &&
                        pm_value_set_has(&seen, json_false());
    if (are_booleans) {
        plan_plain(type, &RUST_BOOL);
    } else if (variants.count || (type->definition && !has_null)) {
        type->kind = RUST_VALUES;
        type->parts = variants;
    } else {
        plan_plain(type, has_null ? &RUST_NULL : &RUST_NEVER);
    }
}
