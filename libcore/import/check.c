/* Checking a schema with other schemas: its meta-schema, and a plugin's schema for a value. */
#include "libcore/import/importer.h"

static void release_validator(void *validator) { pm_validator_free(validator); }

/* Compiles a checking schema once for each import. Says why when it cannot. */
static const pm_validator *validator_for(importer *self, const char *text, const char *uri) {
    void **memo = importer_memo(self, self, text_of(text ? text : uri));
    if (!memo || *memo) return memo ? *memo : NULL;
    pm_report *report = pm_report_new();
    pm_schema *schema = report ? import_nested(self, text, uri, report) : NULL;
    pm_validator *validator = schema ? pm_validator_new(schema, report) : NULL;
    if (validator && pm_arena_defer(self->arena, release_validator, validator)) {
        *memo = validator;
    } else {
        if (!report) pm_report_no_memory(self->report);
        report_merge(self->report, report);
        self->gave_up = true;
    }
    pm_schema_free(schema);
    pm_report_free(report);
    return *memo;
}

const char *check_by_value_schema(importer *self, const pm_keyword *keyword,
                                  const pm_value *value) {
    /* A value schema may use its own keyword. */
    if (self->is_nested || !keyword->value_schema ||
        !dialects_by_name(self->context, DEFAULT_DIALECT))
        return NULL;
    const pm_validator *validator = validator_for(self, keyword->value_schema, NULL);
    pm_result *result = validator ? pm_validate_value(validator, value, self->report) : NULL;
    const pm_error *error = pm_result_at(result, 0);
    const char *problem = result ? NULL : "it could not be checked";
    if (error) {
        bool is_inside = error->instance_location.size;
        problem = pm_arena_printf(self->arena, "%s%s%s", is_inside ? error->path : "",
                                  is_inside ? ": " : "", error->message);
    }
    pm_result_free(result);
    return problem;
}

static const char *meta_schema_of(const reading *how) {
    return how->meta_uri ? how->meta_uri : how->dialect->dialect.uri;
}

static bool is_at_or_below(pm_text pointer, pm_text ancestor) {
    return pointer.size >= ancestor.size && !memcmp(pointer.bytes, ancestor.bytes, ancestor.size) &&
           (pointer.size == ancestor.size || pointer.bytes[ancestor.size] == '/');
}

/* A part of the main document, and the meta-schema that it answers to. */
typedef struct region {
    const pm_value *value;
    const pm_place *place;
    const char *meta_schema;
    pm_text pointer;
} region;

static void add_region(importer *self, pm_list *regions, const pm_node *node, const reading *how) {
    region *added = pm_arena_alloc(self->arena, 1, sizeof *added);
    pm_text kept = place_pointer(self->arena, node->place);
    if (!added || !kept.bytes) return;
    const pm_value *top = pm_document_root(self->schema->main_source->document);
    *added = (region){pm_pointer_get(top, kept.bytes, kept.size), node->place, meta_schema_of(how),
                      kept};
    if (added->value) pm_list_push(regions, self->arena, added);
}

static pm_list find_regions(importer *self) {
    pm_list regions = {0};
    const pm_node *root = self->schema->root;
    const reading *how = &importer_state(self, root)->resource->reading;
    if (!how->dialect || root->is_foreign) return regions;
    if (!self->schema->is_collection) add_region(self, &regions, root, how);
    pm_map *seen = pm_map_new(self->arena);
    for (size_t i = 0; self->schema->is_collection && i < self->schema->entries.count; i++) {
        const listed *each = self->schema->entries.items[i];
        const pm_node *node = each->node;
        if (!each->at.place || each->at.place->source != self->schema->main_source) continue;
        if (each->entry.ignored || pm_map_get(seen, &node, sizeof node)) continue;
        pm_map_set(seen, &node, sizeof node, node);
        add_region(self, &regions, node,
                   each->entry.dialect ? &importer_state(self, node)->resource->reading : how);
    }
    for (size_t i = 0; i < self->all_resources.count; i++) {
        const resource *inner = self->all_resources.items[i];
        if (!inner->root || inner->root->is_foreign || !inner->is_used || !inner->place->parent)
            continue;
        if (!strcmp(meta_schema_of(&inner->reading), meta_schema_of(how))) continue;
        add_region(self, &regions, inner->root, &inner->reading);
    }
    return regions;
}

static bool belongs_to_another(const pm_list *regions, const region *own, pm_text pointer) {
    for (size_t i = 0; i < regions->count; i++) {
        const region *other = regions->items[i];
        if (other->pointer.size > own->pointer.size && is_at_or_below(pointer, other->pointer))
            return true;
    }
    return false;
}

/* `told` holds the places that import has spoken of already; it says it better. */
static void tell(importer *self, const pm_error *error, pm_text pointer, const pm_map *told) {
    const pm_place *place =
        place_at_pointer(self->schema->arena, self->schema->root->place, pointer);
    pm_buffer location = {0};
    pm_buffer_printf(&location, "%s#", self->schema->main_source->uri);
    place_write_fragment(&location, NULL, place);
    bool is_told = false;
    for (size_t size = location.size; size && !is_told; size--) {
        bool ends_token = size == location.size || location.bytes[size] == '/';
        is_told = ends_token && pm_map_get(told, location.bytes, size);
    }
    pm_buffer_puts(&location, "/");
    is_told = is_told || pm_map_get(told, location.bytes, location.size);
    pm_finding finding = {.severity = PM_ERROR, .code = "invalid-schema", .place = place};
    if (!is_told) pm_report_add(self->report, &finding, "%s: %s", error->path, error->message);
    pm_buffer_release(&location);
}

void check_against_meta_schemas(importer *self) {
    pm_map *told = pm_map_new(self->arena);
    for (size_t i = 0; i < pm_report_count(self->report); i++) {
        const pm_diagnostic *said = pm_report_at(self->report, i);
        bool was_read_leniently = self->options.lenient && !strcmp(said->code, "lenient");
        if ((said->severity != PM_ERROR && !was_read_leniently) || !said->location) continue;
        pm_map_set(told, said->location, strlen(said->location), said);
        /* A habit can also break a rule of the object around it. The final slash marks that. */
        const char *slash = was_read_leniently ? strrchr(said->location, '/') : NULL;
        if (slash) pm_map_set(told, said->location, (size_t)(slash - said->location) + 1, said);
    }
    if (self->schema->is_collection && self->schema->leaves_out_parts) {
        pm_finding finding = {PM_WARNING, .code = "left-out", .place = self->schema->root->place};
        pm_report_add(self->report, &finding,
                      "only the named schemas are checked; the rest of the document is left out");
    }
    pm_list regions = find_regions(self);
    for (size_t i = 0; i < regions.count && !importer_stopped(self); i++) {
        const region *part = regions.items[i];
        const pm_validator *validator = validator_for(self, NULL, part->meta_schema);
        pm_result *result =
            validator ? pm_validate_value(validator, part->value, self->report) : NULL;
        for (size_t j = 0; j < pm_result_count(result); j++) {
            const pm_error *error = pm_result_at(result, j);
            pm_buffer pointer = {0};
            pm_buffer_append(&pointer, part->pointer.bytes, part->pointer.size);
            pm_buffer_append(&pointer, error->instance_location.bytes,
                             error->instance_location.size);
            pm_text whole = {.size = pointer.size};
            whole.bytes = text_take(self->arena, &pointer);
            if (whole.bytes && !belongs_to_another(&regions, part, whole))
                tell(self, error, whole, told);
        }
        pm_result_free(result);
    }
}
