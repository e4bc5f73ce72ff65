/* Puts each node under its parent, and resolves aliases. */
#include <string.h>

#include "plugins/readers/yaml/document.h"

/* Text takes about as much memory as one value for this many bytes. */
enum { BYTES_PER_VALUE = 32 };

/* An open collection. Frames are reused, so a document has one for each level. */
typedef struct frame {
    struct frame *outer, *inner;
    node *collection; /* NULL unless nodes are kept */
    node *last;
    bool is_mapping;
    bool wants_key;
    bool has_merge;
} frame;

static size_t saturating_sum(size_t a, size_t b) { return a + b < a ? SIZE_MAX : a + b; }

node *copy_node(document *self, const node *part) {
    node *copy = pm_arena_alloc(self->arena, 1, sizeof *copy);
    if (!copy) {
        document_no_memory(self);
        return NULL;
    }
    *copy = *part;
    copy->next = NULL;
    return copy;
}

bool charge_repeats(document *self, size_t weight, pm_position at) {
    self->alias_weight = saturating_sum(self->alias_weight, weight);
    return self->alias_weight <= pm_context_limit(self->stream->context, PM_LIMIT_ALIAS_VALUES) ||
           document_past_limit(self, at, PM_LIMIT_ALIAS_VALUES, "aliases that repeat more values");
}

/* The frame of level zero stands for the document itself. */
static frame *current_frame(document *self) {
    if (!self->innermost) self->innermost = pm_arena_alloc(self->arena, 1, sizeof(frame));
    if (!self->innermost) document_no_memory(self);
    return self->innermost;
}

static bool open_frame(document *self, const node *part, node *kept) {
    if (++self->depth > pm_context_limit(self->stream->context, PM_LIMIT_DATA_DEPTH)) {
        return document_past_limit(self, part->at, PM_LIMIT_DATA_DEPTH, "deeper nesting");
    }
    frame *outer = self->innermost;
    if (!outer->inner) outer->inner = pm_arena_alloc(self->arena, 1, sizeof(frame));
    frame *opened = outer->inner;
    if (!opened) return document_no_memory(self);
    bool is_mapping = part->type == TYPE_MAPPING;
    *opened =
        (frame){outer, opened->inner, kept, .is_mapping = is_mapping, .wants_key = is_mapping};
    self->innermost = opened;
    return true;
}

static void add_weight(frame *parent, const node *child) {
    node *collection = parent->collection;
    if (collection) collection->weight = saturating_sum(collection->weight, child->weight);
}

/* Links `kept` to its parent, or without it hands the part to the instance. */
static bool place(document *self, const node *part, node *kept) {
    frame *parent = current_frame(self);
    if (!parent) return false;
    bool is_key = parent->wants_key;
    if (is_key && is_collection(part)) {
        return document_error(
            self, part->at, "not-json", "a %s cannot be a key in JSON%s",
            part->type == TYPE_MAPPING ? "mapping" : "sequence",
            part->type == TYPE_MAPPING ? "; a template such as {{ x }} needs quotes" : "");
    }
    parent->wants_key = parent->is_mapping && !is_key;
    parent->has_merge |= is_key && part->type == TYPE_MERGE;
    if (!self->depth) self->root = kept ? kept : copy_node(self, part);
    if (!kept) return self->root && emit_part(self, part, is_key);
    if (parent->collection)
        *(parent->last ? &parent->last->next : &parent->collection->first) = kept;
    parent->last = kept;
    if (!kept->is_open) add_weight(parent, kept);
    return true;
}

static size_t own_weight(const node *part) {
    size_t weight = 1 + part->text.size / BYTES_PER_VALUE;
    /* Each repeat of such a number is converted again. */
    return part->type == TYPE_INTEGER && scalar_has_radix(part->text) ? weight * weight : weight;
}

static node *keep(document *self, const node *part, const char *anchor) {
    node *kept = copy_node(self, part);
    if (!kept) return NULL;
    kept->is_open = is_collection(part);
    kept->weight = own_weight(part);
    if (!kept->is_open) {
        kept->text.bytes = pm_arena_copy(self->arena, part->text.bytes, part->text.size);
    }
    if (anchor && !self->anchors) self->anchors = pm_map_new(self->arena);
    if (anchor && self->anchors) pm_map_set(self->anchors, anchor, strlen(anchor), kept);
    if (!pm_arena_failed(self->arena)) return kept;
    document_no_memory(self);
    return NULL;
}

bool compose_node(document *self, const node *part, const char *anchor) {
    node *kept = NULL;
    if (self->keeps_nodes && !(kept = keep(self, part, anchor))) return false;
    return place(self, part, kept) && (!is_collection(part) || open_frame(self, part, kept));
}

bool compose_alias(document *self, const char *anchor, pm_position at) {
    const node *target = pm_map_get(self->anchors, anchor, strlen(anchor));
    if (!target) {
        return document_error(self, at, "syntax",
                              "no anchor &%s comes before this alias in its document", anchor);
    }
    if (target->is_open) {
        return document_error(
            self, at, "not-json",
            "the alias *%s is inside its own anchor, and JSON cannot hold a cycle", anchor);
    }
    node *alias = charge_repeats(self, target->weight, at) ? copy_node(self, target) : NULL;
    if (!alias) return false;
    alias->at = at;
    return place(self, alias, alias);
}

bool compose_close(document *self) {
    frame *closed = self->innermost;
    self->innermost = closed->outer;
    self->depth--;
    if (!closed->collection) return emit_close(self);
    closed->collection->is_open = false;
    add_weight(closed->outer, closed->collection);
    return !closed->has_merge || merge_members(self, closed->collection);
}
