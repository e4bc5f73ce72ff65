/* Writes nodes into the instance, as JSON values. */
#include "plugins/readers/yaml/document.h"

/* The tree refuses only for a limit or for memory, and has said which. */
static bool accepted(document *self, bool is_accepted) {
    if (!is_accepted) self->step = PM_STEP_FAILED;
    return is_accepted;
}

static bool emit_number(document *self, const node *part) {
    size_t most_digits = pm_context_limit(self->stream->context, PM_LIMIT_NUMBER_DIGITS);
    if (scalar_has_radix(part->text) && part->text.size - 2 > most_digits) {
        return document_past_limit(self, part->at, PM_LIMIT_NUMBER_DIGITS, "a longer number");
    }
    pm_buffer *spelling = &self->stream->number;
    pm_buffer_truncate(spelling, 0);
    scalar_write_number(spelling, part->text, part->type);
    if (spelling->failed) return document_no_memory(self);
    return accepted(
        self, pm_tree_number(self->tree, (pm_text){spelling->bytes, spelling->size}, part->at));
}

bool emit_part(document *self, const node *part, bool is_key) {
    pm_tree *tree = self->tree;
    if (is_key) return accepted(self, pm_tree_key(tree, part->text, part->at));
    switch (part->type) {
    case TYPE_NULL: return accepted(self, pm_tree_null(tree, part->at));
    case TYPE_BOOLEAN:
        return accepted(self, pm_tree_boolean(tree, (*part->text.bytes | 0x20) == 't', part->at));
    case TYPE_INTEGER:
    case TYPE_FLOAT: return emit_number(self, part);
    case TYPE_NOT_FINITE:
        return document_error(self, part->at, "not-json",
                              "JSON cannot hold %s; write a finite number, or quote it as a string",
                              part->text.bytes);
    case TYPE_SEQUENCE: return accepted(self, pm_tree_open(tree, PM_ARRAY, part->at));
    case TYPE_MAPPING: return accepted(self, pm_tree_open(tree, PM_OBJECT, part->at));
    default: return accepted(self, pm_tree_string(tree, part->text, part->at));
    }
}

bool emit_close(document *self) { return accepted(self, pm_tree_close(self->tree)); }

bool emit_graph(document *self, const node *root) {
    pm_list open = {0};
    for (const node *part = root; part || open.count;) {
        const node *parent = open.count ? open.items[open.count - 1] : NULL;
        if (!part) {
            open.count--;
            if (!emit_close(self)) return false;
            part = parent->next;
            continue;
        }
        if (parent && parent->type == TYPE_MAPPING) {
            if (!emit_part(self, part, true)) return false;
            part = part->next;
        }
        if (!emit_part(self, part, false)) return false;
        bool descends = is_collection(part);
        if (descends && !pm_list_push(&open, self->arena, part)) return document_no_memory(self);
        part = descends ? part->first : part->next;
    }
    return true;
}
