/* The refinement phase: what no Zod method says about a value of any type. */
#include "plugins/targets/zod/zod.h"

/* An object that does nothing but require its members, or NULL. */
static const form *only_requires(const form *branch) {
    if (branch->name || branch->kind != FORM_OBJECT || branch->checks.count) return NULL;
    const pm_shape_object *object = branch->view->object;
    if (object->size.min || object->size.max != PM_SHAPE_UNBOUNDED || object->pattern_count ||
        object->remainder_count || object->dependency_count || branch->names.form ||
        branch->mappings.count || !form_is_open(branch->rest.form)) {
        return NULL;
    }
    for (size_t i = 0; i < branch->parts.count; i++) {
        if (!branch->parts.at[i].required || !form_is_open(branch->parts.at[i].form)) return NULL;
    }
    return branch->parts.count ? branch : NULL;
}

/* "One of these keys" and "not all of these" are counts, which give the clearest message. */
static const expr *count_of_keys(zod_writer *writer, const form *of, const form_check *check) {
    if (of->kinds != KINDS_OBJECT) return NULL;
    pm_list keys = {0};
    for (size_t i = 0; i < check->branches.count; i++) {
        const form *branch = only_requires(check->branches.at[i].form);
        if (!branch || (check->rule != PM_SHAPE_NOT && branch->parts.count > 1)) return NULL;
        for (size_t j = 0; j < branch->parts.count; j++) {
            pm_list_push(&keys, writer->arena, js_string(writer->arena, branch->parts.at[j].name));
        }
    }
    pm_shape_range count = {1, check->rule == PM_SHAPE_ONE_OF ? 1 : PM_SHAPE_UNBOUNDED};
    if (check->rule == PM_SHAPE_NOT) count = (pm_shape_range){0, keys.count - 1};
    return HELPER(writer, "presentKeys", js_array(writer->arena, &keys),
                  zod_range(writer, count, 0));
}

static const expr *union_check(zod_writer *writer, const form_check *check) {
    pm_list branches = {0};
    for (size_t i = 0; i < check->branches.count; i++) {
        const form_use *branch = &check->branches.at[i];
        if (!form_is_never(branch->form))
            pm_list_push(&branches, writer->arena, zod_use(writer, branch));
    }
    if (branches.count < 2) {
        return HELPER(writer, "also",
                      branches.count ? branches.items[0] : ZOD(writer, "never", NULL));
    }
    if (check->may_overlap) zod_needs(writer, ZOD_XOR);
    const expr *listed = js_array(writer->arena, &branches);
    return HELPER(writer, "also", ZOD(writer, check->may_overlap ? "xor" : "union", listed));
}

/* A test that passes the values which a plugin's keyword does not look at. */
static void write_guard(zod_writer *writer, pm_buffer *out, unsigned kinds) {
    static const struct {
        unsigned kinds;
        const char *test;
    } tests[] = {
        {PM_MASK_NUMBERS, "typeof value !== \"number\""},
        {PM_MASK_INTEGERS, "(typeof value !== \"number\" || !Number.isInteger(value))"},
        {PM_MASK(PM_FRACTION), "(typeof value !== \"number\" || Number.isInteger(value))"},
        {PM_MASK(PM_NULL), "value !== null"},
        {PM_MASK(PM_BOOLEAN), "typeof value !== \"boolean\""},
        {KINDS_STRING, "typeof value !== \"string\""},
        {KINDS_ARRAY, "!Array.isArray(value)"},
        {KINDS_OBJECT, "!isObject(value)"},
    };
    if (kinds == PM_MASK_ALL) return;
    if (kinds & KINDS_OBJECT) pm_code_support_need(writer->helpers, "isObject");
    if (kinds & PM_MASK_INTEGERS) kinds |= PM_MASK_INTEGERS;
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        if (tests[i].kinds & ~kinds) continue;
        kinds &= ~tests[i].kinds;
        pm_buffer_printf(out, "%s %s ", tests[i].test, kinds ? "&&" : "||");
    }
}

static const expr *keyword_check(zod_writer *writer, const pm_constraint *source) {
    pm_arena *arena = writer->arena;
    const char *code = pm_code_of_keyword(writer->plan->conversion, source, writer->plan->arena);
    if (!code) {
        /* Only where the rewrite that leaves such keywords out has not come. */
        pm_conversion_loss(writer->plan->conversion, source, PM_EFFECT_CHANGED,
                           "Zod has no form for this keyword; left out");
        return NULL;
    }
    pm_buffer body = {0};
    write_guard(writer, &body, keyword_kinds(source));
    pm_buffer_printf(&body, body.size && strpbrk(code, "?,") ? "(%s)" : "%s", code);
    const expr *test = js_arrow(arena, "(value)", js_name(arena, keep_text(arena, &body)));
    return HELPER(writer, "keyword", js_string(arena, pm_constraint_spelling(source)), test);
}

const expr *zod_check(zod_writer *writer, const form *of, const form_check *check) {
    const form_use *branches = check->branches.at;
    if (check->rule == PM_SHAPE_OTHER) return keyword_check(writer, check->source);
    if (check->rule == PM_SHAPE_ALSO)
        return HELPER(writer, "also", zod_bare(writer, branches->form));
    if (check->rule == PM_SHAPE_CONDITION) {
        const expr *test = zod_bare(writer, branches[0].form);
        const expr *then = zod_use(writer, &branches[1]);
        bool has_else = !form_is_open(branches[2].form);
        return HELPER(writer, "when", test, then, has_else ? zod_use(writer, &branches[2]) : NULL);
    }
    const expr *count = count_of_keys(writer, of, check);
    if (count) return count;
    if (check->rule == PM_SHAPE_NOT) return HELPER(writer, "not", zod_bare(writer, branches->form));
    return union_check(writer, check);
}
