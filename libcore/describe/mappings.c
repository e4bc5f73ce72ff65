/* The mappings and their claims, as JSON. A claim's phases are the things that it says. */
#include "libcore/describe/mappings.h"
#include "libcore/formats/table.h"
#include "libcore/support/text.h"

static json_t *phases_of(json_t *fields) {
    json_t *phases = json_array();
    int failed = 0;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (fields, key, value) {
        if (!strcmp(key, "targets") || !strcmp(key, "dialects")) {
            const char *name = NULL;
            json_t *form = NULL;
            json_object_foreach (value, name, form) {
                failed |= json_array_append_new(phases, json_string_nocheck(name));
            }
        } else if (strcmp(key, "description")) {
            failed |= json_array_append_new(phases, json_string_nocheck(key));
        }
    }
    if (!failed) return phases;
    json_decref(phases);
    return NULL;
}

static bool shares_a_key(const json_t *a, const json_t *b, const char *member) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (json_object_get(a, member), key, value) {
        if (json_object_get(json_object_get(b, member), key)) return true;
    }
    return false;
}

static bool compete(const json_t *a, const json_t *b) {
    return (json_object_get(a, "check") && json_object_get(b, "check")) ||
           shares_a_key(a, b, "targets") || shares_a_key(a, b, "dialects");
}

/* The best file on each side of a claim that says one of the same things. */
typedef struct rivals {
    const ranked_path *above;
    const ranked_path *below;
} rivals;

static void note_rival(rivals *found, const ranked_path *own, const ranked_path *other) {
    const ranked_path **side = other->rank < own->rank ? &found->above : &found->below;
    if (other->rank != own->rank && (!*side || other->rank < (*side)->rank)) *side = other;
}

static rivals rivals_of(const format_table *table, const mapping *source, const char *name) {
    rivals found = {0};
    const json_t *fields = json_object_get(source->formats, name);
    for (size_t i = 0; i < table->mappings.count; i++) {
        const mapping *other = table->mappings.items[i];
        if (compete(fields, json_object_get(other->formats, name))) {
            note_rival(&found, &source->file, &other->file);
        }
    }
    const format_entry *entry = pm_map_get(table->entries, name, strlen(name));
    if (entry->plugin && json_object_get(fields, "check")) {
        note_rival(&found, &source->file, entry->plugin);
    }
    return found;
}

/* These return non-zero when memory ran out. A path need not be UTF-8. */
static int set_path(json_t *object, const char *key, const ranked_path *file) {
    return file ? json_object_set_new(object, key, json_string_nocheck(file->path)) : 0;
}

static int add_mapping(json_t *plugins, const format_table *table, const mapping *source) {
    json_t *claims = json_array();
    int failed = 0;
    const char *name = NULL;
    json_t *fields = NULL;
    json_object_foreach (source->formats, name, fields) {
        rivals found = rivals_of(table, source, name);
        json_t *made = json_pack("{ss}", "kind", "format");
        failed |= json_object_set_new(made, "name", json_string_nocheck(name));
        failed |= json_object_set_new(made, "phases", phases_of(fields));
        failed |= set_path(made, "overrides", found.below);
        failed |= set_path(made, "overriddenBy", found.above);
        failed |= json_array_append_new(claims, made);
    }
    json_t *object = json_object();
    failed |= json_object_set_new(object, "name", json_string_nocheck(source->name));
    failed |= json_object_set_new(object, "version", json_sprintf("%d", MAPPING_VERSION));
    failed |= set_path(object, "file", &source->file);
    failed |= json_object_set_new(object, "claims", claims);
    return failed | json_array_append_new(plugins, object);
}

pm_status describe_mappings(pm_context *context, json_t *plugins, pm_report *report) {
    const format_table *table = NULL;
    pthread_mutex_lock(&context->lock);
    pm_status status = format_table_get(context, &table, report);
    pthread_mutex_unlock(&context->lock);
    for (size_t i = 0; status == PM_OK && i < table->mappings.count; i++) {
        if (add_mapping(plugins, table, table->mappings.items[i])) {
            status = pm_report_no_memory(report);
        }
    }
    return status;
}
