/* Spelling a reference. The author's text stays wherever it still names the right schema. */
#include "libcore/export/conversion.h"

typedef struct spelling {
    pm_conversion *conversion;
    uri_parts written;
    const char *source_base;
    const char *output_base;
} spelling;

static bool resolves_to(const spelling *self, pm_text reference, const char *uri) {
    const char *resolved = uri_resolve(self->conversion->arena, self->output_base, reference);
    return resolved && uri && !strcmp(resolved, uri);
}

/* Files are named from beside the source, so that no path of this machine ends up in the output. */
static void write_uri(const spelling *self, pm_buffer *out, const char *uri) {
    const char *main_uri = self->conversion->schema->main_source->uri;
    const char *base = uri_is_file(self->output_base) ? self->output_base : main_uri;
    pm_buffer_puts(out, uri_relative(self->conversion->arena, base, uri));
}

/* Returns false when the text can stay. */
static bool respell_as_written(const spelling *self, pm_buffer *out, bool is_in_main_document) {
    if (!self->written.resource.size && is_in_main_document) return false;
    const char *meant =
        uri_resolve(self->conversion->arena, self->source_base, self->written.resource);
    if (!meant || resolves_to(self, self->written.resource, meant)) return false;
    write_uri(self, out, meant);
    if (self->written.fragment.size) pm_buffer_puts(out, "#");
    pm_buffer_append(out, self->written.fragment.bytes, self->written.fragment.size);
    return true;
}

static void write_external(const spelling *self, pm_buffer *out, const pm_node *target) {
    const pm_place *resource = place_resource(target->place);
    /* A file is found by its name, whatever its id. */
    if (uri_is_file(target->place->source->uri) && !uri_is_file(resource->resource_uri) &&
        uri_is_file(self->output_base)) {
        while (resource->parent) resource = resource->parent;
        write_uri(self, out, target->place->source->uri);
    } else {
        write_uri(self, out, resource->resource_uri);
    }
    if (resource != target->place) pm_buffer_puts(out, "#");
    place_write_fragment(out, resource, target->place);
}

static bool has_anchor(const pm_node *node, pm_text name) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *anchor = pm_node_at(node, i);
        if (anchor->role != PM_ROLE_ANCHOR && anchor->role != PM_ROLE_DYNAMIC_ANCHOR) continue;
        /* Older drafts write an anchor as a fragment. */
        uri_parts parts = uri_split(text_of_json(anchor->operand));
        if (text_equal(parts.resource.size ? parts.resource : parts.fragment, name)) return true;
    }
    return false;
}

static void write_resource(const spelling *self, pm_buffer *out, const pm_node *resource) {
    const char *uri = place_resource(standing_of(self->conversion, resource)->output)->resource_uri;
    const pm_constraint *id = node_find_role(resource, PM_ROLE_IDENTIFIER);
    pm_text own_id = id ? uri_split(text_of_json(id->operand)).resource : text_of("");
    bool is_own = !strcmp(uri, self->output_base);
    /* The output may be saved under another name, so only an id can name its own resource. */
    if ((id || !is_own) && resolves_to(self, self->written.resource, uri)) {
        pm_buffer_append(out, self->written.resource.bytes, self->written.resource.size);
    } else if (!is_own && resolves_to(self, own_id, uri)) {
        pm_buffer_append(out, own_id.bytes, own_id.size);
    } else if (!is_own) {
        write_uri(self, out, uri);
    }
}

static void write_internal(const spelling *self, pm_buffer *out, const pm_node *target) {
    pm_conversion *conversion = self->conversion;
    const standing *placed = standing_of(conversion, target);
    write_resource(self, out, placed->resource);
    pm_buffer pointer = {0};
    place_write_pointer(&pointer, place_resource(placed->output), placed->output);
    pm_text fragment = self->written.fragment;
    pm_text decoded = uri_decode(conversion->arena, fragment);
    if (!out->size || pointer.size || (fragment.size && has_anchor(target, decoded)))
        pm_buffer_puts(out, "#");
    if (fragment.size && has_anchor(target, decoded)) {
        pm_buffer_append(out, fragment.bytes, fragment.size);
    } else {
        uri_encode(out, text_of_buffer(&pointer));
    }
    out->failed |= pointer.failed;
    pm_buffer_release(&pointer);
}

json_t *spell_reference(pm_conversion *conversion, const pm_constraint *constraint, json_t *written,
                        const pm_node *target) {
    spelling self = {
        conversion, uri_split(text_of_json(written)),
        place_resource(constraint->place)->resource_uri,
        place_resource(standing_of(conversion, constraint->node)->output)->resource_uri};
    bool is_unchanged = constraint->role == PM_ROLE_ANNOTATION || !constraint->keyword ||
                        target == constraint->written_for;
    bool is_scoped = constraint->role == PM_ROLE_DYNAMIC_REFERENCE && constraint->is_scoped;
    pm_buffer text = {0};
    if (!target || is_scoped || (is_external(conversion, target) && is_unchanged)) {
        pm_text fragment = self.written.fragment;
        if (conversion->converts_outside && self.written.resource.size && !is_scoped)
            self.written.fragment = pointer_after_conversion(conversion, constraint, fragment);
        bool is_moved = self.written.fragment.bytes != fragment.bytes;
        if (!respell_as_written(&self, &text, constraint->place->source->is_main)) {
            if (!is_moved) return json_incref(written);
            pm_buffer_printf(&text, "%.*s#%.*s", TEXT_ARGS(self.written.resource),
                             TEXT_ARGS(self.written.fragment));
        }
    } else if (is_external(conversion, target)) {
        write_external(&self, &text, target);
    } else {
        write_internal(&self, &text, target);
    }
    json_t *spelled = text.failed ? NULL : json_stringn_nocheck(pm_buffer_text(&text), text.size);
    pm_buffer_release(&text);
    return spelled;
}
