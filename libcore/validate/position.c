/* From a site to its line and column. The fast parser leaves keys and strings where they stand in
 * the text, so most sites are found from one of those: in {"a": 7} the 7 follows the key's colon.
 * For the rest, the document looks the pointer up. */
#include "libcore/json/document.h"
#include "libcore/support/text.h"
#include "libcore/validate/explain.h"

enum { MOST_NEIGHBOURS = 32 };

static bool is_space(char byte) { return (unsigned char)byte <= ' ' && byte; }

static const char *skip_space(const char *at) {
    while (is_space(*at)) at++;
    return at;
}

/* The opening quote of a string that had no escapes, else NULL. */
static const char *quote_of(pm_text whole, const char *string) {
    return (uintptr_t)string - (uintptr_t)whole.bytes < whole.size ? string - 1 : NULL;
}

static const char *start_by_itself(pm_text whole, const pm_value *value) {
    if (value->kind == PM_STRING) return quote_of(whole, value->as.text);
    if (value->kind != PM_OBJECT || !value->size) return NULL;
    const char *at = quote_of(whole, value->as.members->key);
    while (at && *at != '{') at--;
    return at;
}

/* NULL for a value whose end is not at hand. */
static const char *comma_after(pm_text whole, const pm_value *item, const char *start) {
    if (item->kind > PM_STRING) return NULL;
    if (item->kind < PM_STRING) return strchr(start, ',');
    return quote_of(whole, item->as.text) ? strchr(item->as.text + item->size, ',') : NULL;
}

static const char *start_of(pm_text whole, const site *where, size_t budget) {
    const char *at = start_by_itself(whole, where->value);
    if (at || where->at_key) return at;
    if (!where->parent) return skip_space(whole.bytes);
    const pm_value *holder = where->parent->value;
    if (holder->kind == PM_OBJECT) {
        const pm_member *member = &holder->as.members[where->index];
        if (!quote_of(whole, member->key)) return NULL;
        return skip_space(skip_space(member->key + member->key_size + 1) + 1);
    }
    if (where->index >= budget) return NULL;
    at = start_of(whole, where->parent, budget - where->index - 1);
    for (size_t i = 0; at && i < where->index; i++) {
        at = comma_after(whole, &holder->as.items[i], at + 1);
    }
    return at ? skip_space(at + 1) : NULL;
}

pm_position locate_site(locator *self, explanation *record, const site *where) {
    const pm_document *document = self->document;
    if (!document) return (pm_position){0};
    const char *text = document->text.bytes;
    const char *start = text ? start_of(document->text, where, MOST_NEIGHBOURS) : NULL;
    if (start && start >= text + self->offset) {
        if (!self->position.line) self->position = (pm_position){document->first_line, 1};
        size_t offset = (size_t)(start - text);
        self->position = position_after(self->position, text + self->offset, offset - self->offset);
        self->offset = offset;
        return self->position;
    }
    pm_buffer *pointer = scratch_start(record);
    write_instance_location(pointer, where);
    if (pointer->failed) pm_arena_keep(record->arena, NULL);
    return pm_document_locate(document, pm_buffer_text(pointer), pointer->size,
                              where->at_key ? PM_AT_KEY : PM_AT_VALUE);
}
