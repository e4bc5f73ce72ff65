/* What a document plugin uses to walk its document and to list the schemas in it. */
#include "libcore/import/importer.h"

/* References let a small document be walked very often. */
enum { PARTS_PER_NODE = 20 };

struct pm_listing {
    importer *importer;
    scope within;
    bool is_whole;
    pm_map *homes; /* a value of another file to where it was first met */
    size_t steps;
};

pm_node *pm_listing_root(const pm_listing *listing) { return listing->within.resource->root; }

pm_arena *pm_listing_arena(const pm_listing *listing) { return listing->importer->arena; }

pm_report *pm_listing_report(const pm_listing *listing) {
    return listing->is_whole && !listing->within.holds_back_faults ? listing->importer->report
                                                                   : NULL;
}

static bool is_in_top_document(const pm_listing *listing, pm_cursor at) {
    return at.place->source == listing->within.resource->place->source;
}

/* A value of another file lives where it was first met. */
static const pm_place *settle_home(pm_listing *listing, const pm_value *value,
                                   const pm_place *met) {
    const pm_place *home = pm_map_get(listing->homes, &value, sizeof value);
    if (!home) pm_map_set(listing->homes, &value, sizeof value, met);
    return home ? home : met;
}

static bool within_limit(pm_listing *listing, pm_cursor at) {
    importer *self = listing->importer;
    size_t limit = pm_context_limit(self->context, PM_LIMIT_REWRITE_NODES);
    if (self->gave_up || listing->steps++ / PARTS_PER_NODE <= limit) return !self->gave_up;
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_LIMIT, .code = "limit", .place = at.place};
    pm_report_add(self->report, &finding,
                  "with its references followed, the document has more than %zu parts (%d times "
                  "the limit %s)",
                  limit * PARTS_PER_NODE, PARTS_PER_NODE, pm_limit_name(PM_LIMIT_REWRITE_NODES));
    self->gave_up = true;
    return false;
}

pm_cursor pm_listing_part(pm_listing *listing, pm_cursor of, size_t index) {
    if (!of.value || of.value->kind < PM_ARRAY || index >= of.value->size) return (pm_cursor){0};
    if (!within_limit(listing, of)) return (pm_cursor){0};
    pm_arena *arena = listing->importer->schema->arena;
    bool is_item = of.value->kind == PM_ARRAY;
    pm_text token = is_item ? text_of_index(arena, index)
                            : text_copy(arena, text_of_key(&of.value->as.members[index]));
    pm_cursor part = {is_item ? &of.value->as.items[index] : &of.value->as.members[index].value,
                      place_new(arena, of.place, token)};
    part.home = of.home == of.place ? part.place : place_new(arena, of.home, token);
    if (importer_stopped(listing->importer)) return (pm_cursor){0};
    if (!is_in_top_document(listing, part)) settle_home(listing, part.value, part.home);
    return part;
}

pm_cursor pm_listing_member(pm_listing *listing, pm_cursor of, const char *name) {
    for (size_t i = 0; of.value && of.value->kind == PM_OBJECT && i < of.value->size; i++) {
        if (text_equal(text_of_key(&of.value->as.members[i]), text_of(name)))
            return pm_listing_part(listing, of, i);
    }
    return (pm_cursor){0};
}

static resource *resource_around(const pm_listing *listing, pm_cursor at) {
    const char *uri = at.place->source->uri;
    return is_in_top_document(listing, at)
               ? listing->within.resource
               : pm_map_get(listing->importer->resources, uri, strlen(uri));
}

static pm_cursor look_up(pm_listing *listing, pm_cursor from, pm_text text) {
    importer *self = listing->importer;
    uri_parts parts = uri_split(text);
    const resource *in = resource_around(listing, from);
    const char *advice = "it is no URI reference";
    if (in && parts.resource.size) {
        const char *uri = uri_resolve(self->arena, from.place->source->uri, parts.resource);
        in = uri ? find_resource(self, uri, in, &advice) : NULL;
    }
    pm_cursor to =
        in ? find_value(self, in, uri_decode(self->arena, parts.fragment)) : (pm_cursor){0};
    if (to.value) return to;
    pm_finding finding = {.severity = self->options.check ? PM_ERROR : PM_WARNING,
                          .code = "unresolved-reference",
                          .place = from.place};
    pm_report_add(pm_listing_report(listing), &finding,
                  "cannot resolve \"%.*s\": %s; the schemas there are left out", TEXT_ARGS(text),
                  in ? "nothing stands at that pointer" : advice);
    return to;
}

pm_cursor pm_listing_follow(pm_listing *listing, pm_cursor from, pm_text text) {
    importer *self = listing->importer;
    if (!from.value) return from;
    const pm_cursor *known = pm_map_get(self->followed, &from.value, sizeof from.value);
    if (known) return *known;
    crossing *made = pm_arena_alloc(self->schema->arena, 1, sizeof *made);
    if (!made) return (pm_cursor){0};
    *made = (crossing){from, look_up(listing, from, text)};
    pm_map_set(self->followed, &from.value, sizeof from.value, &made->to);
    if (!made->to.value) return made->to;
    bool stays_inside = is_in_top_document(listing, made->to);
    made->to.home = stays_inside ? made->to.place : settle_home(listing, made->to.value, from.home);
    if (listing->is_whole && !(stays_inside && is_in_top_document(listing, from)))
        pm_list_push(&self->schema->crossings, self->schema->arena, made);
    return made->to;
}

static const char *kept_text(pm_arena *arena, const char *text) {
    return text ? text_copy(arena, text_of(text)).bytes : NULL;
}

static void record(pm_listing *listing, pm_cursor at, const pm_node *node, const pm_entry *entry) {
    pm_schema *schema = listing->importer->schema;
    listed *added = listing->is_whole ? pm_arena_alloc(schema->arena, 1, sizeof *added) : NULL;
    if (!added) return;
    *added = (listed){*entry, at, node};
    if (entry->name.bytes) added->entry.name = text_copy(schema->arena, entry->name);
    added->entry.operation = kept_text(schema->arena, entry->operation);
    added->entry.operation_id = kept_text(schema->arena, entry->operation_id);
    added->entry.role = kept_text(schema->arena, entry->role);
    added->entry.dialect = kept_text(schema->arena, entry->dialect);
    size_t count = entry->example_count;
    const pm_value **examples =
        count ? pm_arena_alloc(schema->arena, count, sizeof *examples) : NULL;
    added->entry.examples =
        examples ? memcpy(examples, entry->examples, count * sizeof *examples) : NULL;
    added->entry.example_count = examples ? count : 0;
    pm_list_push(&schema->entries, schema->arena, added);
}

void pm_listing_add_made(pm_listing *listing, pm_node *node, const pm_entry *entry) {
    pm_entry whole;
    copy_sized(&whole, sizeof whole, entry);
    whole.flags |= PM_ENTRY_MADE;
    record(listing, (pm_cursor){0}, node, &whole);
}

/* A schema that a fragment names, or leads into, has the direction of its entry. */
static bool serves_fragment(pm_listing *listing, pm_cursor at, const pm_entry *entry) {
    importer *self = listing->importer;
    if (!listing->within.resource->place->source->is_main) return false;
    pm_text pointer = place_pointer(self->arena, at.home);
    pm_text wanted = self->fragment;
    if (pointer.size > wanted.size || !text_equal(pointer, (pm_text){wanted.bytes, pointer.size}))
        return false;
    if (pointer.size < wanted.size && wanted.bytes[pointer.size] != '/') return false;
    if (entry->direction) self->schema->direction = entry->direction;
    return true;
}

static pm_node *import_entry(pm_listing *listing, pm_cursor at, const pm_entry *entry) {
    importer *self = listing->importer;
    pm_node *known = pm_map_get(self->schema->nodes_by_value, &at.value, sizeof at.value);
    if (known) return known;
    scope within = {resource_around(listing, at), .ignored = entry->ignored};
    within.holds_back_faults = listing->within.holds_back_faults ||
                               !(entry->flags & PM_ENTRY_COMPONENT) ||
                               !is_in_top_document(listing, at);
    if (within.resource && entry->dialect) {
        reading how = within.resource->reading;
        if (!find_named_reading(self, text_of(entry->dialect), at.place, &how)) return NULL;
        within.resource = view_of_resource(self, within.resource, how);
    }
    pm_node *node = within.resource ? import_node(self, at.value, at.place, within) : NULL;
    if (entry->wrapper)
        pm_map_set(self->schema->nodes_by_value, &entry->wrapper, sizeof entry->wrapper, node);
    return node;
}

pm_node *pm_listing_add(pm_listing *listing, pm_cursor at, const pm_entry *entry) {
    pm_entry whole;
    copy_sized(&whole, sizeof whole, entry);
    bool is_component = (whole.flags & PM_ENTRY_COMPONENT) && whole.name.bytes;
    if (!at.value) return NULL;
    if (!listing->is_whole && !is_component) {
        /* Otherwise it is imported when a pointer leads to it, like any other part. */
        if (!serves_fragment(listing, at, &whole) || !(whole.dialect || whole.ignored)) return NULL;
    }
    pm_node *node = import_entry(listing, at, &whole);
    if (!node) return NULL;
    if (is_component) add_component(listing->importer, pm_listing_root(listing), node, whole.name);
    record(listing, at, node, &whole);
    return node;
}

void list_definitions(pm_listing *listing, pm_cursor top) {
    importer *self = listing->importer;
    const char *pointer = listing->within.resource->container->dialect.definitions_pointer;
    pm_cursor all = pointer ? find_value(self, listing->within.resource, text_of(pointer)) : top;
    all.home = all.place;
    for (size_t i = 0; all.value && all.value->kind == PM_OBJECT && i < all.value->size; i++) {
        pm_entry entry = {sizeof entry, text_of_key(&all.value->as.members[i]),
                          .flags = PM_ENTRY_COMPONENT};
        pm_listing_add(listing, pm_listing_part(listing, all, i), &entry);
    }
}

void import_collection(importer *self, scope within, void (*list)(pm_listing *, pm_cursor)) {
    resource *top = within.resource;
    bool wants_entries = !within.holds_back_faults || self->options.root;
    pm_listing listing = {self, within, top->place->source->is_main && wants_entries,
                          pm_map_new(self->arena)};
    if (new_collection_root(self, top))
        list(&listing, (pm_cursor){top->value, top->place, top->place});
}
