/* What a reader sees of its source. */
#include <string.h>

#include "libcore/json/source.h"

pm_text pm_source_peek(pm_source *source, size_t wanted) {
    if (wanted == SIZE_MAX) source_fill_all(source);
    while (source->text.size - source->cursor < wanted && source_fill(source)) continue;
    if (!source->text.bytes) return (pm_text){"", 0};
    return (pm_text){source->text.bytes + source->cursor, source->text.size - source->cursor};
}

void pm_source_skip(pm_source *source, size_t size) {
    size_t left = source->text.size - source->cursor;
    source->cursor += size < left ? size : left;
}

size_t pm_source_read(pm_source *source, char *bytes, size_t capacity) {
    pm_text unread = pm_source_peek(source, 1);
    size_t size = unread.size < capacity ? unread.size : capacity;
    memcpy(bytes, unread.bytes, size);
    source->cursor += size;
    return size;
}

const char *pm_source_name(const pm_source *source) { return source->name; }

const pm_read_options *pm_source_options(const pm_source *source) { return source->options; }

const char *pm_source_guessed_encoding(const pm_source *source) {
    return source->is_guessed ? source->encoding : NULL;
}

void pm_source_name_schema(pm_source *source, pm_text location, pm_position at) {
    pm_buffer_truncate(&source->schema, 0);
    pm_buffer_append(&source->schema, location.bytes, location.size);
    source->schema_at = at;
    if (source->schema.failed) source->fault = SOURCE_NO_MEMORY;
}
