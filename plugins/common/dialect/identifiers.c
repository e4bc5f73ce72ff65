/* Ids and anchors before 2019-09, where an anchor is an id that is only a fragment. */
#include <string.h>

#include "plugins/common/dialect/legacy.h"

static pm_status split_off_anchor(pm_constraint *id, pm_report *report) {
    (void)report;
    const char *text = json_string_value(pm_constraint_operand(id));
    size_t size = json_string_length(pm_constraint_operand(id));
    const char *hash = memchr(text, '#', size);
    size_t before = hash ? (size_t)(hash - text) : size;
    if (before + 1 < size) {
        pm_constraint_add_sibling(id, "$anchor", json_stringn_nocheck(hash + 1, size - before - 1));
        pm_constraint_set_operand(id, json_stringn_nocheck(text, before));
    }
    pm_constraint_rename(id, "$id");
    return PM_OK;
}

const pm_keyword legacy_id = {.size = sizeof(pm_keyword),
                              .id = "id-or-anchor",
                              .role = PM_ROLE_IDENTIFIER,
                              .import = split_off_anchor};

const pm_keyword legacy_anchor = {
    .size = sizeof(pm_keyword), .id = "anchor-as-id", .role = PM_ROLE_ANCHOR};

void respell_anchors(const pm_conversion *conversion, pm_node *node) {
    pm_constraint *anchor = pm_node_find(node, "$anchor");
    if (!anchor) return;
    /* One keyword cannot be both, and some readers refuse a fragment as the id of a document, which
     * a bundle does not need. References to the anchor become pointers. */
    bool heads_bundle =
        pm_conversion_options(conversion)->bundle && node == pm_schema_root(pm_node_schema(node));
    if (heads_bundle || pm_node_find(node, "$id")) {
        pm_constraint_remove(anchor);
        return;
    }
    const char *name = json_string_value(pm_constraint_operand(anchor));
    const char *fragment = pm_arena_printf(pm_schema_arena(pm_node_schema(node)), "#%s", name);
    pm_constraint_set_keyword(anchor, &legacy_anchor);
    pm_constraint_set_operand(anchor, json_string_nocheck(fragment));
}

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static bool is_fit(const json_t *anchor, const char *may_start, const char *may_follow) {
    const char *name = json_string_value(anchor);
    for (size_t i = 0; i < json_string_length(anchor); i++) {
        const char *others = i ? may_follow : may_start;
        if (!name[i] || (!strchr(LETTERS, name[i]) && !strchr(others, name[i]))) return false;
    }
    return name[0];
}

void drop_unfit_anchors(pm_node *node, const char *may_start, const char *may_follow) {
    pm_constraint *anchor = pm_node_find(node, "$anchor");
    if (anchor && !is_fit(pm_constraint_operand(anchor), may_start, may_follow)) {
        pm_constraint_remove(anchor);
    }
}
