/* Writes nodes into the instance, as JSON values. */
#include "plugins/readers/yaml/document.h"

static bool emit_number(document *self, const node *part) {
    cursor *in = self->in;
    if (part->text.size > 2 &&
        part->text.size - 2 > pm_context_limit(in->context, PM_LIMIT_NUMBER_DIGITS)) {
        return cursor_past_limit(in, part->at, PM_LIMIT_NUMBER_DIGITS, "a longer number");
    }
    pm_buffer *spelling = &self->number;
    pm_buffer_truncate(spelling, 0);
    scalar_write_number(spelling, part->text, part->type, part->is_legacy);
    if (spelling->failed) return cursor_no_memory(in);
    return cursor_accepted(
        in, pm_tree_number(self->tree, (pm_text){spelling->bytes, spelling->size}, part->at));
}

static bool add_value(document *self, const node *part) {
    pm_tree *tree = self->tree;
    switch (part->type) {
    case TYPE_NULL: return pm_tree_null(tree, part->at);
    case TYPE_BOOLEAN: return pm_tree_boolean(tree, scalar_is_true(part->text), part->at);
    case TYPE_SEQUENCE: return pm_tree_open(tree, PM_ARRAY, part->at);
    case TYPE_MAPPING: return pm_tree_open(tree, PM_OBJECT, part->at);
    default: return pm_tree_string(tree, part->text, part->at);
    }
}

bool emit_part(document *self, const node *part, bool is_key) {
    if (is_key) return cursor_accepted(self->in, pm_tree_key(self->tree, part->text, part->at));
    const char *advice =
        part->is_untagged && !part->is_legacy ? scalar_advice(part->text, part->type) : NULL;
    if (advice && !pm_tree_advise(self->tree, part->at, advice))
        return cursor_accepted(self->in, false);
    if (part->type == TYPE_NOT_FINITE) return cursor_not_finite(self->in, part->at, part->text);
    if (part->type == TYPE_INTEGER || part->type == TYPE_FLOAT) return emit_number(self, part);
    return cursor_accepted(self->in, add_value(self, part));
}

bool emit_close(document *self) { return cursor_accepted(self->in, pm_tree_close(self->tree)); }

static bool emit_value(document *self, const node *part, bool splices);

/* With `splices`, a reference to a list brings its items. The tree's limit on depth ends a cycle
 * that opens collections, and `left` one that does not. */
static bool emit_items(document *self, const node *sequence, bool splices, size_t left) {
    for (const node *item = sequence->first; item; item = item->next) {
        bool may_splice = splices && left && item->is_reference;
        const node *target = may_splice ? follow_reference(self, item) : item;
        if (!target) return false;
        if (may_splice && target->type == TYPE_SEQUENCE && !target->is_reference) {
            if (!emit_items(self, target, true, left - 1)) return false;
        } else if (!emit_value(self, item, false)) {
            return false;
        }
    }
    return true;
}

bool emit_members(document *self, const node *mapping) {
    for (const node *key = mapping->first; key; key = key->next->next) {
        /* GitLab flattens the lists among a job's rules, and its schema allows none. */
        bool splices = self->tags == TAGS_GITLAB && text_is(key->text, "rules");
        if (!emit_part(self, key, true) || !emit_value(self, key->next, splices)) return false;
    }
    return true;
}

static bool emit_value(document *self, const node *part, bool splices) {
    enum { MOST_NESTED_SPLICES = 10 };
    const node *target = part->is_reference ? follow_reference(self, part) : part;
    if (!target) return false;
    node placed = *target;
    placed.at = part->at;
    if (!emit_part(self, &placed, false)) return false;
    if (!is_collection(target)) return true;
    return (target->type == TYPE_MAPPING
                ? emit_members(self, target)
                : emit_items(self, target, splices, MOST_NESTED_SPLICES)) &&
           emit_close(self);
}

bool emit_graph(document *self, const node *root) { return emit_value(self, root, false); }
