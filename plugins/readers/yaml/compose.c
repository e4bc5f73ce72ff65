/* Puts each node under its parent, and resolves aliases.
 *
 * A node goes straight into the instance, unless it is kept. Kept are: a node with an anchor, with
 * all that it holds; a mapping's members from a merge key on, since those after it overrule it; and
 * for GitLab's references, which may point ahead, everything. */
#include "plugins/readers/yaml/document.h"

/* Text takes about as much memory as one value for this many bytes. */
enum { BYTES_PER_VALUE = 32 };

/* An open collection. Frames are reused, so a document has one for each level. */
typedef struct frame {
    struct frame *outer, *inner;
    node *collection; /* NULL unless its parts are kept */
    node *last;
    pm_arena *arena; /* for those */
    size_t keys_start;
    bool is_written; /* it is open in the instance */
    bool is_mapping;
    bool wants_key;
    bool has_merge;
    bool closes_outer;
} frame;

static size_t saturating_sum(size_t a, size_t b) { return a + b < a ? SIZE_MAX : a + b; }

node *copy_node(document *self, pm_arena *arena, const node *part) {
    node *copy = pm_arena_alloc(arena, 1, sizeof *copy);
    if (!copy) {
        cursor_no_memory(self->in);
        return NULL;
    }
    *copy = *part;
    copy->next = NULL;
    return copy;
}

bool charge_repeats(document *self, size_t weight, pm_position at) {
    self->alias_weight = saturating_sum(self->alias_weight, weight);
    return self->alias_weight <= pm_context_limit(self->in->context, PM_LIMIT_ALIAS_VALUES) ||
           cursor_past_limit(self->in, at, PM_LIMIT_ALIAS_VALUES,
                             "aliases that repeat more values");
}

bool refuse_collection_as_key(document *self, node_type type, pm_position at) {
    return cursor_error(self->in, at, "not-json", "a %s cannot be a key in JSON%s",
                        type == TYPE_MAPPING ? "mapping" : "sequence",
                        type == TYPE_MAPPING ? "; a template such as {{ x }} needs quotes" : "");
}

static bool keep_the_rest(document *self, frame *mapping) {
    mapping->arena = self->scratch = pm_arena_new();
    mapping->collection = copy_node(self, mapping->arena, &(node){TYPE_MAPPING});
    return mapping->collection != NULL;
}

/* Gives the frame that takes the part. That of level zero stands for the document itself. */
static frame *parent_for(document *self, const node *part) {
    if (!self->innermost) self->innermost = pm_arena_alloc(self->arena, 1, sizeof(frame));
    frame *parent = self->innermost;
    if (!parent) cursor_no_memory(self->in);
    if (!parent || !parent->wants_key) return parent;
    if (is_collection(part)) {
        refuse_collection_as_key(self, part->type, part->at);
        return NULL;
    }
    parent->has_merge |= part->type == TYPE_MERGE;
    return !parent->has_merge || parent->collection || keep_the_rest(self, parent) ? parent : NULL;
}

static bool open_frame(document *self, const node *part, node *kept, pm_arena *arena) {
    if (++self->depth > pm_context_limit(self->in->context, PM_LIMIT_DATA_DEPTH)) {
        return cursor_past_limit(self->in, part->at, PM_LIMIT_DATA_DEPTH, "deeper nesting");
    }
    frame *outer = self->innermost;
    if (!outer->inner) outer->inner = pm_arena_alloc(self->arena, 1, sizeof(frame));
    frame *opened = outer->inner;
    if (!opened) return cursor_no_memory(self->in);
    bool is_mapping = part->type == TYPE_MAPPING;
    *opened = (frame){outer,
                      opened->inner,
                      kept,
                      .arena = arena,
                      .keys_start = self->keys.size,
                      .is_written = !kept,
                      .is_mapping = is_mapping,
                      .wants_key = is_mapping};
    self->innermost = opened;
    return kept || emit_part(self, part, false);
}

static bool emit_key(document *self, const node *key) {
    if (self->may_merge) {
        pm_buffer_append(&self->keys, (const char *)&key->text.size, sizeof key->text.size);
        pm_buffer_append(&self->keys, key->text.bytes, key->text.size);
    }
    return self->keys.failed ? cursor_no_memory(self->in) : emit_part(self, key, true);
}

/* Gives a whole node to its parent. Where that keeps its parts, this one has been kept. */
static bool finish(document *self, frame *parent, node *part) {
    bool is_key = parent->wants_key;
    parent->wants_key = parent->is_mapping && !is_key;
    node *collection = parent->collection;
    if (!collection) {
        if (!self->depth) self->root = part;
        return is_key ? emit_key(self, part) : emit_graph(self, part);
    }
    *(parent->last ? &parent->last->next : &collection->first) = part;
    parent->last = part;
    collection->weight = saturating_sum(collection->weight, part->weight);
    return true;
}

static size_t own_weight(const node *part) {
    size_t weight = 1 + part->text.size / BYTES_PER_VALUE;
    /* Each repeat of a number in another base is converted again. */
    bool is_number = part->type == TYPE_INTEGER || part->type == TYPE_FLOAT;
    return is_number && (part->is_legacy || scalar_has_radix(part->text)) ? weight * weight
                                                                          : weight;
}

static node *keep(document *self, pm_arena *arena, const node *part, pm_text anchor) {
    node *kept = copy_node(self, arena, part);
    if (!kept) return NULL;
    kept->is_open = is_collection(part);
    kept->weight = own_weight(part);
    if (!kept->is_open) kept->text.bytes = pm_arena_copy(arena, part->text.bytes, part->text.size);
    if (anchor.size && !self->anchors) self->anchors = pm_map_new(arena);
    if (anchor.size && self->anchors) pm_map_set(self->anchors, anchor.bytes, anchor.size, kept);
    if (!pm_arena_failed(arena)) return kept;
    cursor_no_memory(self->in);
    return NULL;
}

bool compose_node(document *self, const node *part, pm_text anchor) {
    frame *parent = parent_for(self, part);
    if (!parent) return false;
    pm_arena *arena = anchor.size || self->tags == TAGS_GITLAB ? self->arena : parent->arena;
    node *kept = arena ? keep(self, arena, part, anchor) : NULL;
    if (arena && !kept) return false;
    if (is_collection(part)) return open_frame(self, part, kept, arena);
    return finish(self, parent, kept ? kept : (node *)part);
}

bool compose_alias(document *self, pm_text anchor, pm_position at) {
    const node *target = pm_map_get(self->anchors, anchor.bytes, anchor.size);
    if (!target) {
        return cursor_error(self->in, at, "syntax",
                            "no anchor &%.*s comes before this alias in its document%s",
                            shown_size(anchor.size), anchor.bytes,
                            is_letter(*anchor.bytes)
                                ? ""
                                : "; * starts an alias; a value that starts with it needs quotes");
    }
    if (target->is_open) {
        return cursor_error(
            self->in, at, "not-json",
            "the alias *%.*s is inside its own anchor, and JSON cannot hold a cycle",
            shown_size(anchor.size), anchor.bytes);
    }
    node alias = *target;
    alias.at = at;
    frame *parent = charge_repeats(self, alias.weight, at) ? parent_for(self, &alias) : NULL;
    if (!parent) return false;
    node *kept = parent->collection ? copy_node(self, parent->arena, &alias) : &alias;
    return kept && finish(self, parent, kept);
}

void compose_close_together(document *self) { self->innermost->closes_outer = true; }

static bool close_written(document *self, const frame *closed) {
    pm_buffer_truncate(&self->keys, closed->keys_start);
    closed->outer->wants_key = closed->outer->is_mapping;
    if (!closed->collection) return emit_close(self);
    bool is_written = emit_members(self, closed->collection) && emit_close(self);
    pm_arena_free(self->scratch);
    self->scratch = NULL;
    return is_written;
}

bool compose_close(document *self) {
    const frame *closed = self->innermost;
    self->innermost = closed->outer;
    self->depth--;
    node *kept = closed->collection;
    pm_text earlier_keys = {pm_buffer_text(&self->keys) + closed->keys_start,
                            self->keys.size - closed->keys_start};
    if (closed->has_merge && !merge_members(self, closed->arena, kept, earlier_keys)) return false;
    if (kept) kept->is_open = false;
    bool is_placed = closed->is_written || !kept ? close_written(self, closed)
                                                 : finish(self, closed->outer, kept);
    return is_placed && (!closed->closes_outer || compose_close(self));
}
