/* Keywords for installed.sh: `x-both` and `x-opaque` are `allOf` with and without an expansion, and
 * `x-even` has a wrong export for draft-07. */
#include <pmconv/plugin.h>

static bool applies(const void *child, const pm_value *value, pm_run *run) {
    return pm_apply(child, value, run);
}

static pm_status compile_all(pm_compiler *compiler, const pm_constraint *constraint) {
    pm_status status = PM_OK;
    for (size_t i = 0; status == PM_OK && pm_constraint_child(constraint, i); i++) {
        status = pm_compile_test(compiler, applies,
                                 pm_compile_child(compiler, pm_constraint_child(constraint, i)));
    }
    return status;
}

static json_t *expand_all(const pm_constraint *constraint, const json_t *value) {
    (void)constraint;
    return json_pack("{sO}", "allOf", value);
}

static bool is_even(const void *data, const pm_value *value, pm_run *run) {
    (void)data, (void)run;
    int64_t number = 0;
    return pm_number_to_int64(value, &number) && number % 2 == 0;
}

static pm_status compile_even(pm_compiler *compiler, const pm_constraint *constraint) {
    (void)constraint;
    return pm_compile_test(compiler, is_even, NULL);
}

static bool write_wrongly(const pm_constraint *constraint, pm_buffer *out) {
    (void)constraint;
    pm_buffer_puts(out, "{\"multipleOf\": 1}");
    return true;
}

static pm_status start(pm_registrar *registrar) {
    pm_keyword all = {.size = sizeof all,
                      .id = "x-opaque",
                      .subschemas = PM_SUBSCHEMAS_LIST,
                      .flags = PM_KEYWORD_IN_PLACE,
                      .compile = compile_all};
    pm_register_keyword(registrar, &all);
    all.id = "x-both";
    all.expand = expand_all;
    pm_register_keyword(registrar, &all);
    pm_keyword even = {
        .size = sizeof even, .id = "x-even", .kinds = PM_MASK_NUMBERS, .compile = compile_even};
    pm_register_keyword(registrar, &even);
    pm_keyword_export export = {sizeof export, "x-even", "draft-07", write_wrongly};
    return pm_register_export(registrar, &export);
}

PM_PLUGIN("kit-test", "1.0", start);
