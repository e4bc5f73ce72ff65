/* An open-addressed map. It has no iteration, so the random seed never shows in any output. */
#include <pmconv/support.h>

#include <string.h>

#include "libcore/support/hash.h"

enum { FIRST_CAPACITY = 8 };

typedef struct entry {
    const void *value;
    uint64_t hash;
    size_t size;
    char key[];
} entry;

struct pm_map {
    pm_arena *arena;
    entry **slots;
    size_t capacity;
    size_t count;
};

pm_map *pm_map_new(pm_arena *arena) {
    pm_map *map = pm_arena_alloc(arena, 1, sizeof *map);
    if (map) map->arena = arena;
    return map;
}

static entry **find_slot(const pm_map *map, const void *key, size_t size, uint64_t hash) {
    for (size_t at = hash;; at++) {
        entry **slot = &map->slots[at & (map->capacity - 1)];
        const entry *held = *slot;
        if (!held) return slot;
        if (held->hash == hash && held->size == size && (!size || !memcmp(held->key, key, size))) {
            return slot;
        }
    }
}

void *pm_map_get(const pm_map *map, const void *key, size_t size) {
    if (!map || !map->count) return NULL;
    const entry *found = *find_slot(map, key, size, hash_bytes(key, size));
    return found ? (void *)found->value : NULL;
}

static bool grow(pm_map *map) {
    pm_map grown = *map;
    grown.capacity = map->capacity ? map->capacity * 4 : FIRST_CAPACITY;
    grown.slots = pm_arena_alloc(map->arena, grown.capacity, sizeof(entry *));
    if (!grown.slots) return false;
    for (size_t i = 0; i < map->capacity; i++) {
        entry *moved = map->slots[i];
        if (moved) *find_slot(&grown, moved->key, moved->size, moved->hash) = moved;
    }
    *map = grown;
    return true;
}

bool pm_map_set(pm_map *map, const void *key, size_t size, const void *value) {
    if (!map || (map->count * 3 >= map->capacity * 2 && !grow(map))) return false;
    uint64_t hash = hash_bytes(key, size);
    entry **slot = find_slot(map, key, size, hash);
    if (!*slot) {
        entry *added = pm_arena_alloc(map->arena, 1, sizeof *added + size);
        if (!added) return false;
        added->hash = hash;
        added->size = size;
        if (size) memcpy(added->key, key, size);
        *slot = added;
        map->count++;
    }
    (*slot)->value = value;
    return true;
}
