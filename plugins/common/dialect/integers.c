/* Draft-04 and OpenAPI 3.0 know an integer by how it is written, in data and in schemas. */
#include <string.h>

#include "plugins/common/dialect/legacy.h"

static bool explain_spelling(const void *data, const pm_value *value, pm_run *run) {
    (void)data;
    return pm_fail_with(
        run, &(pm_failure){.code = "type"},
        "expected an integer, found %s; this dialect allows no fraction or exponent in one",
        pm_show(run, value));
}

static pm_status compile_spelling(pm_compiler *compiler, const pm_constraint *constraint) {
    (void)constraint;
    pm_check check = {.size = sizeof check,
                      .kinds = PM_MASK(PM_WHOLE),
                      .refuses = PM_MASK(PM_WHOLE),
                      .explain = explain_spelling};
    return pm_compile_check(compiler, &check);
}

static const pm_keyword integer_spelling = {.size = sizeof(pm_keyword),
                                            .id = "integer-spelling",
                                            .flags = PM_KEYWORD_VALIDATION_ONLY,
                                            .kinds = PM_MASK(PM_WHOLE),
                                            .compile = compile_spelling};

static bool lists(const json_t *types, const char *name) {
    if (json_is_string(types)) return !strcmp(json_string_value(types), name);
    for (size_t i = 0; i < json_array_size(types); i++) {
        if (lists(json_array_get(types, i), name)) return true;
    }
    return false;
}

bool are_type_names(const json_t *types) {
    static const char *const names[] = {"null",   "boolean", "integer", "number",
                                        "string", "array",   "object"};
    for (size_t i = 0; json_is_string(types) && i < sizeof names / sizeof *names; i++) {
        if (lists(types, names[i])) return true;
    }
    for (size_t i = 0; i < json_array_size(types); i++) {
        const json_t *name = json_array_get(types, i);
        if (!json_is_string(name) || !are_type_names(name)) return false;
    }
    return json_array_size(types);
}

static pm_status import_type(pm_constraint *type, pm_report *report) {
    (void)report;
    json_t *types = pm_constraint_operand(type);
    pm_constraint_rename(type, "type");
    if (lists(types, "integer") && !lists(types, "number")) {
        pm_constraint_set_keyword(pm_constraint_add_sibling(type, "type", json_incref(types)),
                                  &integer_spelling);
    }
    return PM_OK;
}

const pm_keyword legacy_type = {
    .size = sizeof(pm_keyword), .id = "type-as-written", .import = import_type};

/* No string, array or object is anywhere near as long as the largest count written here. */
static json_t *plain_count(const json_t *count) {
    pm_value number;
    if (pm_json_as_number(count, &number) && number.storage == PM_STORED_INT64) {
        return json_integer(number.as.integer);
    }
    bool is_small = json_is_real(count) && json_real_value(count) < 1e15;
    return json_integer(is_small ? (json_int_t)json_real_value(count) : INT64_C(1) << 53);
}

void respell_strict_values(pm_node *node) {
    static const char *const counts[] = {"minLength", "maxLength",     "minItems",
                                         "maxItems",  "minProperties", "maxProperties"};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        pm_constraint *count = pm_node_find(node, counts[i]);
        if (count && pm_json_kind(pm_constraint_operand(count)) != PM_INTEGER) {
            pm_constraint_set_operand(count, plain_count(pm_constraint_operand(count)));
        }
    }
    pm_constraint *required = pm_node_find(node, "required");
    if (!json_array_size(pm_constraint_operand(required))) pm_constraint_remove(required);
}
