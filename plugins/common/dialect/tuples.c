/* Tuples before 2020-12: an array in `items`, and the rest in `additionalItems`. */
#include "plugins/common/dialect/legacy.h"

static pm_status import_items(pm_constraint *items, pm_report *report) {
    (void)report;
    if (!json_is_true(pm_constraint_operand(items))) {
        pm_constraint_rename(items, "items");
        return PM_OK;
    }
    pm_constraint_rename(pm_node_find(pm_constraint_node(items), legacy_additional_items.id),
                         "items");
    pm_constraint_rename(items, "prefixItems");
    pm_constraint_set_operand(items, NULL);
    if (!pm_constraint_child_count(items)) pm_constraint_remove(items);
    return PM_OK;
}

/* Runs only when no tuple has taken it over. */
static pm_status import_additional_items(pm_constraint *rest, pm_report *report) {
    pm_constraint_remove(rest);
    pm_finding finding = {.severity = PM_NOTE, .code = "ignored-keyword", .constraint = rest};
    return pm_report_add(
        report, &finding,
        "\"additionalItems\" has no effect unless \"items\" is an array, and is left out");
}

const pm_keyword legacy_items = {.size = sizeof(pm_keyword),
                                 .id = "items-or-tuple",
                                 .subschemas = PM_SUBSCHEMAS_ONE_OR_LIST,
                                 .import = import_items};

const pm_keyword legacy_additional_items = {.size = sizeof(pm_keyword),
                                            .id = "items-after-tuple",
                                            .subschemas = PM_SUBSCHEMAS_ONE,
                                            .follows =
                                                (const char *const[]){"items-or-tuple", NULL},
                                            .import = import_additional_items};

void respell_tuples(pm_node *node) {
    pm_constraint *tuple = pm_node_find(node, "prefixItems");
    if (!tuple) return;
    pm_constraint_set_keyword(pm_node_find(node, "items"), &legacy_additional_items);
    pm_constraint_set_keyword(tuple, &legacy_items);
    pm_constraint_set_operand(tuple, json_true());
}
