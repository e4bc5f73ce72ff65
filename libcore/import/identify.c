/* Ids and anchors. */
#include "libcore/import/importer.h"

static const pm_member *member_of_role(const reading *how, const pm_value *object, pm_role role) {
    const dialect_row *row = how->dialect ? how->dialect->first_rows[role] : NULL;
    if (!row) return NULL;
    pm_text name = text_of(row->spelling->name);
    for (size_t i = 0; i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        if (member->value.kind == PM_STRING && text_equal(text_of_key(member), name)) return member;
    }
    return NULL;
}

const pm_member *hiding_reference(const reading *how, const pm_value *object) {
    bool hides =
        how->dialect && (how->dialect->dialect.flags & PM_DIALECT_REFERENCE_HIDES_SIBLINGS);
    return hides ? member_of_role(how, object, PM_ROLE_REFERENCE) : NULL;
}

pm_text declared_id(const pm_context *context, const pm_value *value) {
    for (size_t i = 0; value->kind == PM_OBJECT && i < context->dialects.count; i++) {
        reading how = {.dialect = dialects_all(context)->items[i]};
        const pm_member *id = member_of_role(&how, value, PM_ROLE_IDENTIFIER);
        if (id) return uri_split(text_of_value(&id->value)).resource;
    }
    return text_of("");
}

static void warn_of_name(importer *self, const pm_node *node, pm_finding finding, pm_text name,
                         const char *problem) {
    finding.severity = PM_WARNING;
    finding.code = "ignored-identifier";
    importer_say(self, node, finding, "\"%.*s\" %s, and is ignored here", TEXT_ARGS(name), problem);
}

/* An unknown dialect is a fault of that schema, and is held back like its others. */
static bool choose_own_reading(importer *self, const pm_node *node, const pm_value *value,
                               reading *how) {
    pm_report *whole = self->report;
    self->report = importer_report_for(self, node);
    bool is_known = choose_reading(self, value, node->place, how);
    self->report = whole;
    importer_settle(self, node);
    return is_known;
}

void enter_identified(importer *self, pm_node *node, const pm_value *value, scope *within) {
    resource *outer = within->resource;
    bool is_top = outer->root == node;
    reading how = outer->reading;
    /* Only a resource may change the dialect, and its id is spelled in the new one. */
    if (!is_top && member_of_role(&how, value, PM_ROLE_DIALECT) &&
        (declared_id(self->context, value).size || (outer->is_collection && within->depth == 1)) &&
        !choose_own_reading(self, node, value, &how)) {
        return;
    }
    /* A collection's schema may name its own dialect without having an id. */
    if (how.dialect != outer->reading.dialect && !member_of_role(&how, value, PM_ROLE_IDENTIFIER)) {
        resource *view = view_of_resource(self, outer, how);
        if (!view) return;
        within->resource = view;
    }
    const pm_member *id = member_of_role(&how, value, PM_ROLE_IDENTIFIER);
    if (!id || (!is_top && hiding_reference(&how, value))) return;
    pm_text written = uri_split(text_of_value(&id->value)).resource;
    if (!written.size) return;

    const char *uri = uri_resolve(self->schema->arena, outer->uri, written);
    pm_finding finding = {.place = place_new(self->arena, node->place, text_of_key(id))};
    if (!uri || (!is_top && pm_map_get(self->resources, uri, strlen(uri)))) {
        if (!uri || strcmp(uri, outer->uri)) {
            warn_of_name(self, node, finding, written,
                         uri ? "is already another schema's id" : "is no URI");
        }
        return;
    }
    resource *entered = is_top ? outer : new_resource(self, uri, value, how);
    if (!entered) return;
    entered->uri = uri;
    entered->root = node;
    entered->place = node->place;
    entered->has_id = true;
    register_resource(self, uri, entered);
    /* The place was made for this node, and nothing else has seen it yet. */
    ((pm_place *)node->place)->resource_uri = uri;
    within->resource = entered;
}

static void register_dynamic(importer *self, resource *within, pm_node *node, pm_text name) {
    pm_list *nodes = pm_map_get(self->dynamic_anchors, name.bytes, name.size);
    if (!nodes) {
        nodes = pm_arena_alloc(self->arena, 1, sizeof *nodes);
        pm_map_set(self->dynamic_anchors, name.bytes, name.size, nodes);
    }
    if (nodes) pm_list_push(nodes, self->arena, node);
    pm_map_set(within->dynamic_anchors, name.bytes, name.size, node);
}

/* False when an earlier node has the name. */
static bool register_anchor(importer *self, resource *within, pm_constraint *anchor) {
    pm_text name = text_of_json(anchor->operand);
    const pm_node *known = pm_map_get(within->anchors, name.bytes, name.size);
    if (known && known != anchor->node) {
        warn_of_name(self, anchor->node, (pm_finding){.constraint = anchor}, name,
                     "is already another schema's anchor");
        return false;
    }
    pm_map_set(within->anchors, name.bytes, name.size, anchor->node);
    if (anchor->role == PM_ROLE_DYNAMIC_ANCHOR) register_dynamic(self, within, anchor->node, name);
    return true;
}

void register_names(importer *self, pm_node *node, scope within) {
    for (size_t i = pm_node_size(node); i-- && !importer_stopped(self);) {
        pm_constraint *constraint = pm_node_at(node, i);
        bool keep = true;
        if (constraint->role == PM_ROLE_IDENTIFIER) {
            keep = within.resource->root == node && within.resource->has_id;
        } else if (constraint->role == PM_ROLE_ANCHOR ||
                   constraint->role == PM_ROLE_DYNAMIC_ANCHOR) {
            keep = !within.expanding && register_anchor(self, within.resource, constraint);
        }
        if (!keep) pm_constraint_remove(constraint);
    }
}
