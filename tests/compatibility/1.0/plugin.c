/* A plugin as one was written for version 1.0: a keyword that checks a subschema inline, a keyword
 * that expands, a format and a target. */
#include <pmconv/plugin.h>

static bool test_last(const void *child, const pm_value *array, pm_run *run) {
    if (!array->size) return pm_fail(run, "there is no last item");
    return pm_apply(child, &array->as.items[array->size - 1], run);
}

static pm_status compile_last(pm_compiler *compiler, const pm_constraint *last) {
    return pm_compile_test(compiler, test_last,
                           pm_compile_child(compiler, pm_constraint_child(last, 0)));
}

static json_t *expand_size(const pm_constraint *constraint, const json_t *size) {
    (void)constraint;
    return json_pack("{sO sO}", "minItems", size, "maxItems", size);
}

static bool is_shouted(const pm_value *text) {
    return text->size && text->as.text[text->size - 1] == '!';
}

static pm_status write_ids(pm_conversion *conversion, pm_buffer *out) {
    const pm_node *root = pm_schema_root(pm_conversion_schema(conversion));
    for (size_t i = 0; i < pm_node_size(root); i++) {
        pm_buffer_printf(out, "%s\n", pm_constraint_id(pm_node_at(root, i)));
    }
    return PM_OK;
}

static pm_status start(pm_registrar *registrar) {
    pm_register_keyword(registrar, &(pm_keyword){.size = sizeof(pm_keyword),
                                                 .id = "lastItem",
                                                 .subschemas = PM_SUBSCHEMAS_ONE,
                                                 .kinds = PM_MASK(PM_ARRAY),
                                                 .compile = compile_last});
    pm_register_keyword(registrar, &(pm_keyword){.size = sizeof(pm_keyword),
                                                 .id = "size",
                                                 .value_schema = "{\"type\": \"integer\"}",
                                                 .expand = expand_size});
    pm_register_format(
        registrar, &(pm_format){.size = sizeof(pm_format), .name = "shout", .check = is_shouted});
    return pm_register_target(
        registrar, &(pm_target){.size = sizeof(pm_target), .name = "ids", .write = write_ids});
}

PM_PLUGIN("kept", "1.0", start);
