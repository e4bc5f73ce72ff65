/* Exclusive bounds in draft-04 and OpenAPI 3.0: a boolean beside `minimum` or `maximum`. */
#include "plugins/common/dialect/legacy.h"

typedef struct side {
    const char *inclusive;
    const char *exclusive;
    const pm_keyword *flag;
    int tighter; /* the sign of a comparison that gives the tighter bound */
} side;

static const side LOWER = {"minimum", "exclusiveMinimum", &legacy_exclusive_minimum, 1};
static const side UPPER = {"maximum", "exclusiveMaximum", &legacy_exclusive_maximum, -1};

static const char *check_flag(const json_t *operand) {
    return json_is_boolean(operand)
               ? NULL
               : "true or false in this dialect (a number needs draft-06 or later)";
}

static pm_status import_flag(pm_constraint *flag, const side *of, pm_report *report) {
    pm_constraint *bound = pm_node_find(pm_constraint_node(flag), of->inclusive);
    pm_constraint_remove(flag);
    if (!json_is_true(pm_constraint_operand(flag))) return PM_OK;
    if (bound) {
        pm_constraint_rename(bound, of->exclusive);
        return PM_OK;
    }
    pm_finding finding = {.severity = PM_WARNING, .code = "ignored-keyword", .constraint = flag};
    return pm_report_add(report, &finding, "\"%s\" has no effect without \"%s\"", of->exclusive,
                         of->inclusive);
}

static pm_status import_lower(pm_constraint *flag, pm_report *report) {
    return import_flag(flag, &LOWER, report);
}

static pm_status import_upper(pm_constraint *flag, pm_report *report) {
    return import_flag(flag, &UPPER, report);
}

const pm_keyword legacy_exclusive_minimum = {.size = sizeof(pm_keyword),
                                             .id = "minimum-is-exclusive",
                                             .value_schema = "{\"type\":\"boolean\"}",
                                             .check_value = check_flag,
                                             .import = import_lower};

const pm_keyword legacy_exclusive_maximum = {.size = sizeof(pm_keyword),
                                             .id = "maximum-is-exclusive",
                                             .value_schema = "{\"type\":\"boolean\"}",
                                             .check_value = check_flag,
                                             .import = import_upper};

static void respell_side(pm_node *node, const side *of) {
    pm_constraint *exclusive = pm_node_find(node, of->exclusive);
    pm_constraint *inclusive = pm_node_find(node, of->inclusive);
    if (!exclusive) return;
    if (inclusive &&
        pm_json_compare(pm_constraint_operand(inclusive), pm_constraint_operand(exclusive)) *
                of->tighter >
            0) {
        pm_constraint_remove(exclusive);
        return;
    }
    pm_constraint_remove(inclusive);
    pm_constraint_set_keyword(pm_constraint_add_sibling(exclusive, of->exclusive, json_true()),
                              of->flag);
    pm_constraint_rename(exclusive, of->inclusive);
}

void respell_bounds(pm_node *node) {
    respell_side(node, &LOWER);
    respell_side(node, &UPPER);
}
