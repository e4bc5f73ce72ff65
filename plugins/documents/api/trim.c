/* What `--only` leaves of a whole document. Its schemas have been chosen already. */
#include "plugins/documents/api/editing.h"

static const char *const SHARED_SECTIONS[] = {
    "responses", "parameters", "examples",  "requestBodies", "headers",
    "links",     "callbacks",  "pathItems", "mediaTypes",    NULL};

static pm_map *kept_operations(editor *self) {
    pm_map *kept = pm_map_new(self->arena);
    const pm_entry *entry = NULL;
    pm_node *unused = NULL;
    for (size_t i = 0;
         (entry = pm_schema_entry(pm_conversion_schema(self->conversion), i, &unused)); i++) {
        /* A type's name alone does not select its operation, whose other schemas are not converted.
         */
        if (entry->operation && !*entry->role)
            pm_map_set(kept, entry->operation, strlen(entry->operation), kept);
    }
    return kept;
}

/* Returns whether it stays. */
static bool trim_operation(editor *self, const pm_map *kept, json_t *owner, const char *method,
                           const char *path) {
    const char *label = operation_label(self->arena, method, path);
    bool stays = pm_map_get(kept, label, strlen(label));
    if (!stays) json_object_del(owner, method);
    return stays;
}

static void trim_paths(editor *self, const pm_map *kept, json_t *paths) {
    const char *path = NULL;
    json_t *item = NULL;
    void *next = NULL;
    json_object_foreach_safe(paths, next, path, item) {
        if (!strncmp(path, "x-", 2)) continue;
        inline_reference(self, item);
        bool stays = false;
        for (const char *const *method = METHODS; *method; method++)
            stays |= trim_operation(self, kept, item, *method, path);
        json_t *further = json_object_get(item, "additionalOperations");
        const char *method = NULL;
        json_t *operation = NULL;
        void *after = NULL;
        json_object_foreach_safe(further, after, method, operation) stays |=
            trim_operation(self, kept, further, method, path);
        if (!stays) json_object_del(paths, path);
    }
}

typedef struct usage {
    json_t *sections;
    pm_map *is_used;
    pm_list queue;
} usage;

static void note_use(editor *self, json_t *object, void *data) {
    static const char prefix[] = "/components/";
    usage *used = data;
    const char *pointer = local_pointer(self, object);
    if (!pointer || strncmp(pointer, prefix, strlen(prefix))) return;
    const char *section = pointer + strlen(prefix);
    const char *name = strchr(section, '/');
    json_t *all = name ? json_object_getn(used->sections, section, (size_t)(name - section)) : NULL;
    json_t *part = all ? json_object_getn(all, name + 1, strcspn(name + 1, "/")) : NULL;
    if (!part || pm_map_get(used->is_used, &part, sizeof part)) return;
    pm_map_set(used->is_used, &part, sizeof part, part);
    pm_list_push(&used->queue, self->arena, part);
}

static void trim_components(editor *self, json_t *components) {
    usage used = {components, pm_map_new(self->arena)};
    each_reference(self, json_object_get(self->document, "paths"), note_use, &used);
    each_reference(self, json_object_get(self->document, "webhooks"), note_use, &used);
    for (size_t next = 0; next < used.queue.count; next++)
        each_reference(self, used.queue.items[next], note_use, &used);
    for (const char *const *section = SHARED_SECTIONS; *section; section++) {
        json_t *all = json_object_get(components, *section);
        const char *name = NULL;
        json_t *part = NULL;
        void *next = NULL;
        json_object_foreach_safe(all, next, name, part) {
            if (!pm_map_get(used.is_used, &part, sizeof part)) json_object_del(all, name);
        }
        if (!json_object_size(all)) json_object_del(components, *section);
    }
}

void trim_document(editor *self) {
    const pm_map *kept = kept_operations(self);
    trim_paths(self, kept, json_object_get(self->document, "paths"));
    trim_paths(self, kept, json_object_get(self->document, "webhooks"));
    trim_components(self, json_object_get(self->document, "components"));
}
