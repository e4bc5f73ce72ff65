/* From a JSON Pointer to a line and column. The fast parser keeps no positions, so the parts of a
 * container are found in the text when a pointer first leads through it, and are remembered.
 * Without the memory for that, the answer is the same and slower. */
#include "libcore/json/document.h"

#include <pmconv/json.h>

#include "libcore/json/pointer.h"
#include "libcore/json/scan.h"
#include "libcore/support/text.h"

enum { FEW_MEMBERS = 16, MILESTONE_BYTES = 512 };

typedef struct part_offsets {
    uint32_t key;
    uint32_t value;
} part_offsets;

typedef struct container_index {
    part_offsets *offsets;
    spot *spots;      /* in place of offsets, when a tree built the document */
    pm_map *by_token; /* to the member, for a large object */
} container_index;

typedef struct position_index {
    pm_arena *arena;
    pm_map *containers;
    pm_position *milestones; /* one for every MILESTONE_BYTES of text, as far as was needed */
    size_t milestone_count;
} position_index;

void position_index_free(position_index *index) { pm_arena_free(index->arena); }

pm_position position_after(pm_position start, const char *bytes, size_t size) {
    const char *end = bytes + size;
    for (const char *newline; (newline = memchr(bytes, '\n', (size_t)(end - bytes)));) {
        start = (pm_position){start.line + 1, 1};
        bytes = newline + 1;
    }
    for (; bytes < end; bytes++) start.column += (*bytes & 0xC0) != 0x80;
    return start;
}

static const char *skip_string(const char *at) {
    bool is_ascii = true;
    for (at = scan_string(at + 1, &is_ascii); *at == '\\';) at = scan_string(at + 2, &is_ascii);
    return at + 1;
}

/* To the comma or bracket that ends the value. */
static const char *skip_value(const char *at) {
    for (size_t depth = 0;;) {
        at += strcspn(at, depth ? "\"[]{}" : "\"[]{},");
        if (*at == '"') {
            at = skip_string(at);
        } else if (*at == '[' || *at == '{') {
            depth++;
            at++;
        } else if (depth) {
            depth--;
            at++;
        } else {
            return at;
        }
    }
}

static const char *skip_space(const char *at) { return at + strspn(at, " \t\r\n"); }

/* Goes through the first `count` parts and returns the last. `all` may be NULL. */
static part_offsets find_parts(const char *text, size_t start, const pm_value *container,
                               size_t count, part_offsets *all) {
    const char *at = text + start;
    part_offsets offsets = {0};
    for (size_t i = 0; i < count; i++) {
        at = skip_space((i ? skip_value(at) : at) + 1);
        offsets.key = (uint32_t)(at - text);
        if (container->kind == PM_OBJECT) at = skip_space(skip_space(skip_string(at)) + 1);
        offsets.value = (uint32_t)(at - text);
        if (all) all[i] = offsets;
    }
    return offsets;
}

/* The same for a container that a tree built. */
static spot find_spots(const pm_value *container, size_t count, spot *all) {
    spot_reader reader = spots_of(container);
    spot last = {0};
    for (size_t i = 0; i < count; i++) {
        last = spot_next(&reader);
        if (all) all[i] = last;
    }
    return last;
}

static pm_map *map_tokens(pm_arena *arena, const pm_value *object) {
    pm_map *map = pm_map_new(arena);
    pm_buffer token = {0};
    for (size_t i = 0; map && i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        pm_buffer_truncate(&token, 0);
        pm_pointer_append(&token, member->key, member->key_size);
        if (token.failed || !pm_map_set(map, token.bytes + 1, token.size - 1, member)) map = NULL;
    }
    pm_buffer_release(&token);
    return map;
}

static const container_index *index_of(const pm_document *document, const pm_value *container,
                                       size_t start) {
    position_index *index = document->index;
    if (!index) return NULL;
    container_index *found = pm_map_get(index->containers, &container, sizeof container);
    if (found) return found;
    if (!(found = pm_arena_alloc(index->arena, 1, sizeof *found))) return NULL;
    if (document->has_spots) {
        found->spots = pm_arena_alloc(index->arena, container->size, sizeof *found->spots);
        if (!found->spots) return NULL;
        find_spots(container, container->size, found->spots);
    } else {
        found->offsets = pm_arena_alloc(index->arena, container->size, sizeof *found->offsets);
        if (!found->offsets) return NULL;
        find_parts(document->text.bytes, start, container, container->size, found->offsets);
    }
    if (container->kind == PM_OBJECT && container->size > FEW_MEMBERS) {
        found->by_token = map_tokens(index->arena, container);
    }
    pm_map_set(index->containers, &container, sizeof container, found);
    return found;
}

static size_t find_part(const container_index *index, const pm_value *container, pm_text token) {
    if (!index || !index->by_token) return pointer_find(container, token);
    const pm_member *member = pm_map_get(index->by_token, token.bytes, token.size);
    return member ? (size_t)(member - container->as.members) : SIZE_MAX;
}

static pm_position position_at(const pm_document *document, size_t offset) {
    position_index *index = document->index;
    const char *text = document->text.bytes;
    if (!index) return position_after((pm_position){document->first_line, 1}, text, offset);
    size_t last = offset / MILESTONE_BYTES;
    for (size_t i = index->milestone_count; i <= last; index->milestone_count = ++i) {
        index->milestones[i] = i ? position_after(index->milestones[i - 1],
                                                  text + (i - 1) * MILESTONE_BYTES, MILESTONE_BYTES)
                                 : (pm_position){document->first_line, 1};
    }
    return position_after(index->milestones[last], text + last * MILESTONE_BYTES,
                          offset % MILESTONE_BYTES);
}

static pm_position locate(const pm_document *document, pm_text pointer, pm_part part) {
    const pm_value *value = &document->root;
    spot here = document->root_spot;
    part_offsets offsets = {0};
    if (!document->has_spots) {
        offsets.value = (uint32_t)(skip_space(document->text.bytes) - document->text.bytes);
        offsets.key = offsets.value;
    }
    for (pm_text token; pointer_next(&pointer, &token);) {
        if ((value->kind != PM_ARRAY && value->kind != PM_OBJECT) || !value->size) break;
        const container_index *index = index_of(document, value, offsets.value);
        size_t found = find_part(index, value, token);
        if (found == SIZE_MAX) break;
        if (document->has_spots) {
            here = index ? index->spots[found] : find_spots(value, found + 1, NULL);
        } else {
            offsets = index
                          ? index->offsets[found]
                          : find_parts(document->text.bytes, offsets.value, value, found + 1, NULL);
        }
        value = part_at(value, found);
    }
    if (document->has_spots) return part == PM_AT_KEY ? here.key : here.value;
    return position_at(document, part == PM_AT_KEY ? offsets.key : offsets.value);
}

static position_index *new_index(const pm_document *document) {
    pm_arena *arena = pm_arena_new();
    position_index *index = pm_arena_alloc(arena, 1, sizeof *index);
    if (index) {
        size_t milestones = document->text.size / MILESTONE_BYTES + 1;
        *index = (position_index){arena, pm_map_new(arena),
                                  pm_arena_alloc(arena, milestones, sizeof(pm_position)), 0};
    }
    if (!pm_arena_failed(arena)) return index;
    pm_arena_free(arena);
    return NULL;
}

pm_position pm_document_locate(const pm_document *document, const char *pointer, size_t size,
                               pm_part part) {
    pm_position position = {0};
    if (!document || (!document->has_spots && !document->text.bytes)) return position;
    pm_document *indexed = (pm_document *)document;
    pthread_mutex_lock(&indexed->lock);
    if (!indexed->index) indexed->index = new_index(document);
    position = locate(document, (pm_text){pointer, size}, part);
    pthread_mutex_unlock(&indexed->lock);
    return position;
}
