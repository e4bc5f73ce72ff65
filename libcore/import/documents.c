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

resource *view_of_resource(importer *self, const resource *of, reading how) {
    resource *view = pm_arena_alloc(self->arena, 1, sizeof *view);
    if (!view) return NULL;
    *view = *of;
    view->reading = how;
    return view;
}

static const dialect_index *recognising_dialect(const importer *self, const pm_value *top,
                                                pm_text *schema_dialect) {
    const dialect_index *index = NULL;
    for (size_t at = 0; (index = dialects_next_recogniser(self->context, &at));) {
        if (index->dialect.recognises && index->dialect.recognises(top, schema_dialect))
            return index;
    }
    return NULL;
}

/* Read whole, it would be a schema of unknown keywords that accepts anything. */
static bool refuse_as_schema(importer *self, const pm_value *top, const pm_place *place) {
    const dialect_index *index = NULL;
    for (size_t at = 0; (index = dialects_next_recogniser(self->context, &at));) {
        const pm_dialect *dialect = &index->dialect;
        const char *reason = dialect->refuses ? dialect->refuses(top) : NULL;
        pm_finding finding = {PM_ERROR, .code = "unknown-dialect", .place = place};
        if (reason) return pm_report_add(self->report, &finding, "%s", reason);
    }
    return false;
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
    const pm_document_kind *kind = recognising_kind(self, value, &schema_dialect);
    const dialect_index *container =
        kind ? NULL : recognising_dialect(self, value, &schema_dialect);
    bool is_read_whole = from.is_main && !holds_back_faults;
    if (kind || container) {
        how = (reading){.dialect = container ? container : how.dialect};
        kept->inherited = NULL;
        if (schema_dialect.bytes && !find_named_reading(self, schema_dialect, place, &how))
            return NULL;
    } else {
        if (is_read_whole &&
            (refuse_as_schema(self, value, place) || refuse_data(self, value, place)))
            return NULL;
        if (!choose_reading(self, value, place, &how)) return NULL;
    }

    resource *top = new_resource(self, from.uri, value, how);
    if (!top) return NULL;
    top->place = place;
    top->container = container;
    register_resource(self, from.uri, top);
    scope within = {.resource = top, .holds_back_faults = holds_back_faults};
    if (from.is_main) self->schema->kind = kind;
    if (container && from.is_main) {
        bool (*holds_more)(const pm_value *) = container->dialect.holds_more;
        self->schema->leaves_out_parts = !holds_more || holds_more(value);
    }
    if (kind || container) {
        import_collection(self, within, kind ? kind->list : list_definitions);
    } else {
        import_node(self, value, place, within);
    }
    return top->root ? top : NULL;
}
