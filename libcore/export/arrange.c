/* Turning the graph into a tree. A node that stands nowhere, in two places or too deep becomes a
 * definition, and the constraints that held it get a reference instead. */
#include "libcore/export/conversion.h"

typedef struct arrangement {
    pm_conversion *conversion;
    pm_node *top;
    pm_constraint *definitions; /* of the top; made when first needed */
    pm_constraint *placed;      /* the other schemas of a whole document, or NULL */
    pm_list queue;              /* placed nodes whose children are not */
    size_t next;
} arrangement;

pm_constraint *add_of_role(pm_conversion *self, pm_node *node, pm_role role, json_t *operand) {
    const dialect_row *row = dialect_row_of_role(self->dialect, role);
    if (!row) row = dialect_row_of_role(dialects_by_name(self->context, DEFAULT_DIALECT), role);
    pm_constraint *added = pm_node_add(node, row ? row->standard->id : "a reference", operand);
    if (added && row) added->spelling = text_of(row->spelling->name);
    return added;
}

static void place_node(arrangement *self, pm_node *node, const pm_node *parent,
                       const pm_place *output) {
    pm_conversion *conversion = self->conversion;
    const standing *above = standing_of(conversion, parent);
    standing *placed = standing_of(conversion, node);
    const pm_constraint *id = node_find_role(node, PM_ROLE_IDENTIFIER);
    if (!output) return;
    placed->resource = id || node == parent ? node : above->resource;
    placed->depth = above->depth + 1;
    placed->output = output;
    if (id) {
        const char *base = place_resource(output)->resource_uri;
        const char *uri =
            uri_resolve(conversion->arena, base, uri_split(text_of_json(id->operand)).resource);
        ((pm_place *)output)->resource_uri = uri ? uri : base;
    }
    pm_list_push(&self->queue, conversion->arena, node);
}

static const pm_place *output_of_child(arrangement *self, const pm_constraint *constraint,
                                       size_t index) {
    pm_conversion *conversion = self->conversion;
    const pm_place *place = standing_of(conversion, constraint->node)->output;
    if (constraint == self->placed)
        return place_at_pointer(conversion->arena, place, constraint->children[index].key);
    bool is_wrapped = constraint == self->definitions && conversion->dialect->dialect.wrap;
    if (!is_wrapped) place = place_new(conversion->arena, place, constraint->spelling);
    pm_text key = constraint->children[index].key;
    if (constraint_is_list(constraint)) key = text_of_index(conversion->arena, index);
    return place && key.bytes ? place_new(conversion->arena, place, key) : place;
}

static void add_definition(arrangement *self, pm_node *node) {
    pm_conversion *conversion = self->conversion;
    if (!self->definitions)
        self->definitions = add_of_role(conversion, self->top, PM_ROLE_DEFINITIONS, NULL);
    standing_of(conversion, node)->is_defined = true;
    constraint_push_child(self->definitions, claim_definition_name(conversion, node), node);
}

/* For a node that is found to need a definition while the tree is being laid out. */
static void define_and_place(arrangement *self, pm_node *node) {
    add_definition(self, node);
    if (pm_schema_failed(self->conversion->schema)) return;
    place_node(self, node, self->top,
               output_of_child(self, self->definitions, self->definitions->child_count - 1));
}

static pm_node *reference_to(arrangement *self, pm_node *target, const pm_node *origin) {
    pm_node *node = pm_node_new(origin);
    pm_constraint_add_child(add_of_role(self->conversion, node, PM_ROLE_REFERENCE, json_string("")),
                            target);
    standing_of(self->conversion, target)->is_referred = true;
    return node;
}

/* The node to write in a child's position: the child, a copy of it, or a reference to it. */
static pm_node *stand_in_for(arrangement *self, const pm_constraint *holder, pm_node *child) {
    pm_conversion *conversion = self->conversion;
    if (is_external(conversion, child)) return reference_to(self, child, holder->node);
    const standing *known = standing_of(conversion, child);
    if (holder->role == PM_ROLE_DEFINITIONS) {
        return known->output ? reference_to(self, child, holder->node) : child;
    }
    if (known->is_defined) return reference_to(self, child, holder->node);
    if (known->output) {
        return is_cheap_to_repeat(child) ? pm_node_clone(child)
                                         : reference_to(self, child, holder->node);
    }
    /* The output must stay within the limit to be read again. */
    size_t deepest = pm_context_limit(conversion->context, PM_LIMIT_SCHEMA_DEPTH);
    size_t depth = standing_of(conversion, holder->node)->depth + 1;
    bool has_children = false;
    for (size_t i = 0; depth >= deepest && i < pm_node_size(child); i++) {
        has_children |=
            pm_node_at(child, i)->child_count && !constraint_refers(pm_node_at(child, i));
    }
    if (!has_children || depth < 3) return child;
    define_and_place(self, child);
    return reference_to(self, child, holder->node);
}

static void place_children(arrangement *self, pm_constraint *constraint, size_t count) {
    for (size_t i = 0; i < count && !constraint_refers(constraint); i++) {
        pm_node *written = stand_in_for(self, constraint, constraint->children[i].node);
        if (!written) return;
        constraint->children[i].node = written;
        place_node(self, written, constraint->node, output_of_child(self, constraint, i));
    }
}

static void place_queued(arrangement *self) {
    while (self->next < self->queue.count && !pm_schema_failed(self->conversion->schema)) {
        const pm_node *node = self->queue.items[self->next++];
        for (size_t i = 0; i < pm_node_size(node); i++) {
            pm_constraint *constraint = pm_node_at(node, i);
            if (constraint != self->definitions)
                place_children(self, constraint, constraint->child_count);
        }
    }
}

/* Keeps the keys of a node's definitions, unless two merged lists share one. */
static void keep_definition_names(pm_conversion *self, pm_constraint *definitions) {
    self->definition_names = pm_map_new(self->arena);
    pm_list repeated = {0};
    for (size_t i = 0; definitions && i < definitions->child_count; i++) {
        edge *entry = &definitions->children[i];
        if (!reserve_definition_name(self, entry->key)) pm_list_push(&repeated, self->arena, entry);
    }
    for (size_t i = 0; i < repeated.count; i++) {
        edge *entry = repeated.items[i];
        entry->key = claim_definition_name(self, entry->node);
    }
}

/* A wrapping dialect has one flat list of schemas: the root, then every definition. */
static void gather_components(arrangement *self, const pm_list *nodes) {
    pm_conversion *conversion = self->conversion;
    pm_node *root = conversion->schema->root;
    self->top = pm_node_new(root);
    self->definitions = add_of_role(conversion, self->top, PM_ROLE_DEFINITIONS, NULL);
    conversion->definition_names = pm_map_new(conversion->arena);
    root->name = text_of(conversion->options.name);
    if (!conversion->schema->is_collection) add_definition(self, root);
    if (conversion->writes_whole) self->placed = pm_node_add_copy(self->top, placed_entries(root));
    for (size_t i = 0; i < nodes->count; i++) {
        pm_constraint *nested = node_find_role(nodes->items[i], PM_ROLE_DEFINITIONS);
        for (size_t j = 0; j < pm_constraint_child_count(nested); j++) {
            nested->children[j].node->name = nested->children[j].key;
            add_definition(self, nested->children[j].node);
        }
        pm_constraint_remove(nested);
    }
}

static const pm_place *top_place(pm_conversion *self) {
    pm_place *place = place_new(self->arena, NULL, text_of(""));
    if (place) place->resource_uri = self->schema->main_source->uri;
    const char *pointer = self->dialect && self->dialect->dialect.wrap
                              ? self->dialect->dialect.definitions_pointer
                              : "";
    while (place && *pointer == '/') {
        pm_text token = {pointer + 1, strcspn(pointer + 1, "/")};
        place = place_new(self->arena, place, token);
        pointer = token.bytes + token.size;
    }
    return place;
}

pm_node *arrange(pm_conversion *conversion) {
    pm_list nodes = survey(conversion, NULL);
    arrangement self = {.conversion = conversion, .top = conversion->schema->root};
    if (conversion->dialect && conversion->dialect->dialect.wrap) {
        gather_components(&self, &nodes);
    } else {
        for (size_t i = nodes.count; i--;) {
            self.definitions = node_find_role(nodes.items[i], PM_ROLE_DEFINITIONS);
            if (self.definitions || !i) keep_definition_names(conversion, self.definitions);
        }
    }
    for (size_t i = 0; i < nodes.count; i++) {
        if (needs_definition(conversion, nodes.items[i])) add_definition(&self, nodes.items[i]);
    }
    if (pm_schema_failed(conversion->schema)) return NULL;
    place_node(&self, self.top, self.top, top_place(conversion));
    if (self.definitions && !pm_schema_failed(conversion->schema)) {
        place_children(&self, self.definitions, self.definitions->child_count);
    }
    place_queued(&self);
    /* What is left is held only from within a cycle that a pass made. */
    for (size_t i = 1; i < nodes.count && !pm_schema_failed(conversion->schema); i++) {
        if (standing_of(conversion, nodes.items[i])->output) continue;
        define_and_place(&self, nodes.items[i]);
        place_queued(&self);
    }
    return pm_schema_failed(conversion->schema) ? NULL : self.top;
}
