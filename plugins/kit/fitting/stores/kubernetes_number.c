/* The tests of a number for Kubernetes.
 *
 * The server reads a number as a 64-bit integer if it is written as one and fits, else as a double.
 * From 2^53 on, a double fails `type: integer` and `multipleOf`: 10000000000000000 passes, and 1e16
 * does not. That is a loss where the schema itself names a number so large, and else a hint. */
#include <math.h>

#include "plugins/kit/fitting/stores/kubernetes.h"

static const double UNSAFE = 0x1p53;

#define REFUSES_LARGE                                                                              \
    "kubernetes refuses an integer past 64 bits, or from 2^53 on if it is written like 1e16"

bool kubernetes_is_unsafe(const json_t *number) {
    return pm_json_is_number(number) &&
           (!json_is_number(number) || fabs(json_number_value(number)) >= UNSAFE);
}

/* Bounds are kept as doubles. */
static bool is_small(const json_t *number) {
    return json_is_number(number) && fabs(json_number_value(number)) <= UNSAFE;
}

/* For a whole value the server first cuts the bound to an integer, towards zero. */
static void write_bound(store *self, test *into, bool is_upper, bool has_fractions) {
    static const char *const keywords[2][2] = {{"minimum", "exclusiveMinimum"},
                                               {"maximum", "exclusiveMaximum"}};
    const pm_shape_number *rules = pm_shape_view_of(into->shape)->number;
    pm_shape_bound bound = is_upper ? rules->max : rules->min;
    if (!bound.value) return;
    const char *keyword = keywords[is_upper][bound.exclusive];
    bool is_exact = is_small(bound.value);
    int64_t whole = 0;
    if (is_exact && pm_json_kind(bound.value) == PM_FRACTION && !has_fractions) {
        (void)(is_upper ? pm_shape_greatest_integer : pm_shape_least_integer)(rules, &whole);
        bound = (pm_shape_bound){pm_arena_keep(self->arena, json_integer(whole))};
    } else if (is_exact && pm_json_kind(bound.value) == PM_FRACTION) {
        bool is_cut_inwards = is_upper == (json_number_value(bound.value) > 0);
        is_exact = bound.exclusive != is_cut_inwards;
        bound.exclusive &= is_exact;
    }
    if (is_small(bound.value)) {
        json_t *both = fit_with(self->arena, keywords[is_upper][0], bound.value);
        if (bound.exclusive) fit_put(self->arena, both, keywords[is_upper][1], json_true());
        store_also(self, into->schema, both);
    }
    if (!is_exact) store_gap(self, into, keyword);
}

void kubernetes_number(store *self, test *into) {
    const pm_shape_view *view = pm_shape_view_of(into->shape);
    bool has_fractions = view->kinds & ((const site *)into->site)->kinds & PM_MASK(PM_FRACTION);
    write_bound(self, into, false, has_fractions);
    write_bound(self, into, true, has_fractions);
    for (size_t i = 0; i < view->number->multiple_count; i++) {
        const json_t *step = view->number->multiples[i];
        if (is_small(step) && pm_json_kind(step) != PM_FRACTION) {
            store_also(self, into->schema, fit_with(self->arena, "multipleOf", step));
            self->divides_doubles |= ((const site *)into->site)->kinds & PM_MASK(PM_FRACTION);
        } else {
            store_gap(self, into, "multipleOf");
        }
    }
}

/* A number that jansson cannot hold may also be small, and only have many digits. */
static bool is_large(store *self, const json_t *bound) {
    if (!kubernetes_is_unsafe(bound)) return false;
    const json_t *above = pm_arena_keep(self->arena, json_integer((json_int_t)UNSAFE));
    const json_t *below = pm_arena_keep(self->arena, json_integer(-(json_int_t)UNSAFE));
    return above && below &&
           (pm_json_compare(bound, above) >= 0 || pm_json_compare(bound, below) <= 0);
}

void kubernetes_check_range(store *self, const test *in) {
    const pm_shape_view *view = pm_shape_view_of(in->shape);
    const pm_shape_number *rules = view->number;
    bool is_divided = !(view->kinds & PM_MASK(PM_FRACTION));
    for (size_t i = 0; i < rules->multiple_count; i++) {
        is_divided |= pm_json_kind(rules->multiples[i]) != PM_FRACTION;
    }
    if (view->listed || !is_divided) return;
    if (!(view->kinds & ((const site *)in->site)->kinds & PM_MASK_INTEGERS)) return;
    bool is_high = is_large(self, rules->max.value);
    if (is_high || is_large(self, rules->min.value)) {
        store_declare(self, in->way == WIDE ? PM_EFFECT_NARROWED : PM_EFFECT_WIDENED, in->shape,
                      is_high ? "maximum" : "minimum", REFUSES_LARGE);
    } else if ((!rules->min.value || !rules->max.value) && !self->doubtful_integers) {
        self->doubtful_integers = in->shape;
    }
}

void kubernetes_hint_at_range(store *self) {
    if (self->divides_doubles) {
        store_declare(self, PM_EFFECT_NONE, NULL, NULL,
                      "kubernetes tests \"multipleOf\" only to a billionth, so 1000000000.5 passes "
                      "for an integer where another type may stand");
    }
    if (!self->doubtful_integers) return;
    store_declare(self, PM_EFFECT_NONE, self->doubtful_integers, NULL,
                  REFUSES_LARGE ", here and wherever no bounds rule that out");
}
