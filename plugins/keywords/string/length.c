/* minLength and maxLength, tested as one. They count code points, and a code point takes one to
 * four bytes, so the size alone settles most strings. */
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/string/families.h"

typedef struct length_range {
    size_t least;
    size_t most;
} length_range;

static size_t code_points(const pm_value *string) {
    size_t count = 0;
    for (size_t i = 0; i < string->size; i++) count += (string->as.text[i] & 0xC0) != 0x80;
    return count;
}

static bool test_length(const void *data, const pm_value *string, pm_run *run) {
    (void)run;
    const length_range *range = data;
    if (string->size <= range->most && ((size_t)string->size + 3) / 4 >= range->least) return true;
    size_t length = code_points(string);
    return length >= range->least && length <= range->most;
}

static bool explain_min_length(const void *constraint, const pm_value *string, pm_run *run) {
    size_t length = code_points(string);
    return length >= operand_count(constraint) ||
           fail_count(run, constraint, length, "character", "characters");
}

static bool explain_max_length(const void *constraint, const pm_value *string, pm_run *run) {
    size_t length = code_points(string);
    return length <= operand_count(constraint) ||
           fail_count(run, constraint, length, "character", "characters");
}

static pm_status narrow_length(pm_compiler *compiler, const pm_constraint *constraint,
                               length_range bound, pm_test *explain) {
    bool is_new = false;
    length_range *range = fused_data(compiler, constraint, LENGTH_KEYWORDS, sizeof *range, &is_new);
    if (!range) return PM_ERROR_MEMORY;
    if (is_new || bound.least > range->least) range->least = bound.least;
    if (is_new || bound.most < range->most) range->most = bound.most;
    if (is_new) {
        ADD_CHECK(compiler, .cost = PM_COST_LOW, .test = test_length, .explain = explain_nothing,
                  .data = range);
    }
    return ADD_CHECK(compiler, .cost = PM_COST_LOW, .explain = explain, .data = constraint);
}

static pm_status compile_min_length(pm_compiler *compiler, const pm_constraint *constraint) {
    length_range bound = {operand_count(constraint), SIZE_MAX};
    return bound.least ? narrow_length(compiler, constraint, bound, explain_min_length) : PM_OK;
}

static pm_status compile_max_length(pm_compiler *compiler, const pm_constraint *constraint) {
    length_range bound = {0, operand_count(constraint)};
    return narrow_length(compiler, constraint, bound, explain_max_length);
}

const pm_keyword LENGTH_KEYWORDS[] = {
    {STANDARD("minLength", 0), TAKES_COUNT, .kinds = MASK_STRING, .compile = compile_min_length,
     .merge = merge_larger},
    {STANDARD("maxLength", 0), TAKES_COUNT, .kinds = MASK_STRING, .compile = compile_max_length,
     .merge = merge_smaller},
    {0},
};
