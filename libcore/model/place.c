/* Places, and their spelling as pointers and URIs. */
#include <pmconv/json.h>

#include "libcore/model/model.h"
#include "libcore/support/text.h"
#include "libcore/support/uri.h"

pm_place *place_new(pm_arena *arena, const pm_place *parent, pm_text token) {
    pm_place *place = pm_arena_alloc(arena, 1, sizeof *place);
    if (place) *place = (pm_place){parent, parent ? parent->source : NULL, token, NULL};
    return place;
}

static pm_text unescaped(pm_arena *arena, pm_text token) {
    if (!memchr(token.bytes, '~', token.size)) return token;
    char *bytes = pm_arena_copy(arena, token.bytes, token.size);
    size_t size = 0;
    for (size_t i = 0; bytes && i < token.size; i++) {
        bytes[size] = token.bytes[i];
        bool is_escape = token.bytes[i] == '~' && i + 1 < token.size &&
                         (token.bytes[i + 1] == '0' || token.bytes[i + 1] == '1');
        if (is_escape && token.bytes[++i] == '1') bytes[size] = '/';
        size++;
    }
    return (pm_text){bytes ? bytes : "", size};
}

pm_text pointer_take_token(pm_arena *arena, pm_text *pointer) {
    const char *start = pointer->bytes + 1;
    const char *slash = memchr(start, '/', pointer->size - 1);
    size_t size = slash ? (size_t)(slash - start) : pointer->size - 1;
    *pointer = (pm_text){start + size, pointer->size - 1 - size};
    return unescaped(arena, (pm_text){start, size});
}

const pm_place *place_at_pointer(pm_arena *arena, const pm_place *place, pm_text pointer) {
    while (place->parent) place = place->parent;
    while (place && pointer.size) {
        pm_text token = text_copy(arena, pointer_take_token(arena, &pointer));
        place = place_new(arena, place, token);
    }
    return place;
}

const pm_place *place_resource(const pm_place *place) {
    while (place->parent && !place->resource_uri) place = place->parent;
    return place;
}

/* The recursion is as deep as the document, which the reader's limit bounds. */
void place_write_pointer(pm_buffer *out, const pm_place *ancestor, const pm_place *place) {
    if (!place || place == ancestor || !place->parent) return;
    place_write_pointer(out, ancestor, place->parent);
    pm_pointer_append(out, place->token.bytes, place->token.size);
}

pm_text place_pointer(pm_arena *arena, const pm_place *place) {
    pm_buffer pointer = {0};
    place_write_pointer(&pointer, NULL, place);
    size_t size = pointer.size;
    const char *bytes = text_take(arena, &pointer);
    return (pm_text){bytes, bytes ? size : 0};
}

void place_write_fragment(pm_buffer *out, const pm_place *ancestor, const pm_place *place) {
    pm_buffer pointer = {0};
    place_write_pointer(&pointer, ancestor, place);
    uri_encode(out, text_of_buffer(&pointer));
    out->failed |= pointer.failed;
    pm_buffer_release(&pointer);
}

void pm_place_write_uri(pm_buffer *out, const pm_place *place) {
    if (!place) return;
    const pm_place *resource = place_resource(place);
    pm_buffer_printf(out, "%s#", resource->resource_uri ? resource->resource_uri : "");
    place_write_fragment(out, resource, place);
}
