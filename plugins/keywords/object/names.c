/* propertyNames. */
#include "plugins/keywords/object/families.h"

static bool test_names(const void *data, const pm_value *object, pm_run *run) {
    const pm_compiled *node = data;
    if (node->accepts & MASK_STRING) return true;
    bool passes = true;
    for (size_t i = 0; i < object->size && (passes || pm_explaining(run)); i++) {
        passes &= pm_apply_to_key(node, &object->as.members[i], run);
    }
    return passes;
}

static pm_status compile_names(pm_compiler *compiler, const pm_constraint *constraint) {
    const pm_compiled *node = compile_only_child(compiler, constraint);
    return node ? pm_compile_test(compiler, test_names, node) : PM_OK;
}

const pm_keyword NAME_KEYWORDS[] = {
    {STANDARD("propertyNames", 0), .subschemas = PM_SUBSCHEMAS_ONE, .kinds = MASK_OBJECT,
     .compile = compile_names},
    {0},
};
