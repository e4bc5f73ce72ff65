/* Names for the nodes that become definitions. */
#include "libcore/export/conversion.h"

enum { MOST_TOKENS_IN_NAME = 4 };

/* Each name holds the last number that was tried after it. */
bool reserve_definition_name(pm_conversion *self, pm_text name) {
    if (pm_map_get(self->definition_names, name.bytes, name.size)) return false;
    size_t *last_number = pm_arena_alloc(self->arena, 1, sizeof *last_number);
    if (last_number) *last_number = 1;
    pm_map_set(self->definition_names, name.bytes, name.size, last_number);
    return true;
}

static bool holds_names(const pm_conversion *self, const pm_place *place) {
    for (size_t i = 0; i < self->context->dialects.count; i++) {
        const dialect_row *row = dialect_row_named(self->context->dialects.items[i], place->token);
        if (row && row->keyword && row->keyword->subschemas == PM_SUBSCHEMAS_MAP) return true;
    }
    return false;
}

/* The way down from the nearest property or definition, such as "shape-oneOf-1". */
static void write_way_to(pm_conversion *self, pm_buffer *name, const pm_place *place,
                         size_t tokens) {
    if (place->parent->parent && tokens > 1 && !holds_names(self, place->parent)) {
        write_way_to(self, name, place->parent, tokens - 1);
        pm_buffer_puts(name, "-");
    }
    pm_buffer_append(name, place->token.bytes, place->token.size);
}

static pm_text document_stem(pm_conversion *self, const pm_node *node) {
    const char *uri = place_resource(node->place)->resource_uri;
    return uri_stem(self->arena, uri ? uri : "");
}

static bool is_component_character(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '.' ||
           c == '-' || c == '_';
}

/* A wrapping document restricts its keys, so runs of other characters become one "_". */
static void make_legal(pm_buffer *name) {
    size_t size = 0;
    bool in_gap = false;
    for (size_t i = 0; i < name->size; i++) {
        char c = name->bytes[i];
        if (is_component_character(c)) {
            if (in_gap && size) name->bytes[size++] = '_';
            name->bytes[size++] = c;
        }
        in_gap = !is_component_character(c);
    }
    pm_buffer_truncate(name, size);
}

static pm_text preferred_name(pm_conversion *self, const pm_node *node, bool with_document) {
    pm_buffer name = {0};
    if (with_document || (!node->name.bytes && !node->place->parent)) {
        pm_text stem = document_stem(self, node);
        pm_buffer_append(&name, stem.bytes, stem.size);
        if (with_document) pm_buffer_puts(&name, "-");
    }
    if (node->name.bytes) {
        pm_buffer_append(&name, node->name.bytes, node->name.size);
    } else if (node->place->parent) {
        write_way_to(self, &name, node->place, MOST_TOKENS_IN_NAME);
    }
    if (self->dialect && self->dialect->dialect.wrap) make_legal(&name);
    if (!name.size) pm_buffer_puts(&name, "Schema");
    pm_text kept = {.size = name.size};
    kept.bytes = text_take(self->arena, &name);
    return kept.bytes ? kept : text_of("");
}

pm_text claim_definition_name(pm_conversion *self, const pm_node *node) {
    pm_text name = preferred_name(self, node, false);
    if (reserve_definition_name(self, name)) return name;
    if (node->is_foreign && node->place->parent) {
        name = preferred_name(self, node, true);
        if (reserve_definition_name(self, name)) return name;
    }
    size_t *last_number = pm_map_get(self->definition_names, name.bytes, name.size);
    while (last_number && !pm_schema_failed(self->schema)) {
        const char *numbered =
            pm_arena_printf(self->arena, "%.*s%zu", (int)name.size, name.bytes, ++*last_number);
        if (numbered && reserve_definition_name(self, text_of(numbered))) return text_of(numbered);
    }
    return name;
}
