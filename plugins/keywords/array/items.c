/* prefixItems, items, minItems and maxItems, tested as one. */
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/array/families.h"

typedef struct item_rules {
    size_t least;
    size_t most;
    const pm_compiled *rest; /* NULL without `items` */
    size_t rest_start;
    const pm_compiled **prefix;
    size_t prefix_count;
} item_rules;

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

__attribute__((noinline)) static bool test_each(const pm_compiled *node, const pm_value *item,
                                                const pm_value *end, pm_run *run) {
    for (; item < end; item++) {
        if (!apply_quickly(node, item, run)) return false;
    }
    return true;
}

static inline bool test_rest(const item_rules *rules, const pm_value *array, size_t start,
                             pm_run *run) {
    if (!rules->rest) return true;
    /* Items that the mask settles need no registers saved, so they get a loop of their own. */
    unsigned accepts = rules->rest->accepts;
    const pm_value *items = array->as.items;
    for (size_t i = start; i < array->size; i++) {
        if (!(accepts >> items[i].kind & 1)) {
            return test_each(rules->rest, items + i, items + array->size, run);
        }
    }
    return true;
}

static bool test_list(const void *data, const pm_value *array, pm_run *run) {
    const item_rules *rules = data;
    return array->size >= rules->least && array->size <= rules->most &&
           test_rest(rules, array, 0, run);
}

static bool test_tuple(const void *data, const pm_value *array, pm_run *run) {
    const item_rules *rules = data;
    if (array->size < rules->least || array->size > rules->most) return false;
    for (size_t i = 0; i < smaller(rules->prefix_count, array->size); i++) {
        if (!apply_quickly(rules->prefix[i], &array->as.items[i], run)) return false;
    }
    return test_rest(rules, array, rules->rest_start, run);
}

static bool test_tracked(const void *data, const pm_value *array, pm_run *run) {
    const item_rules *rules = data;
    for (size_t i = 0; i < array->size; i++) {
        bool is_rest = rules->rest && i >= rules->rest_start;
        if (i < rules->prefix_count || is_rest) pm_mark_evaluated(run, array, i);
    }
    return test_tuple(rules, array, run);
}

static bool explain_prefix(const void *data, const pm_value *array, pm_run *run) {
    const item_rules *rules = data;
    size_t count = smaller(rules->prefix_count, array->size);
    bool passes = true;
    for (size_t i = 0; i < count; i++) {
        pm_mark_evaluated(run, array, i);
        passes &= pm_apply(rules->prefix[i], &array->as.items[i], run);
    }
    if (count && pm_annotating(run)) {
        pm_annotate(run, count == array->size ? json_true() : json_integer((json_int_t)count - 1));
    }
    return passes;
}

static bool explain_rest(const void *data, const pm_value *array, pm_run *run) {
    const item_rules *rules = data;
    if (array->size <= rules->rest_start) return true;
    bool is_closed = rules->rest->refuses == PM_MASK_ALL;
    bool passes = true;
    for (size_t i = rules->rest_start; i < array->size; i++) {
        pm_mark_evaluated(run, array, i);
        if (!is_closed) passes &= pm_apply(rules->rest, &array->as.items[i], run);
    }
    pm_annotate(run, json_true());
    if (!is_closed) return passes;
    pm_failure failure = {.part = &array->as.items[rules->rest_start]};
    return pm_fail_with(run, &failure, "expected at most %s, found %u",
                        counted(run, rules->rest_start, "item", "items"), (unsigned)array->size);
}

static bool explain_min_items(const void *constraint, const pm_value *array, pm_run *run) {
    return array->size >= operand_count(constraint) ||
           fail_count(run, constraint, array->size, "item", "items");
}

static bool explain_max_items(const void *constraint, const pm_value *array, pm_run *run) {
    return array->size <= operand_count(constraint) ||
           fail_count(run, constraint, array->size, "item", "items");
}

/* The first of the family on a node adds the test, and each then fills in its part. */
static item_rules *rules_for(pm_compiler *compiler, const pm_constraint *constraint) {
    bool is_new = false;
    item_rules *rules = fused_data(compiler, constraint, ITEM_KEYWORDS, sizeof *rules, &is_new);
    if (!rules || !is_new) return rules;
    const pm_constraint *prefix = sibling_of(constraint, "prefixItems");
    rules->most = SIZE_MAX;
    rules->rest_start = pm_constraint_child_count(prefix);
    pm_test *test = pm_compile_tracks(compiler) ? test_tracked : prefix ? test_tuple : test_list;
    ADD_CHECK(compiler, .test = test, .explain = explain_nothing, .data = rules);
    return rules;
}

static pm_status compile_prefix(pm_compiler *compiler, const pm_constraint *constraint) {
    item_rules *rules = rules_for(compiler, constraint);
    if (!rules) return PM_ERROR_MEMORY;
    rules->prefix = compile_children(compiler, constraint);
    rules->prefix_count = pm_constraint_child_count(constraint);
    return ADD_CHECK(compiler, .explain = explain_prefix, .data = rules);
}

static pm_status compile_items(pm_compiler *compiler, const pm_constraint *constraint) {
    item_rules *rules = rules_for(compiler, constraint);
    if (!rules) return PM_ERROR_MEMORY;
    rules->rest = compile_only_child(compiler, constraint);
    return rules->rest ? ADD_CHECK(compiler, .explain = explain_rest, .data = rules) : PM_OK;
}

static pm_status compile_min_items(pm_compiler *compiler, const pm_constraint *constraint) {
    item_rules *rules = rules_for(compiler, constraint);
    if (!rules) return PM_ERROR_MEMORY;
    if (operand_count(constraint) > rules->least) rules->least = operand_count(constraint);
    return ADD_CHECK(compiler, .explain = explain_min_items, .data = constraint);
}

static pm_status compile_max_items(pm_compiler *compiler, const pm_constraint *constraint) {
    item_rules *rules = rules_for(compiler, constraint);
    if (!rules) return PM_ERROR_MEMORY;
    rules->most = smaller(rules->most, operand_count(constraint));
    return ADD_CHECK(compiler, .explain = explain_max_items, .data = constraint);
}

const pm_keyword ITEM_KEYWORDS[] = {
    {STANDARD("prefixItems", PM_KEYWORD_WITH_SIBLINGS), .subschemas = PM_SUBSCHEMAS_LIST,
     .kinds = MASK_ARRAY, .compile = compile_prefix},
    {STANDARD("items", PM_KEYWORD_WITH_SIBLINGS), .subschemas = PM_SUBSCHEMAS_ONE,
     .kinds = MASK_ARRAY, FOLLOWS("prefixItems"), .compile = compile_items},
    {STANDARD("minItems", 0), TAKES_COUNT, .kinds = MASK_ARRAY, .compile = compile_min_items,
     .merge = merge_larger},
    {STANDARD("maxItems", 0), TAKES_COUNT, .kinds = MASK_ARRAY, .compile = compile_max_items,
     .merge = merge_smaller},
    {0},
};
