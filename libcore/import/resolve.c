/* The work queue: marks what the root reaches, and turns references into edges on the way. */
#include "libcore/import/importer.h"

void mark_used(importer *self, pm_node *node, usage how) {
    node_state *state = node ? importer_state(self, node) : NULL;
    if (!state || state->usage >= how) return;
    state->usage = how;
    if (state->resource) importer_state(self, node->resource)->resource->is_used = true;
    pm_list_push(&self->queue, self->arena, node);
}

static resource *known_resource(const importer *self, const char *uri) {
    return pm_map_get(self->resources, uri, strlen(uri));
}

static resource *import_retrieved(importer *self, const retrieval *found,
                                  const resource *referrer) {
    resource *known = known_resource(self, found->from.uri);
    if (known) return known;
    report_merge(self->report, found->report);
    source from = found->from;
    from.inherited = inheritance_for(self, referrer, pm_document_root(from.document));
    return import_document(self, from, referrer->reading, true);
}

/* Schemas with a web id are often kept side by side on disk, and refer to each other by name. */
static resource *try_sibling_file(importer *self, const reference *entry,
                                  const resource *referrer) {
    const source *from = referrer->place->source;
    pm_text written = uri_split(entry->text).resource;
    const char *uri = uri_resolve(self->arena, from->uri, written);
    if (!uri || !strcmp(uri, entry->uri) || !uri_to_path(self->arena, uri)) return NULL;
    const retrieval *found = retrieve(self, uri, from);
    if (!found || !found->from.document) return NULL;
    const char *file = pm_document_name(found->from.document);
    pm_text id = declared_id(self->context, pm_document_root(found->from.document));
    const char *absolute_id = uri_resolve(self->arena, entry->uri, id);
    pm_finding finding = {.code = "read-from-disk", .constraint = entry->constraint};
    if (absolute_id && !strcmp(absolute_id, entry->uri)) {
        pm_report_add(self->report, &finding, "%s was read from %s", entry->uri, file);
    } else {
        finding.severity = PM_HINT;
        pm_report_add(self->report, &finding,
                      "this names %s; the file %s is used, though its id is \"%.*s\"", entry->uri,
                      file, TEXT_ARGS(id));
    }
    return import_retrieved(self, found, referrer);
}

static resource *load_resource(importer *self, reference *entry, const resource *referrer) {
    entry->attempt = retrieve(self, entry->uri, referrer->place->source);
    if (!entry->attempt) return NULL;
    resource *loaded = entry->attempt->from.document
                           ? import_retrieved(self, entry->attempt, referrer)
                           : try_sibling_file(self, entry, referrer);
    if (loaded) register_resource(self, entry->uri, loaded);
    return loaded;
}

resource *find_resource(importer *self, const char *uri, const resource *referrer,
                        const char **advice) {
    const source *from = referrer->place->source;
    resource *known = from->is_fetched && uri_is_file(uri) ? NULL : known_resource(self, uri);
    const retrieval *found = known ? NULL : retrieve(self, uri, from);
    *advice = found && found->advice ? found->advice : "its document could not be read";
    if (found && found->from.document) known = import_retrieved(self, found, referrer);
    if (known) register_resource(self, uri, known);
    return known;
}

static void link_reference(importer *self, const reference *entry, pm_node *target) {
    pm_constraint *constraint = entry->constraint;
    constraint_push_child(constraint, entry->key, target);
    if (!entry->key.bytes) constraint->written_for = target;
    if (constraint->role == PM_ROLE_DYNAMIC_REFERENCE) {
        pm_list_push(&self->dynamic_references, self->arena, constraint);
    }
    usage how = importer_state(self, constraint->node)->usage;
    mark_used(self, target, pm_constraint_applies(constraint) ? how : DORMANT);
}

static bool try_to_resolve(importer *self, reference *entry, bool may_load) {
    resource *referrer = importer_state(self, entry->constraint->node->resource)->resource;
    uri_parts parts = uri_split(entry->text);
    if (!referrer) return false;
    if (!parts.resource.size) {
        entry->resource = referrer;
    } else {
        if (!entry->uri) entry->uri = uri_resolve(self->arena, referrer->uri, parts.resource);
        if (!entry->uri) return false;
        /* Not even to a file that is loaded already. */
        bool is_forbidden = referrer->place->source->is_fetched && uri_is_file(entry->uri);
        entry->resource = is_forbidden ? NULL : known_resource(self, entry->uri);
        if (!entry->resource && may_load) entry->resource = load_resource(self, entry, referrer);
    }
    pm_node *target = entry->resource ? find_fragment(self, entry->resource, parts.fragment) : NULL;
    if (target) link_reference(self, entry, target);
    return target;
}

static pm_node *definition_named(importer *self, pm_text name) {
    const char *uri = self->schema->main_source->uri;
    const resource *top = known_resource(self, uri);
    const pm_constraint *all = top ? node_find_role(top->root, PM_ROLE_DEFINITIONS) : NULL;
    void **index = all ? importer_memo(self, all, text_of("")) : NULL;
    if (index && !*index) {
        *index = pm_map_new(self->arena);
        for (size_t i = 0; i < all->child_count; i++) {
            pm_text key = all->children[i].key;
            pm_map_set(*index, key.bytes, key.size, all->children[i].node);
        }
    }
    return index ? pm_map_get(*index, name.bytes, name.size) : NULL;
}

static void start_resolving(importer *self, pm_constraint *constraint, pm_text key, json_t *text) {
    reference entry = {.constraint = constraint, .text = text_of_json(text), .key = key};
    /* An annotation may give the bare name of one of the main document's definitions. */
    pm_node *named = key.bytes && json_is_string(text) ? definition_named(self, entry.text) : NULL;
    if (named) link_reference(self, &entry, named);
    if (named || !json_is_string(text) || try_to_resolve(self, &entry, false)) return;
    reference *waiting = pm_arena_alloc(self->arena, 1, sizeof *waiting);
    if (waiting) *waiting = entry;
    if (waiting) pm_list_push(&self->unresolved, self->arena, waiting);
}

static void resolve_constraint(importer *self, pm_constraint *constraint) {
    const char *member = constraint->keyword->references_in;
    constraint->was_resolved = true;
    if (!member) {
        start_resolving(self, constraint, (pm_text){0}, constraint->operand);
        return;
    }
    pm_text key = {0};
    json_t *text = NULL;
    json_t *references = json_object_get(constraint->operand, member);
    json_object_keylen_foreach (references, key.bytes, key.size, text) {
        start_resolving(self, constraint, key, text);
    }
}

static void visit(importer *self, pm_node *node) {
    const node_state *state = importer_state(self, node);
    bool is_collection =
        state->resource && state->resource->is_collection && state->resource->root == node;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        pm_constraint *constraint = pm_node_at(node, i);
        if (constraint->role == PM_ROLE_DEFINITIONS && node->is_foreign) continue;
        if (constraint_refers(constraint) && !constraint->was_resolved) {
            resolve_constraint(self, constraint);
        }
        usage how = pm_constraint_applies(constraint) || is_collection ? state->usage : DORMANT;
        for (size_t j = 0; j < constraint->child_count; j++) {
            mark_used(self, constraint->children[j].node, how);
        }
        mark_used(self, constraint->expansion, how);
    }
}

/* Returns whether any waiting reference resolved. */
static bool retry_waiting(importer *self) {
    pm_list *waiting = &self->unresolved;
    size_t before = waiting->count;
    size_t known_resources = self->all_resources.count;
    size_t left = 0;
    for (size_t i = 0; i < before && !importer_stopped(self); i++) {
        if (!try_to_resolve(self, waiting->items[i], true))
            waiting->items[left++] = waiting->items[i];
    }
    waiting->count = left;
    return left < before || self->all_resources.count > known_resources;
}

void resolve_references(importer *self) {
    size_t next = 0;
    mark_used(self, self->schema->root, APPLIED);
    pm_node *entered = NULL;
    for (size_t i = 0; pm_schema_entry(self->schema, i, &entered); i++) {
        mark_used(self, entered, self->options.check ? APPLIED : OPTIONAL);
    }
    while (!importer_stopped(self)) {
        if (next < self->queue.count) {
            visit(self, self->queue.items[next++]);
        } else if (!retry_waiting(self)) {
            mark_dynamic_candidates(self);
            if (next == self->queue.count) break;
        }
    }
    if (!importer_stopped(self)) link_dynamic_references(self);
}
