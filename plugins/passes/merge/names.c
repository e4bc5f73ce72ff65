/* Names for the values of an `enum` go by position, so they must follow the values that are left:
 * [0, 1, 2] named A, B, C and joined with [2, 1] gives [1, 2] named B, C. */
#include "plugins/passes/merge/merge.h"

static const char *const NAMING_KEYWORDS[] = {"x-enum-varnames", "x-enumNames"};

/* A new array. It ends at the first value that has no name. */
static json_t *names_of(fold *self, const json_t *left, const json_t *written,
                        const json_t *names) {
    pm_value_set values = {0};
    pm_map *name_of = pm_map_new(self->arena);
    for (size_t i = json_array_size(written); i--;) {
        const json_t *value = pm_value_set_intern(&values, self->arena, json_array_get(written, i));
        pm_map_set(name_of, &value, sizeof value, json_array_get(names, i));
    }
    json_t *aligned = json_array();
    for (size_t i = 0; i < json_array_size(left); i++) {
        const json_t *value = pm_value_set_intern(&values, self->arena, json_array_get(left, i));
        json_t *name = pm_map_get(name_of, &value, sizeof value);
        if (!name) break;
        if (json_array_append(aligned, name)) pm_arena_keep(self->arena, NULL);
    }
    return aligned;
}

void align_enum_names(fold *self) {
    const json_t *left = pm_constraint_operand(pm_node_find(self->result, "enum"));
    for (size_t i = 0; left && i < sizeof NAMING_KEYWORDS / sizeof *NAMING_KEYWORDS; i++) {
        pm_constraint *naming = pm_node_find(self->result, NAMING_KEYWORDS[i]);
        const json_t *names = pm_constraint_operand(naming);
        for (size_t j = 0; json_is_array(names) && j < self->sources.count; j++) {
            const pm_node *from = ((const source *)self->sources.items[j])->node;
            const json_t *written = pm_constraint_operand(pm_node_find(from, "enum"));
            if (!written || pm_constraint_operand(pm_node_find(from, NAMING_KEYWORDS[i])) != names)
                continue;
            pm_constraint_set_operand(naming, names_of(self, left, written, names));
            break;
        }
    }
}
