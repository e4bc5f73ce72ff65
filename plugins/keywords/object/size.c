/* minProperties and maxProperties. */
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/object/families.h"

typedef struct size_range {
    size_t least;
    size_t most;
    const pm_constraint *constraint;
} size_range;

static bool test_size(const void *data, const pm_value *object, pm_run *run) {
    const size_range *range = data;
    if (object->size >= range->least && object->size <= range->most) return true;
    return pm_explaining(run) &&
           fail_count(run, range->constraint, object->size, "property", "properties");
}

static pm_status compile_size(pm_compiler *compiler, size_range range) {
    size_range *kept = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *kept);
    if (!kept) return PM_ERROR_MEMORY;
    *kept = range;
    return ADD_CHECK(compiler, .cost = PM_COST_LOW, .test = test_size, .data = kept);
}

static pm_status compile_least(pm_compiler *compiler, const pm_constraint *constraint) {
    return compile_size(compiler, (size_range){operand_count(constraint), SIZE_MAX, constraint});
}

static pm_status compile_most(pm_compiler *compiler, const pm_constraint *constraint) {
    return compile_size(compiler, (size_range){0, operand_count(constraint), constraint});
}

const pm_keyword SIZE_KEYWORDS[] = {
    {STANDARD("minProperties", 0), TAKES_COUNT, .kinds = MASK_OBJECT, .compile = compile_least,
     .merge = merge_larger},
    {STANDARD("maxProperties", 0), TAKES_COUNT, .kinds = MASK_OBJECT, .compile = compile_most,
     .merge = merge_smaller},
    {0},
};
