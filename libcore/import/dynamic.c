/* Dynamic references. Each gets an edge to every anchor that it can come to, so that the graph
 * shows all that may apply. */
#include "libcore/import/importer.h"

static resource *resource_of(importer *self, const pm_node *node) {
    return importer_state(self, node->resource)->resource;
}

/* The nodes with the reference's anchor; NULL when its first target has none, so it is static. */
static const pm_list *anchors_of(importer *self, const pm_constraint *dynamic, pm_text *name) {
    const pm_node *first = dynamic->written_for;
    *name = uri_decode(self->arena, uri_split(text_of_json(dynamic->operand)).fragment);
    if (pm_map_get(resource_of(self, first)->dynamic_anchors, name->bytes, name->size) != first) {
        return NULL;
    }
    return pm_map_get(self->dynamic_anchors, name->bytes, name->size);
}

/* The root's resource is always entered first, so its anchor always wins. */
static pm_node *anchor_at_root(importer *self, pm_text name) {
    return pm_map_get(resource_of(self, self->schema->root)->dynamic_anchors, name.bytes,
                      name.size);
}

void mark_dynamic_candidates(importer *self) {
    for (size_t i = 0; i < self->dynamic_references.count; i++) {
        const pm_constraint *dynamic = self->dynamic_references.items[i];
        usage how = importer_state(self, dynamic->node)->usage;
        pm_text name;
        const pm_list *anchors = anchors_of(self, dynamic, &name);
        pm_node *winner = anchors ? anchor_at_root(self, name) : NULL;
        mark_used(self, winner, how);
        for (size_t j = 0; anchors && !winner && j < anchors->count; j++) {
            if (resource_of(self, anchors->items[j])->is_used)
                mark_used(self, anchors->items[j], how);
        }
    }
}

void link_dynamic_references(importer *self) {
    for (size_t i = 0; i < self->dynamic_references.count; i++) {
        pm_constraint *dynamic = self->dynamic_references.items[i];
        pm_text name;
        const pm_list *anchors = anchors_of(self, dynamic, &name);
        pm_node *winner = anchors ? anchor_at_root(self, name) : NULL;
        dynamic->is_scoped = anchors;
        pm_constraint_set_child(dynamic, 0, winner);
        for (size_t j = 0; anchors && !winner && j < anchors->count; j++) {
            if (!resource_of(self, anchors->items[j])->is_used) continue;
            pm_constraint_add_child(dynamic, anchors->items[j]);
        }
        /* The fallback was the only candidate. */
        if (dynamic->child_count == 2) pm_constraint_remove_child(dynamic, 1);
    }
}
