/* contains, which also reads minContains and maxContains. */
#include "plugins/common/keyword/outline.h"
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/array/families.h"

typedef struct containment {
    const pm_compiled *wanted;
    size_t least;
    size_t most;
    size_t enough; /* the count after which further items cannot matter */
    bool evaluates;
    const pm_constraint *constraint;
} containment;

static size_t count_matches(const containment *rule, const pm_value *array, size_t enough,
                            json_t *indices, pm_run *run) {
    size_t count = 0;
    for (size_t i = 0; i < array->size && count < enough; i++) {
        if (!pm_try(rule->wanted, &array->as.items[i], run)) continue;
        count++;
        if (rule->evaluates) pm_mark_evaluated(run, array, i);
        if (indices) append_checked(run, indices, json_integer((json_int_t)i));
    }
    return count;
}

static bool test_contains(const void *data, const pm_value *array, pm_run *run) {
    const containment *rule = data;
    size_t count = count_matches(rule, array, rule->enough, NULL, run);
    return count >= rule->least && count <= rule->most;
}

static bool explain_contains(const void *data, const pm_value *array, pm_run *run) {
    const containment *rule = data;
    json_t *indices = pm_annotating(run) && rule->evaluates ? checked(run, json_array()) : NULL;
    size_t count = count_matches(rule, array, SIZE_MAX, indices, run);
    annotate_list(run, indices);
    if (count >= rule->least && count <= rule->most) return true;

    bool are_few = count < rule->least;
    const pm_constraint *bound =
        sibling_of(rule->constraint, are_few ? "minContains" : "maxContains");
    json_t *expected = bound ? pm_json_copy(pm_constraint_operand(bound)) : json_integer(1);
    pm_failure failure = {.code = bound ? pm_constraint_id(bound) : NULL,
                          .expected = checked(run, expected),
                          .got = checked(run, json_integer((json_int_t)count))};
    return pm_fail_with(
        run, &failure, "expected at %s %s %s %s, found %zu", are_few ? "least" : "most",
        pm_show_json(run, expected),
        (are_few ? rule->least : rule->most) == 1 ? "item that is" : "items that are",
        describe_node(run, pm_constraint_child(rule->constraint, 0), "valid under \"contains\""),
        count);
}

static pm_status compile_contains(pm_compiler *compiler, const pm_constraint *constraint) {
    containment *rule = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *rule);
    if (!rule) return PM_ERROR_MEMORY;
    const pm_constraint *least = sibling_of(constraint, "minContains");
    const pm_constraint *most = sibling_of(constraint, "maxContains");
    /* Before 2020-12 a match did not count as evaluated, which the operand `false` says. */
    *rule = (containment){.wanted = compile_only_child(compiler, constraint),
                          .least = least ? operand_count(least) : 1,
                          .most = most ? operand_count(most) : SIZE_MAX,
                          .evaluates = !json_is_false(pm_constraint_operand(constraint)),
                          .constraint = constraint};
    if (!rule->wanted) return PM_OK;
    rule->enough = most || pm_compile_tracks(compiler) ? SIZE_MAX : rule->least;
    return ADD_CHECK(compiler, .test = test_contains, .explain = explain_contains, .data = rule);
}

const pm_keyword CONTAINS_KEYWORDS[] = {
    {STANDARD("contains", 0), .subschemas = PM_SUBSCHEMAS_ONE, .kinds = MASK_ARRAY,
     .compile = compile_contains},
    {STANDARD("minContains", PM_KEYWORD_WITH_SIBLINGS), TAKES_COUNT, .kinds = MASK_ARRAY,
     FOLLOWS("contains")},
    {STANDARD("maxContains", PM_KEYWORD_WITH_SIBLINGS), TAKES_COUNT, .kinds = MASK_ARRAY,
     FOLLOWS("contains")},
    {0},
};
