/* `enum` in the older drafts, and the respellings that they all need. */
#include "plugins/common/dialect/legacy.h"

/* A new array without repeats. Equal values hash alike, so each is compared with few others. */
static json_t *distinct_values(const json_t *values, pm_arena *arena) {
    pm_map *seen = pm_map_new(arena);
    json_t *distinct = json_array();
    for (size_t i = 0; distinct && i < json_array_size(values); i++) {
        json_t *value = json_array_get(values, i);
        uint64_t slot = pm_json_hash(value);
        const json_t *earlier = NULL;
        while ((earlier = pm_map_get(seen, &slot, sizeof slot)) && !pm_json_equal(earlier, value))
            slot++;
        if (earlier) continue;
        if (!pm_map_set(seen, &slot, sizeof slot, value) || json_array_append(distinct, value)) {
            json_decref(distinct);
            return NULL;
        }
    }
    return distinct;
}

void respell_enum(pm_node *node) {
    pm_constraint *listed = pm_node_find(node, "enum");
    const json_t *values = pm_constraint_operand(listed);
    if (listed && !json_array_size(values)) {
        pm_constraint_add_child(pm_constraint_add_sibling(listed, "not", NULL), pm_node_new(node));
        pm_constraint_remove(listed);
    } else if (json_array_size(values) > 1) {
        pm_constraint_set_operand(listed,
                                  distinct_values(values, pm_schema_arena(pm_node_schema(node))));
    }
}

void respell_before_2019(pm_conversion *conversion, pm_node *node) {
    respell_anchors(conversion, node);
    respell_tuples(node);
    respell_dependencies(node);
    respell_enum(node);
}
