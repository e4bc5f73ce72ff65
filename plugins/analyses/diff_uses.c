/* Which way the operations of an API document use a component. In one direction a variant may stand
 * for it, such as PetInput for a Pet that requires a read-only member. */
#include <string.h>

#include "plugins/analyses/analyses.h"

struct uses {
    pm_arena *arena;
    unsigned char *ways[2]; /* for requests and for responses, by the index of a node */
    pm_map *by_name;        /* the nodes that are reached */
    pm_map *places;         /* where they were written, which copies share */
};

uses *uses_new(pm_arena *arena, const pm_schema *schema) {
    uses *made = pm_arena_alloc(arena, 1, sizeof *made);
    size_t count = pm_schema_node_count(schema);
    if (!made) return NULL;
    *made = (uses){arena,
                   {pm_arena_alloc(arena, count, 1), pm_arena_alloc(arena, count, 1)},
                   pm_map_new(arena),
                   pm_map_new(arena)};
    return made;
}

static void note(uses *self, const pm_node *node) {
    const pm_place *place = pm_node_place(node);
    pm_text name = pm_node_name(node);
    pm_map_set(self->places, &place, sizeof place, node);
    if (name.bytes) pm_map_set(self->by_name, name.bytes, name.size, node);
}

void uses_add(uses *self, const pm_node *from, pm_direction direction, unsigned way) {
    unsigned char *ways = self->ways[direction == PM_RESPONSE];
    pm_list pending = {0};
    pm_list_push(&pending, self->arena, from);
    while (pending.count) {
        const pm_node *node = pending.items[--pending.count];
        if (ways[pm_node_index(node)] & way) continue;
        ways[pm_node_index(node)] |= (unsigned char)way;
        note(self, node);
        for (size_t i = 0; i < pm_node_size(node); i++) {
            const pm_constraint *constraint = pm_node_at(node, i);
            for (size_t j = 0;
                 pm_constraint_applies(constraint) && j < pm_constraint_child_count(constraint);
                 j++) {
                pm_list_push(&pending, self->arena, pm_constraint_child(constraint, j));
            }
        }
    }
}

bool uses_has(const uses *self, const pm_node *component) {
    const pm_place *place = pm_node_place(component);
    return pm_map_get(self->places, &place, sizeof place);
}

use uses_find(const uses *self, const pm_node *component, pm_direction direction) {
    pm_text name = pm_node_name(component);
    const char *wanted =
        pm_arena_printf(self->arena, "%.*s%s", (int)name.size, name.bytes ? name.bytes : "",
                        direction == PM_REQUEST ? "Input" : "Output");
    const pm_node *variant = wanted ? pm_map_get(self->by_name, wanted, strlen(wanted)) : NULL;
    const pm_node *node =
        variant && pm_node_place(variant) == pm_node_place(component) ? variant : component;
    return (use){node, self->ways[direction == PM_RESPONSE][pm_node_index(node)]};
}
