/* A document's life, and making one from a jansson value. */
#include "libcore/json/document.h"

#include <pmconv/context.h>
#include <stdlib.h>
#include <string.h>

#include "libcore/json/exact.h"
#include "libcore/json/key_hash.h"
#include "libcore/json/scan.h"

pm_document *document_new(const char *name) {
    size_t name_size = name ? strlen(name) + 1 : 0;
    pm_document *document = malloc(sizeof *document + name_size);
    if (!document) return NULL;
    *document = (pm_document){.lock = PTHREAD_MUTEX_INITIALIZER};
    if (name) document->name = memcpy(document + 1, name, name_size);
    return document;
}

void document_empty(pm_document *document) {
    store_empty(&document->memory);
    if (document->index) position_index_free(document->index);
    document->index = NULL;
    document->has_spots = false;
    document->schema = NULL;
    if (document->advice.capacity || document->advice.failed) pm_buffer_release(&document->advice);
    document->text = (pm_text){0};
}

void pm_document_free(pm_document *document) {
    if (!document) return;
    document_empty(document);
    store_release(&document->memory);
    pthread_mutex_destroy(&document->lock);
    free(document->owned_text);
    free(document);
}

const pm_value *pm_document_root(const pm_document *document) {
    return document ? &document->root : NULL;
}

const char *pm_document_name(const pm_document *document) {
    return document ? document->name : NULL;
}

typedef struct advice {
    pm_position at;
    const char *text;
} advice;

static int by_position(const void *left, const void *right) {
    pm_position a = ((const advice *)left)->at;
    pm_position b = ((const advice *)right)->at;
    if (a.line != b.line) return a.line < b.line ? -1 : 1;
    return (a.column > b.column) - (a.column < b.column);
}

bool document_add_advice(pm_document *document, pm_position at, const char *text) {
    pm_buffer *all = &document->advice;
    advice added = {at, text};
    /* An alias brings earlier places again. */
    if (all->size && by_position(all->bytes + all->size - sizeof added, &added) >= 0) return true;
    pm_buffer_append(all, (const char *)&added, sizeof added);
    return !all->failed;
}

const char *pm_document_advice(const pm_document *document, pm_position at) {
    if (!document || !document->advice.size) return NULL;
    const advice *found =
        bsearch(&(advice){at}, document->advice.bytes, document->advice.size / sizeof *found,
                sizeof *found, by_position);
    return found ? found->text : NULL;
}

pm_status report_too_deep(pm_report *report, const char *file, pm_position at, size_t limit) {
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_LIMIT, .code = "limit", .file = file,
                          .position = at};
    return pm_report_add(report, &finding, "values are nested more than %zu deep (limit %s)", limit,
                         pm_limit_name(PM_LIMIT_DATA_DEPTH));
}

typedef struct copier {
    store *memory;
    size_t deepest;
    pm_report *report;
} copier;

/* Jansson's _nocheck functions let any bytes in, and handlers count on UTF-8. */
static const char *copy_text(const copier *self, const char *bytes, size_t size) {
    if (!utf8_is_text(bytes, size) || size > UINT32_MAX) {
        pm_report_add(self->report, &(pm_finding){PM_ERROR, .code = "encoding"},
                      "a string is not UTF-8, or is 4 GiB long");
        return NULL;
    }
    const char *copy = store_copy(self->memory, bytes, size);
    if (!copy) pm_report_no_memory(self->report);
    return copy;
}

static bool copy_value(const copier *self, const json_t *value, size_t depth, pm_value *out) {
    *out = json_view(value);
    if (out->kind == PM_STRING || out->storage == PM_STORED_TEXT) {
        size_t size = out->kind == PM_STRING ? json_string_length(value) : out->size;
        return (out->as.text = copy_text(self, out->as.text, size)) != NULL;
    }
    if (out->kind != PM_ARRAY && out->kind != PM_OBJECT) return true;
    if (depth >= self->deepest) {
        return !report_too_deep(self->report, NULL, (pm_position){0}, self->deepest);
    }
    if (!out->size) return true;
    size_t part_size = out->kind == PM_ARRAY ? sizeof(pm_value) : sizeof(pm_member);
    void *parts = store_take(self->memory, out->size * part_size);
    if (!parts) return !pm_report_no_memory(self->report);
    out->as.items = parts;
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (!copy_value(self, json_array_get(value, i), depth + 1, (pm_value *)parts + i)) {
            return false;
        }
    }
    pm_member *member = parts;
    const char *key = NULL;
    size_t size = 0;
    json_t *part = NULL;
    json_object_keylen_foreach ((json_t *)value, key, size, part) {
        if (!(member->key = copy_text(self, key, size))) return false;
        member->key_size = (uint32_t)size;
        member->key_hash = key_hash_padded(member->key, size);
        if (!copy_value(self, part, depth + 1, &(member++)->value)) return false;
    }
    return true;
}

pm_document *pm_document_from_json(pm_context *context, const json_t *value, pm_report *report) {
    /* NULL is what a jansson constructor gives when memory runs out. */
    pm_document *document = value ? document_new(NULL) : NULL;
    if (!document) {
        pm_report_no_memory(report);
        return NULL;
    }
    copier self = {&document->memory, pm_context_limit(context, PM_LIMIT_DATA_DEPTH), report};
    if (copy_value(&self, value, 0, &document->root)) return document;
    pm_document_free(document);
    return NULL;
}
