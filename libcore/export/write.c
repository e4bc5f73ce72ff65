/* Writing the model as a dialect's JSON. Each function returns NULL when memory runs out. */
#include "libcore/export/conversion.h"

static json_t *write_node(pm_conversion *self, const pm_node *node, bool takes_boolean);

static json_t *write_child(const pm_constraint *constraint, size_t index, void *self) {
    const pm_node *child = constraint->children[index].node;
    return write_node(self, child,
                      constraint->takes_boolean && !standing_of(self, child)->is_referred);
}

static json_t *write_with_references(pm_conversion *self, const pm_constraint *constraint) {
    json_t *value = pm_json_copy(constraint->operand);
    json_t *references = json_object_get(value, constraint->keyword->references_in);
    for (size_t i = 0; references && i < constraint->child_count; i++) {
        pm_text key = constraint->children[i].key;
        json_t *written = json_object_getn(references, key.bytes, key.size);
        json_t *spelled = spell_reference(self, constraint, written, constraint->children[i].node);
        if (json_object_setn_new_nocheck(references, key.bytes, key.size, spelled)) {
            json_decref(value);
            return NULL;
        }
    }
    return value;
}

static json_t *write_constraint(pm_conversion *self, const pm_constraint *constraint) {
    if (!constraint_refers(constraint)) return constraint_to_json(constraint, write_child, self);
    if (constraint->hides_references) return write_unclaimed(self, constraint);
    if (constraint->keyword->references_in) return write_with_references(self, constraint);
    return spell_reference(self, constraint, constraint->operand,
                           pm_constraint_child(constraint, 0));
}

static json_t *write_node(pm_conversion *self, const pm_node *node, bool takes_boolean) {
    const char *false_schema = self->dialect ? self->dialect->dialect.false_schema : NULL;
    if (node->form != NODE_LIST && (takes_boolean || !false_schema)) {
        return json_boolean(node->form == NODE_TRUE);
    }
    if (node->form == NODE_FALSE) return pm_json_parse(false_schema, strlen(false_schema));
    json_t *object = json_object();
    for (size_t i = 0; object && i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        pm_text name = constraint->spelling;
        if (json_object_setn_new_nocheck(object, name.bytes, name.size,
                                         write_constraint(self, constraint))) {
            json_decref(object);
            return NULL;
        }
    }
    return object;
}

static void tell_what_is_left_out(pm_conversion *self) {
    pm_finding finding = {
        .severity = PM_WARNING, .code = "left-out", .place = self->schema->root->place};
    if (self->options.id && self->dialect && self->dialect->dialect.wrap) {
        pm_report_add(self->report, &finding, "a schema in %s has no id", self->options.target);
    }
}

/* No pass is left to go round them, so the references that were cut can be written again. */
static void restore_loops(pm_conversion *self, pm_node *node) {
    (void)self;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        pm_constraint *reference = pm_node_at(node, i);
        if (reference->closes_loop && !reference->child_count)
            pm_constraint_add_child(reference, (pm_node *)reference->written_for);
    }
}

json_t *write_dialect(pm_conversion *self) {
    const pm_dialect *dialect = pm_conversion_dialect(self);
    if (dialect && dialect->pass && pm_conversion_run_pass(self, dialect->pass) != PM_OK)
        return NULL;
    if (flatten_if_needed(self) != PM_OK) return NULL;
    survey(self, restore_loops);
    attach_unclaimed_references(self);
    warn_of_outside_documents(self);
    name_dialect(self);
    survey(self, settle_node);
    const pm_node *top = arrange(self);
    if (!top || pm_report_status(self->report) != PM_OK) return NULL;
    if (!dialect || !dialect->wrap) return write_node(self, top, false);

    tell_what_is_left_out(self);
    json_t *schemas = write_constraint(self, pm_node_at(top, 0));
    if (self->writes_whole) {
        json_t *placed = pm_arena_keep(self->arena, write_constraint(self, placed_entries(top)));
        return pm_arena_keep(self->arena, schemas) && placed ? write_whole(self, schemas, placed)
                                                             : NULL;
    }
    const pm_value *whole =
        self->schema->is_collection ? pm_document_root(self->schema->main_source->document) : NULL;
    json_t *document = schemas ? dialect->wrap(self, schemas, whole) : NULL;
    json_decref(schemas);
    return document;
}
