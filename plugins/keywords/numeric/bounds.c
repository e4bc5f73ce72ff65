/* minimum, maximum and their exclusive forms, tested as one range.
 *
 * Rounding to a double keeps order, so a number whose double lies strictly between those of the
 * bounds is inside them. Only the others are compared exactly. */
#include <math.h>

#include "plugins/keywords/numeric/families.h"

typedef struct side {
    int sign; /* of a comparison with the limit that passes */
    bool is_exclusive;
    const char *complaint;
} side;

typedef struct bound {
    const side *side;
    pm_value limit;
} bound;

typedef struct range {
    double above;
    double below;
    const bound *lower; /* the tightest of each side, or NULL */
    const bound *upper;
} range;

static int compare(const pm_value *a, const pm_value *b) {
    if (a->storage != PM_STORED_INT64 || b->storage != PM_STORED_INT64) {
        return pm_number_compare(a, b);
    }
    return (a->as.integer > b->as.integer) - (a->as.integer < b->as.integer);
}

static bool is_within(const bound *limit, const pm_value *number) {
    if (!limit) return true;
    int order = compare(number, &limit->limit);
    return order ? (order > 0) == (limit->side->sign > 0) : !limit->side->is_exclusive;
}

/* NaN, which compares with nothing, for a number that is kept as text. */
static double rounded(const pm_value *number) {
    if (number->storage == PM_STORED_INT64) return (double)number->as.integer;
    return number->storage == PM_STORED_DOUBLE ? number->as.real : NAN;
}

__attribute__((noinline)) static bool test_exactly(const range *both, const pm_value *number) {
    return is_within(both->lower, number) && is_within(both->upper, number);
}

static bool test_range(const void *data, const pm_value *number, pm_run *run) {
    (void)run;
    const range *both = data;
    double near = rounded(number);
    return (near > both->above && near < both->below) || test_exactly(both, number);
}

static bool explain_bound(const void *data, const pm_value *number, pm_run *run) {
    const bound *limit = data;
    return is_within(limit, number) || pm_fail(run, "%s is %s %s", pm_show(run, number),
                                               limit->side->complaint, pm_show(run, &limit->limit));
}

static void tighten(range *both, const bound *added) {
    bool is_lower = added->side->sign > 0;
    const bound **held = is_lower ? &both->lower : &both->upper;
    if (!is_within(*held, &added->limit)) return;
    *held = added;
    *(is_lower ? &both->above : &both->below) = rounded(&added->limit);
}

static pm_status compile_bound(pm_compiler *compiler, const pm_constraint *constraint,
                               const side *bounded) {
    bool is_new = false;
    range *both = fused_data(compiler, constraint, BOUND_KEYWORDS, sizeof *both, &is_new);
    bound *added = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *added);
    if (!both || !added) return PM_ERROR_MEMORY;
    added->side = bounded;
    if (!pm_json_as_number(pm_constraint_operand(constraint), &added->limit)) return PM_ERROR_INPUT;
    if (is_new) {
        *both = (range){.above = -INFINITY, .below = INFINITY};
        ADD_CHECK(compiler, .cost = PM_COST_LOW, .test = test_range, .explain = explain_nothing,
                  .data = both);
    }
    tighten(both, added);
    return ADD_CHECK(compiler, .cost = PM_COST_LOW, .explain = explain_bound, .data = added);
}

static pm_status compile_minimum(pm_compiler *compiler, const pm_constraint *constraint) {
    static const side MINIMUM = {1, false, "less than the minimum of"};
    return compile_bound(compiler, constraint, &MINIMUM);
}

static pm_status compile_maximum(pm_compiler *compiler, const pm_constraint *constraint) {
    static const side MAXIMUM = {-1, false, "greater than the maximum of"};
    return compile_bound(compiler, constraint, &MAXIMUM);
}

static pm_status compile_above(pm_compiler *compiler, const pm_constraint *constraint) {
    static const side ABOVE = {1, true, "too small; it must be greater than"};
    return compile_bound(compiler, constraint, &ABOVE);
}

static pm_status compile_below(pm_compiler *compiler, const pm_constraint *constraint) {
    static const side BELOW = {-1, true, "too large; it must be less than"};
    return compile_bound(compiler, constraint, &BELOW);
}

static const char *expect_number(const json_t *operand) {
    return pm_json_is_number(operand) ? NULL : "a number";
}

#define BOUND(name)                                                                                \
    STANDARD(name, 0), .value_schema = "{\"type\": \"number\"}", .check_value = expect_number,     \
                       .kinds = PM_MASK_NUMBERS

const pm_keyword BOUND_KEYWORDS[] = {
    {BOUND("minimum"), .compile = compile_minimum, .merge = merge_larger},
    {BOUND("maximum"), .compile = compile_maximum, .merge = merge_smaller},
    {BOUND("exclusiveMinimum"), .compile = compile_above, .merge = merge_larger},
    {BOUND("exclusiveMaximum"), .compile = compile_below, .merge = merge_smaller},
    {0},
};
