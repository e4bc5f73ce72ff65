/* Merge keys. A mapping's own members win over merged ones, and an earlier source over a later.
 * What is merged stands where the `<<` stood. */
#include "plugins/readers/yaml/document.h"

typedef struct merging {
    document *document;
    pm_arena *arena;
    pm_map *owners; /* from a key to the mapping that supplies it */
    node **tail;
} merging;

static bool claim(merging *self, pm_text key, const node *owner) {
    return pm_map_set(self->owners, key.bytes, key.size, owner) ||
           cursor_no_memory(self->document->in);
}

static void append(merging *self, node *key, node *value) {
    *self->tail = key;
    key->next = value;
    self->tail = &value->next;
}

static bool merge_source(merging *self, const node *source) {
    if (source->type != TYPE_MAPPING) {
        return cursor_error(self->document->in, source->at, "syntax",
                            "the merge key << takes a mapping or a sequence of mappings");
    }
    for (const node *key = source->first; key; key = key->next->next) {
        /* Merges inside merges copy the same members again at each level, with no alias. */
        if (!charge_repeats(self->document, key->weight, source->at)) return false;
        const node *owner = pm_map_get(self->owners, key->text.bytes, key->text.size);
        if (owner && owner != source) continue;
        node *key_copy = copy_node(self->document, self->arena, key);
        node *value_copy = key_copy ? copy_node(self->document, self->arena, key->next) : NULL;
        if (!value_copy || !claim(self, key->text, source)) return false;
        append(self, key_copy, value_copy);
    }
    return true;
}

static bool merge_value(merging *self, const node *value) {
    if (value->type != TYPE_SEQUENCE) return merge_source(self, value);
    for (const node *source = value->first; source; source = source->next) {
        if (!merge_source(self, source)) return false;
    }
    return true;
}

static void warn_of_repeat(document *self, const node *first, const node *again) {
    pm_finding warning = cursor_warning(self->in, again->at, "duplicate-key");
    pm_report_add(self->in->report, &warning,
                  "the merge key << is also at line %zu, column %zu; both are merged, and where "
                  "they differ the first wins",
                  first->at.line, first->at.column);
}

static bool rebuild(merging *self, node *mapping, pm_text earlier_keys) {
    for (size_t at = 0, size = 0; at < earlier_keys.size; at += size) {
        memcpy(&size, earlier_keys.bytes + at, sizeof size);
        at += sizeof size;
        if (!claim(self, (pm_text){earlier_keys.bytes + at, size}, mapping)) return false;
    }
    for (const node *key = mapping->first; key; key = key->next->next) {
        if (key->type != TYPE_MERGE && !claim(self, key->text, mapping)) return false;
    }
    const node *first_merge = NULL;
    for (node *key = mapping->first, *following; key; key = following) {
        node *value = key->next;
        following = value->next;
        if (key->type != TYPE_MERGE) {
            append(self, key, value);
            continue;
        }
        if (first_merge) warn_of_repeat(self->document, first_merge, key);
        if (!first_merge) first_merge = key;
        if (!merge_value(self, value)) return false;
    }
    *self->tail = NULL;
    return true;
}

bool merge_members(document *self, pm_arena *arena, node *mapping, pm_text earlier_keys) {
    pm_arena *scratch = pm_arena_new();
    merging run = {self, arena, scratch ? pm_map_new(scratch) : NULL, &mapping->first};
    bool is_merged = run.owners ? rebuild(&run, mapping, earlier_keys) : cursor_no_memory(self->in);
    pm_arena_free(scratch);
    return is_merged;
}
