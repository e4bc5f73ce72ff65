/* Preparing a collection for a conversion: its entries become definitions, so that passes and
 * targets see only named schemas. Afterwards the report gets a type's name for each entry. */
#include "libcore/export/conversion.h"
#include "libcore/export/passes.h"

enum { LONGEST_CHAIN_OF_ALIASES = 64 };

/* Holds schemas that are converted but are no definitions, under their pointers. */
static const pm_keyword PLACED = {sizeof PLACED, "x-placed", .role = PM_ROLE_ANNOTATION,
                                  .subschemas = PM_SUBSCHEMAS_MAP};

static pm_node *node_of_entry(const pm_conversion *self, const listed *of) {
    return of->is_broken ? NULL : schema_counterpart(self->schema, of->node);
}

/* The node that this one only refers to, or NULL. */
static pm_node *sole_referent(const pm_node *node) {
    const pm_constraint *reference = node_find_role(node, PM_ROLE_REFERENCE);
    for (size_t i = 0; reference && i < pm_node_size(node); i++) {
        const pm_constraint *other = pm_node_at(node, i);
        if (other != reference && pm_constraint_applies(other)) return NULL;
    }
    return pm_constraint_child(reference, 0);
}

static void take_over(pm_node *component, const pm_node *file) {
    pm_constraint_remove(node_find_role(component, PM_ROLE_REFERENCE));
    if (file->form != NODE_LIST) pm_node_set_boolean(component, file->form == NODE_TRUE);
    for (size_t i = 0; i < pm_node_size(file); i++) {
        const pm_constraint *constraint = pm_node_at(file, i);
        bool is_said = constraint->role == PM_ROLE_ANNOTATION &&
                       pm_node_find(component, pm_constraint_id(constraint));
        if (!is_said && !role_belongs_to_one_node(constraint->role))
            pm_node_add_copy(component, constraint);
    }
}

static void repoint(pm_conversion *self, pm_node *const *heirs, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const pm_node *node = self->schema->nodes.items[i];
        for (size_t j = 0; j < pm_node_size(node); j++) {
            pm_constraint *constraint = pm_node_at(node, j);
            for (size_t k = 0; k < constraint->child_count; k++) {
                pm_constraint_set_child(constraint, k, heirs[constraint->children[k].node->index]);
            }
        }
    }
}

/* With `Owner: {$ref: Owner.yaml}`, that file's schema is the component Owner, and no second one.
 */
static void adopt_files(pm_conversion *self) {
    const pm_constraint *components = node_find_role(self->schema->root, PM_ROLE_DEFINITIONS);
    size_t count = pm_schema_node_count(self->schema);
    pm_node **heirs = pm_arena_alloc(self->arena, count, sizeof *heirs);
    for (size_t i = 0; i < pm_constraint_child_count(components); i++) {
        components->children[i].node->is_foreign = false;
    }
    for (size_t i = 0; heirs && i < pm_constraint_child_count(components); i++) {
        pm_node *component = components->children[i].node;
        for (const pm_node *file; (file = sole_referent(component));) {
            if (!file->is_foreign || heirs[file->index] ||
                node_find_role(file, PM_ROLE_DYNAMIC_ANCHOR))
                break;
            heirs[file->index] = component;
            take_over(component, file);
        }
    }
    if (heirs) repoint(self, heirs, count);
}

static pm_constraint *definitions_of_root(pm_conversion *self) {
    pm_node *root = self->schema->root;
    pm_constraint *found = node_find_role(root, PM_ROLE_DEFINITIONS);
    return found ? found : add_of_role(self, root, PM_ROLE_DEFINITIONS, NULL);
}

static void define(pm_conversion *self, pm_map *defined, pm_node *node, pm_text name) {
    if (pm_map_get(defined, &node, sizeof node)) return;
    pm_map_set(defined, &node, sizeof node, node);
    node->name = name;
    node->is_foreign &= !self->options.bundle;
    constraint_push_child(definitions_of_root(self), name, node);
}

static void define_entries(pm_conversion *self, bool wants_all) {
    const pm_constraint *components = node_find_role(self->schema->root, PM_ROLE_DEFINITIONS);
    pm_map *defined = pm_map_new(self->arena);
    for (size_t i = 0; i < pm_constraint_child_count(components); i++) {
        const pm_node *node = components->children[i].node;
        pm_map_set(defined, &node, sizeof node, node);
    }
    for (size_t i = 0; i < self->schema->entries.count; i++) {
        const listed *each = self->schema->entries.items[i];
        pm_node *node = node_of_entry(self, each);
        if (!node || (!wants_all && (each->entry.flags & PM_ENTRY_ON_REQUEST))) continue;
        if (each->entry.name.bytes) define(self, defined, node, each->entry.name);
        /* A direction may have given it a variant of a component, which nothing else holds. */
        pm_node *referent = each->entry.name.bytes ? NULL : sole_referent(node);
        if (referent && referent->name.bytes && !referent->is_foreign)
            define(self, defined, referent, referent->name);
    }
}

/* For a whole document, each stands once, and what the plugin made up is no part of it. */
static void place_entries(pm_conversion *self) {
    pm_constraint *placed = node_add_own(self->schema->root, &PLACED, NULL, NULL);
    pm_map *seen = pm_map_new(self->arena);
    for (size_t i = 0; i < self->schema->entries.count; i++) {
        const listed *each = self->schema->entries.items[i];
        pm_node *node = node_of_entry(self, each);
        if (!node || !each->at.home || (each->entry.flags & PM_ENTRY_COMPONENT)) continue;
        pm_text pointer = place_pointer(self->arena, each->at.home);
        if (is_external(self, node) || pm_map_get(seen, pointer.bytes, pointer.size)) continue;
        pm_map_set(seen, pointer.bytes, pointer.size, node);
        constraint_push_child(placed, pointer, node);
    }
}

pm_constraint *placed_entries(const pm_node *root) { return pm_node_find(root, PLACED.id); }

static bool has_directions(const pm_schema *schema) {
    for (size_t i = 0; i < schema->entries.count; i++) {
        if (((const listed *)schema->entries.items[i])->entry.direction) return true;
    }
    return false;
}

pm_status prepare_entries(pm_conversion *self, bool places_all) {
    pm_schema *schema = self->schema;
    bool selects = self->options.only && self->options.only[0];
    if (schema->is_collection && self->options.bundle) adopt_files(self);
    /* In a whole document a component serves both directions, and keeps saying so. An import
     * that was given a direction has run the pass already. */
    if (schema->is_collection && !self->writes_whole && !schema->direction &&
        has_directions(schema)) {
        pm_status status = pm_conversion_run_pass(self, DIRECTION_PASS);
        if (status != PM_OK) return status;
    }
    pm_status status = selects ? keep_only_selected(self) : PM_OK;
    if (status != PM_OK || !schema->is_collection) return status;
    if (!self->writes_whole) define_entries(self, selects);
    if (self->writes_whole || places_all) place_entries(self);
    return PM_OK;
}

static void name_at(pm_conversion *self, const pm_place *place, const char *name) {
    if (!place || place->source != self->schema->main_source) return;
    pm_text pointer = place_pointer(self->arena, place);
    if (pointer.bytes) report_name(self->report, pointer, name);
}

void pm_conversion_name(pm_conversion *conversion, const pm_node *node, const char *name) {
    if (!node || !name) return;
    if (!conversion->type_names) conversion->type_names = pm_map_new(conversion->arena);
    pm_map_set(conversion->type_names, &node, sizeof node,
               text_copy(conversion->arena, text_of(name)).bytes);
    if (node->is_written) name_at(conversion, node->place, name);
}

void name_entries(pm_conversion *self) {
    for (size_t i = 0;
         self->type_names && self->schema->is_collection && i < self->schema->entries.count; i++) {
        const listed *each = self->schema->entries.items[i];
        const pm_node *node = node_of_entry(self, each);
        const char *name = NULL;
        for (size_t step = 0; node && !name && step < LONGEST_CHAIN_OF_ALIASES; step++) {
            name = pm_map_get(self->type_names, &node, sizeof node);
            node = sole_referent(node);
        }
        if (name) name_at(self, each->at.home, name);
    }
}
