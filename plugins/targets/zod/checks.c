/* The refinement phase: what no Zod method says about a value of any type. */
#include "plugins/targets/zod/zod.h"

/* An object that does nothing but require its members, or NULL. */
static const pm_form *only_requires(const pm_form *branch) {
    if (pm_form_name(branch) || pm_form_kind_of(branch) != PM_FORM_RECORD ||
        pm_form_check_at(branch, 0))
        return NULL;
    const pm_shape_object *object = pm_form_shape_view(branch)->object;
    if (object->size.min || object->size.max != PM_SHAPE_UNBOUNDED || object->pattern_count ||
        object->remainder_count || object->dependency_count || pm_form_in(branch, PM_IN_NAMES) ||
        pm_form_mapping_at(branch, 0) || !pm_form_is(branch, PM_FORM_OPEN)) {
        return NULL;
    }
    for (size_t i = 0; i < pm_form_part_count(branch); i++) {
        if (pm_use_is(pm_form_use(branch, i), PM_USE_OPTIONAL) ||
            !pm_form_is(pm_form_part(branch, i), PM_FORM_ALLOWS_ALL))
            return NULL;
    }
    return pm_form_part_count(branch) ? branch : NULL;
}

/* "One of these keys" and "not all of these" are counts, which give the clearest message. */
static const expr *count_of_keys(zod_writer *writer, const pm_form *of,
                                 const pm_form_check *check) {
    if (pm_form_kinds(of) != PM_MASK(PM_OBJECT)) return NULL;
    pm_list keys = {0};
    for (size_t i = 0; i < check->branch_count; i++) {
        const pm_form *branch = only_requires(pm_use_form(check->branches[i]));
        if (!branch || (check->rule != PM_SHAPE_NOT && pm_form_part_count(branch) > 1)) return NULL;
        for (size_t j = 0; j < pm_form_part_count(branch); j++) {
            pm_list_push(&keys, writer->arena,
                         js_string(writer->arena, pm_use_key(pm_form_use(branch, j))));
        }
    }
    pm_shape_range count = {1, check->rule == PM_SHAPE_ONE_OF ? 1 : PM_SHAPE_UNBOUNDED};
    if (check->rule == PM_SHAPE_NOT) count = (pm_shape_range){0, keys.count - 1};
    return HELPER(writer, "presentKeys", js_array(writer->arena, &keys),
                  zod_range(writer, count, 0));
}

static const expr *union_check(zod_writer *writer, const pm_form_check *check) {
    pm_list branches = {0};
    for (size_t i = 0; i < check->branch_count; i++) {
        const pm_use *branch = check->branches[i];
        if (!pm_form_is(pm_use_form(branch), PM_FORM_ALLOWS_NONE))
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
        {PM_MASK(PM_STRING), "typeof value !== \"string\""},
        {PM_MASK(PM_ARRAY), "!Array.isArray(value)"},
        {PM_MASK(PM_OBJECT), "!isObject(value)"},
    };
    if (kinds == PM_MASK_ALL) return;
    if (kinds & PM_MASK(PM_OBJECT)) pm_code_support_need(writer->helpers, "isObject");
    if (kinds & PM_MASK_INTEGERS) kinds |= PM_MASK_INTEGERS;
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        if (tests[i].kinds & ~kinds) continue;
        kinds &= ~tests[i].kinds;
        pm_buffer_printf(out, "%s %s ", tests[i].test, kinds ? "&&" : "||");
    }
}

static const expr *keyword_check(zod_writer *writer, const pm_form_check *check) {
    const pm_constraint *source = check->source;
    pm_arena *arena = writer->arena;
    const char *code = pm_code_of_keyword(pm_types_conversion(writer->plan), source, arena);
    if (!code) {
        /* Only where the rewrite that leaves such keywords out has not come. */
        pm_conversion_loss(pm_types_conversion(writer->plan), source, PM_EFFECT_CHANGED,
                           "Zod has no form for this keyword; left out");
        return NULL;
    }
    pm_buffer body = {0};
    write_guard(writer, &body, pm_form_check_kinds(check));
    pm_buffer_printf(&body, body.size && strpbrk(code, "?,") ? "(%s)" : "%s", code);
    const expr *test = js_arrow(arena, "(value)", js_name(arena, pm_doc_keep_text(arena, &body)));
    return HELPER(writer, "keyword", js_string(arena, pm_constraint_spelling(source)), test);
}

const expr *zod_check(zod_writer *writer, const pm_form *of, const pm_form_check *check) {
    const pm_use *const *branches = check->branches;
    if (check->rule == PM_SHAPE_OTHER) return keyword_check(writer, check);
    if (check->rule == PM_SHAPE_ALSO)
        return HELPER(writer, "also", zod_bare(writer, pm_use_form(branches[0])));
    if (check->rule == PM_SHAPE_CONDITION) {
        const expr *test = zod_bare(writer, pm_use_form(branches[0]));
        const expr *then = zod_use(writer, branches[1]);
        bool has_else = !pm_form_is(pm_use_form(branches[2]), PM_FORM_ALLOWS_ALL);
        return HELPER(writer, "when", test, then, has_else ? zod_use(writer, branches[2]) : NULL);
    }
    const expr *count = count_of_keys(writer, of, check);
    if (count) return count;
    if (check->rule == PM_SHAPE_NOT)
        return HELPER(writer, "not", zod_bare(writer, pm_use_form(branches[0])));
    return union_check(writer, check);
}
