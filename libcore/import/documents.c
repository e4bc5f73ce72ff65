/* Importing a whole document: a schema, or a larger document that holds schemas. */
#include "libcore/import/importer.h"

bool register_resource(importer *self, const char *uri, resource *entry) {
    const resource *known = pm_map_get(self->resources, uri, strlen(uri));
    if (!known) pm_map_set(self->resources, uri, strlen(uri), entry);
    return !known || known == entry;
}

resource *new_resource(importer *self, const char *uri, const pm_value *value, reading how) {
    resource *entry = pm_arena_alloc(self->arena, 1, sizeof *entry);
    if (!entry) return NULL;
    *entry = (resource){.uri = uri, .value = value, .reading = how};
    entry->anchors = pm_map_new(self->arena);
    entry->dynamic_anchors = pm_map_new(self->arena);
    return pm_list_push(&self->all_resources, self->arena, entry) ? entry : NULL;
}

static const dialect_index *recognising_dialect(const importer *self, const pm_value *top,
                                                pm_text *schema_dialect) {
    for (size_t i = 0; i < self->context->dialects.count; i++) {
        const dialect_index *index = self->context->dialects.items[i];
        if (index->dialect.recognises && index->dialect.recognises(top, schema_dialect))
            return index;
    }
    return NULL;
}

/* Read whole, it would be a schema of unknown keywords that accepts anything. */
static bool refuse_as_schema(importer *self, const pm_value *top, const pm_place *place) {
    for (size_t i = 0; i < self->context->dialects.count; i++) {
        const pm_dialect *dialect = self->context->dialects.items[i];
        const char *reason = dialect->refuses ? dialect->refuses(top) : NULL;
        pm_finding finding = {PM_ERROR, .code = "unknown-dialect", .place = place};
        if (reason) return pm_report_add(self->report, &finding, "%s", reason);
    }
    return false;
}

/* The document's top becomes a node that only holds its schemas as definitions. */
static void import_collection(importer *self, const char *pointer, scope within) {
    resource *top = within.resource;
    const pm_value *schemas = pm_pointer_get(top->value, pointer, strlen(pointer));
    const pm_place *place = place_at_pointer(self->schema->arena, top->place, text_of(pointer));
    const dialect_row *row =
        dialect_row_of_role(dialects_by_name(self->context, DEFAULT_DIALECT), PM_ROLE_DEFINITIONS);
    top->root = node_new(self->schema, top->place);
    if (!top->root || !place) return;
    top->root->resource = top->root;
    top->root->is_foreign = !top->place->source->is_main;
    top->is_collection = true;
    importer_state(self, top->root)->resource = top;
    if (!row || !schemas || schemas->kind != PM_OBJECT) return;

    pm_constraint *definitions = pm_node_add(top->root, row->standard->id, NULL);
    if (definitions) definitions->place = place;
    for (size_t i = 0; i < schemas->size && !importer_stopped(self); i++) {
        const pm_member *member = &schemas->as.members[i];
        pm_text name = text_copy(self->schema->arena, text_of_key(member));
        pm_node *node =
            import_node(self, &member->value, place_below(self, place, name, within), within);
        if (node) node->name = name;
        constraint_push_child(definitions, name, node);
    }
}

resource *import_document(importer *self, source from, reading how, bool holds_back_faults) {
    pm_arena *arena = self->schema->arena;
    source *kept = pm_arena_alloc(arena, 1, sizeof *kept);
    pm_place *place = place_new(arena, NULL, text_of(""));
    from.uri = text_copy(arena, text_of(from.uri)).bytes;
    if (!kept || !place || !from.uri) return NULL;
    *kept = from;
    place->source = kept;
    place->resource_uri = from.uri;
    if (from.is_main) self->schema->main_source = kept;

    const pm_value *value = pm_document_root(from.document);
    pm_text schema_dialect = {0};
    const dialect_index *container = recognising_dialect(self, value, &schema_dialect);
    bool is_read_whole = from.is_main && !holds_back_faults;
    if (!container && is_read_whole && refuse_as_schema(self, value, place)) return NULL;
    if (container) how = (reading){.dialect = container};
    if (container) kept->inherited = NULL;
    if (schema_dialect.bytes && !find_reading(self, schema_dialect, place, &how)) return NULL;
    if (!container && !choose_reading(self, value, place, &how)) return NULL;

    resource *top = new_resource(self, from.uri, value, how);
    if (!top) return NULL;
    top->place = place;
    register_resource(self, from.uri, top);
    scope within = {.resource = top, .holds_back_faults = holds_back_faults};
    if (container) {
        bool (*holds_more)(const pm_value *) = container->dialect.holds_more;
        if (from.is_main) self->schema->leaves_out_parts = !holds_more || holds_more(value);
        import_collection(self, container->dialect.definitions_pointer, within);
    } else {
        import_node(self, value, place, within);
    }
    return top->root ? top : NULL;
}
