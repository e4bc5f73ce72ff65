/* Growing text with a sticky failure. */
#include <pmconv/support.h>

#include <stdlib.h>
#include <string.h>

#include "libcore/support/format.h"

__attribute__((noinline)) static bool grow(pm_buffer *buffer, size_t size) {
    char *bytes = NULL;
    size_t capacity = buffer->size + buffer->size / 2 + size + 128;
    if (size < SIZE_MAX / 4) bytes = realloc(buffer->bytes, capacity);
    if (!bytes) {
        buffer->failed = true;
        return false;
    }
    bytes[buffer->size] = '\0';
    buffer->bytes = bytes;
    buffer->capacity = capacity;
    return true;
}

/* Makes room for `size` more bytes and the NUL. */
static inline bool reserve(pm_buffer *buffer, size_t size) {
    if (buffer->failed) return false;
    return (buffer->bytes && size < buffer->capacity - buffer->size) || grow(buffer, size);
}

void pm_buffer_append(pm_buffer *buffer, const char *bytes, size_t size) {
    if (!reserve(buffer, size)) return;
    if (size) memcpy(buffer->bytes + buffer->size, bytes, size);
    buffer->size += size;
    buffer->bytes[buffer->size] = '\0';
}

void pm_buffer_puts(pm_buffer *buffer, const char *text) {
    pm_buffer_append(buffer, text, strlen(text));
}

void pm_buffer_vprintf(pm_buffer *buffer, const char *format, va_list arguments) {
    if (!reserve(buffer, 0)) return;
    size_t room = buffer->capacity - buffer->size;
    size_t size = format_text(buffer->bytes + buffer->size, room, format, arguments);
    if (size >= room && reserve(buffer, size)) {
        format_text(buffer->bytes + buffer->size, size + 1, format, arguments);
    }
    if (!buffer->failed) buffer->size += size;
    buffer->bytes[buffer->size] = '\0';
}

void pm_buffer_printf(pm_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void pm_buffer_truncate(pm_buffer *buffer, size_t size) {
    if (size >= buffer->size) return;
    buffer->size = size;
    buffer->bytes[size] = '\0';
}

const char *pm_buffer_text(const pm_buffer *buffer) { return buffer->bytes ? buffer->bytes : ""; }

void pm_buffer_release(pm_buffer *buffer) {
    free(buffer->bytes);
    *buffer = (pm_buffer){0};
}
