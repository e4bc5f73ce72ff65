/* Places, and their spelling as pointers and URIs. */
#include <pmconv/json.h>

#include "libcore/import/uri.h"
#include "libcore/model/model.h"
#include "libcore/support/text.h"

pm_place *place_new(pm_arena *arena, const pm_place *parent, pm_text token) {
    pm_place *place = pm_arena_alloc(arena, 1, sizeof *place);
    if (place) *place = (pm_place){parent, parent ? parent->source : NULL, token, NULL};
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
