/* Following a fragment inside a resource. A pointer may lead anywhere in the document, also into
 * an unknown keyword, so it is followed through the JSON and not through the model. */
#include <stdlib.h>

#include "libcore/import/importer.h"

/* Above this, searching the members for each of many references would be quadratic. */
enum { MOST_MEMBERS_TO_SEARCH = 24 };
enum { LONGEST_CHAIN_OF_PARTS = 16 };

static const pm_value *member_of(importer *self, const pm_value *object, pm_text key) {
    if (object->size <= MOST_MEMBERS_TO_SEARCH) return pm_value_member(object, key.bytes, key.size);
    void **index = importer_memo(self, object, text_of(""));
    if (index && !*index) {
        *index = pm_map_new(self->arena);
        for (size_t i = 0; i < object->size; i++) {
            const pm_member *member = &object->as.members[i];
            pm_map_set(*index, member->key, member->key_size, &member->value);
        }
    }
    return index ? pm_map_get(*index, key.bytes, key.size) : NULL;
}

static const pm_value *item_of(const pm_value *array, pm_text token) {
    size_t index = 0;
    if (!token.size || (token.size > 1 && token.bytes[0] == '0')) return NULL;
    for (size_t i = 0; i < token.size; i++) {
        if (token.bytes[i] < '0' || token.bytes[i] > '9' || index > array->size) return NULL;
        index = index * 10 + (size_t)(token.bytes[i] - '0');
    }
    return index < array->size ? &array->as.items[index] : NULL;
}

static const pm_value *step(importer *self, const pm_value *value, pm_text token) {
    if (value->kind == PM_OBJECT) return member_of(self, value, token);
    return value->kind == PM_ARRAY ? item_of(value, token) : NULL;
}

static pm_node *node_of(const importer *self, const pm_value *value) {
    return pm_map_get(self->schema->nodes_by_value, &value, sizeof value);
}

/* Imports the value at a pointer that is known to exist, under the nearest schema above it. */
static pm_node *import_at(importer *self, resource *within, pm_text pointer) {
    const pm_value *value = within->value;
    const pm_place *place = within->place;
    pm_text token = {0};
    while (pointer.size && place && value) {
        token = text_copy(self->schema->arena, pointer_take_token(self->arena, &pointer));
        value = step(self, value, token);
        const pm_node *known = node_of(self, value);
        place = known ? known->place : place_new(self->schema->arena, place, token);
        if (known) within = importer_state(self, known)->resource;
    }
    if (!value || importer_stopped(self)) return NULL;
    pm_node *node = import_node(self, value, place, (scope){within, .holds_back_faults = true});
    if (node) node->name = token;
    return node;
}

pm_cursor find_value(importer *self, const resource *within, pm_text pointer) {
    pm_cursor at = {pointer.size && pointer.bytes[0] != '/' ? NULL : within->value, within->place};
    while (pointer.size && at.value && at.place) {
        pm_text token = text_copy(self->schema->arena, pointer_take_token(self->arena, &pointer));
        const pm_value *next = step(self, at.value, token);
        for (size_t i = 0; !next && i < LONGEST_CHAIN_OF_PARTS; i++) {
            const pm_cursor *meant = pm_map_get(self->followed, &at.value, sizeof at.value);
            if (!meant || !meant->value) break;
            at = *meant;
            next = step(self, at.value, token);
        }
        at = (pm_cursor){next, place_new(self->schema->arena, at.place, token)};
    }
    return at.place ? at : (pm_cursor){0};
}

static pm_node *find_pointer(importer *self, resource *within, pm_text pointer) {
    const pm_value *value = within->value;
    for (pm_text rest = pointer; rest.size && value;) {
        value = step(self, value, pointer_take_token(self->arena, &rest));
    }
    pm_node *known = value ? node_of(self, value) : NULL;
    return known || !value ? known : import_at(self, within, pointer);
}

/* In a collection, a pointer may pass through a part that stands in another file. */
static pm_node *find_through_parts(importer *self, const resource *within, pm_text pointer) {
    pm_cursor at = find_value(self, within, pointer);
    const char *uri = at.value ? at.place->source->uri : NULL;
    resource *file = uri ? pm_map_get(self->resources, uri, strlen(uri)) : NULL;
    return file ? find_pointer(self, file, place_pointer(self->arena, at.place)) : NULL;
}

pm_node *find_fragment(importer *self, resource *within, pm_text fragment) {
    fragment = uri_decode(self->arena, fragment);
    if (!fragment.size) return within->root;
    if (fragment.bytes[0] != '/') return pm_map_get(within->anchors, fragment.bytes, fragment.size);
    pm_node *found = find_pointer(self, within, fragment);
    if (!found && within->is_collection) found = find_through_parts(self, within, fragment);
    /* Many schemas write "#/" for the root. */
    return !found && fragment.size == 1 ? within->root : found;
}

static bool holds_definitions(const resource *within, pm_text name) {
    const dialect_row *row = reading_row(&within->reading, name);
    return row && row->keyword && row->keyword->role == PM_ROLE_DEFINITIONS;
}

pm_text nearest_to_pointer(importer *self, const resource *within, pm_text fragment) {
    pm_text rest = uri_decode(self->arena, fragment);
    const pm_value *value = within->value;
    while (rest.size && rest.bytes[0] == '/') {
        pm_text token = pointer_take_token(self->arena, &rest);
        const pm_value *next = step(self, value, token);
        if (next) {
            value = next;
            continue;
        }
        pm_text *keys = value->kind == PM_OBJECT ? calloc(value->size + 1, sizeof *keys) : NULL;
        if (!keys) break;
        for (size_t i = 0; i < value->size; i++) keys[i] = text_of_key(&value->as.members[i]);
        pm_text nearest = keys[pm_nearest_word(token, keys, value->size)];
        for (size_t i = 0; holds_definitions(within, token) && i < value->size; i++) {
            if (holds_definitions(within, keys[i])) nearest = keys[i];
        }
        free(keys);
        return nearest;
    }
    return (pm_text){0};
}
