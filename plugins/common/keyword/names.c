/* Building name tables. */
#include "plugins/common/keyword/names.h"

enum { BUCKETS_PER_TEXT = 4, FEWEST_BUCKETS = 16, LONGEST_CHAIN = 8 };

bool names_start(name_table *table, pm_arena *arena, size_t capacity) {
    size_t count = FEWEST_BUCKETS;
    while (count < capacity * BUCKETS_PER_TEXT) count *= 2;
    *table = (name_table){.buckets = pm_arena_alloc(arena, count, sizeof(name_entry *)),
                          .mask = (uint32_t)(count - 1),
                          .entries = pm_arena_alloc(arena, capacity, sizeof(name_entry)),
                          .is_small = capacity <= FEW_STRINGS};
    return table->buckets && table->entries;
}

const char *padded_copy(pm_arena *arena, pm_text text) {
    char *copy = pm_arena_alloc(arena, 1, text.size + PM_TEXT_PADDING);
    if (copy && text.size) memcpy(copy, text.bytes, text.size);
    return copy;
}

member_key member_key_new(pm_arena *arena, pm_text name) {
    return (member_key){padded_copy(arena, name), (uint32_t)name.size,
                        pm_key_hash(name.bytes, name.size)};
}

static name_entry *add(name_table *table, pm_arena *arena, member_key key) {
    if (!key.text) return NULL;
    uint32_t identity[] = {key.size, key.hash};
    const name_entry *known = names_find(table, &key.text, identity, key.hash);
    if (known) return (name_entry *)known;
    name_entry *added = &table->entries[table->count++];
    added->size = key.size;
    added->hash = key.hash;
    added->past_end = key.size > NAME_HEAD ? 0 : UINT32_MAX << key.size;
    added->text = key.text;
    memcpy(added->head, key.text, NAME_HEAD);
    const name_entry **link = &table->buckets[key.hash & table->mask];
    for (size_t length = 0; *link; link = (const name_entry **)&(*link)->next) {
        if (++length < LONGEST_CHAIN) continue;
        if (!table->overflow) table->overflow = pm_map_new(arena);
        return pm_map_set(table->overflow, key.text, key.size, added) ? added : NULL;
    }
    *link = added;
    return added;
}

name_entry *names_add_key(name_table *table, pm_arena *arena, pm_text key) {
    return add(table, arena, member_key_new(arena, key));
}

name_entry *names_add_string(name_table *table, pm_arena *arena, pm_text string) {
    const char *text = padded_copy(arena, string);
    uint32_t size = (uint32_t)string.size;
    return text ? add(table, arena, (member_key){text, size, string_hash(table, text, size)})
                : NULL;
}

name_entry *names_add_entry(name_table *table, pm_arena *arena, const name_entry *other) {
    return add(table, arena, (member_key){other->text, other->size, other->hash});
}
