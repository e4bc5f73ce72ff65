/* Registration, operands and children for the standard keywords. */
#include "plugins/common/keyword/keyword.h"

pm_status register_family(pm_registrar *registrar, const pm_keyword *family) {
    pm_status status = PM_OK;
    for (; family->id; family++) status = pm_register_keyword(registrar, family);
    return status;
}

const char *expect_string(const json_t *operand) {
    return pm_json_is_string(operand) ? NULL : "a string";
}

const char *expect_boolean(const json_t *operand) {
    return json_is_boolean(operand) ? NULL : "true or false";
}

const char *expect_array(const json_t *operand) {
    return json_is_array(operand) ? NULL : "an array";
}

static int compare_with(const pm_value *number, int64_t integer) {
    return pm_number_compare(number, &(pm_value){.kind = PM_INTEGER, .as.integer = integer});
}

const char *expect_count(const json_t *operand) {
    pm_value number;
    bool is_count = pm_json_as_number(operand, &number) && number.kind != PM_FRACTION &&
                    compare_with(&number, 0) >= 0;
    return is_count ? NULL : "an integer that is 0 or more";
}

const char *expect_anything(const json_t *operand) {
    (void)operand;
    return NULL;
}

json_t *merge_larger(const json_t *a, const json_t *b) {
    return pm_json_copy(pm_json_compare(a, b) >= 0 ? a : b);
}

json_t *merge_smaller(const json_t *a, const json_t *b) {
    return pm_json_copy(pm_json_compare(a, b) <= 0 ? a : b);
}

size_t operand_count(const pm_constraint *constraint) {
    pm_value number;
    if (!pm_json_as_number(pm_constraint_operand(constraint), &number)) return 0;
    if (number.storage == PM_STORED_TEXT || compare_with(&number, UINT32_MAX) > 0) return SIZE_MAX;
    return number.storage == PM_STORED_INT64 ? (size_t)number.as.integer : (size_t)number.as.real;
}

const pm_constraint *sibling_of(const pm_constraint *constraint, const char *id) {
    const pm_constraint *found = pm_node_find(pm_constraint_node(constraint), id);
    return pm_constraint_applies(found) ? found : NULL;
}

const pm_compiled *compile_only_child(pm_compiler *compiler, const pm_constraint *constraint) {
    return pm_compile_child(compiler, pm_constraint_child(constraint, 0));
}

const pm_compiled **compile_children(pm_compiler *compiler, const pm_constraint *constraint) {
    size_t count = pm_constraint_child_count(constraint);
    const pm_compiled **nodes = pm_arena_alloc(pm_compile_arena(compiler), count, sizeof *nodes);
    for (size_t i = 0; nodes && i < count; i++) {
        nodes[i] = pm_compile_child(compiler, pm_constraint_child(constraint, i));
    }
    return nodes;
}

/* A node's constraints are compiled one after another, so only the latest node matters. */
typedef struct latest_node {
    const pm_node *node;
    void *data;
} latest_node;

void *fused_data(pm_compiler *compiler, const pm_constraint *constraint, const void *family,
                 size_t size, bool *is_new) {
    latest_node *latest = pm_compile_shared(compiler, family, sizeof *latest);
    if (!latest) return NULL;
    *is_new = latest->node != pm_constraint_node(constraint);
    if (*is_new) {
        latest->node = pm_constraint_node(constraint);
        latest->data = pm_arena_alloc(pm_compile_arena(compiler), 1, size);
    }
    return latest->data;
}

pm_status compile_nothing(pm_compiler *compiler, const pm_constraint *constraint) {
    (void)compiler;
    (void)constraint;
    return PM_OK;
}

bool explain_nothing(const void *data, const pm_value *value, pm_run *run) {
    (void)data;
    (void)value;
    (void)run;
    return true;
}
