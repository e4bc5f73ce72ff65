/* Building name tables, and the searches that the inline path gives up on. */
#include "plugins/common/keyword/names.h"

/* An entry for each text that can follow the last home, and a free one to end the probe. */
static size_t tail_size(size_t capacity) {
    return capacity < NAMES_LONGEST_PROBE ? capacity : NAMES_LONGEST_PROBE;
}

bool names_start(name_table *table, pm_arena *arena, size_t capacity) {
    size_t homes = 2;
    while (homes < capacity * 5 / 2) homes *= 2;
    name_entry *entries = pm_arena_alloc(arena, homes + tail_size(capacity), sizeof *entries);
    *table = (name_table){.entries = entries, .mask = (uint32_t)(homes - 1)};
    return entries;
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

/* The text's entry, or the free one where it belongs. NULL when it belongs in the overflow. */
static name_entry *probe(const name_table *table, const char *text, uint32_t size, uint32_t hash) {
    name_entry *entry = &table->entries[hash & table->mask];
    for (size_t i = 0; i < NAMES_LONGEST_PROBE; i++, entry++) {
        if (!entry->text) return entry;
        if (entry->hash == hash && entry->size == size && padded_equal(entry->text, text, size)) {
            return entry;
        }
    }
    return NULL;
}

const name_entry *names_search(const name_table *table, const char *text, uint32_t size,
                               uint32_t hash) {
    const name_entry *entry = probe(table, text, size, hash);
    if (!entry) return pm_map_get(table->overflow, text, size);
    return entry->text ? entry : NULL;
}

static name_entry *overflow_entry(name_table *table, pm_arena *arena, member_key key) {
    if (!table->overflow) table->overflow = pm_map_new(arena);
    name_entry *entry = pm_map_get(table->overflow, key.text, key.size);
    if (entry) return entry;
    entry = pm_arena_alloc(arena, 1, sizeof *entry);
    return pm_map_set(table->overflow, key.text, key.size, entry) ? entry : NULL;
}

static name_entry *add(name_table *table, pm_arena *arena, member_key key) {
    if (!key.text) return NULL;
    name_entry *entry = probe(table, key.text, key.size, key.hash);
    if (!entry) entry = overflow_entry(table, arena, key);
    if (entry && !entry->text) {
        *entry = (name_entry){.size = key.size, .hash = key.hash, .text = key.text};
        table->count++;
    }
    return entry;
}

name_entry *names_add_key(name_table *table, pm_arena *arena, pm_text key) {
    return add(table, arena, member_key_new(arena, key));
}

name_entry *names_add_string(name_table *table, pm_arena *arena, pm_text string) {
    const char *text = padded_copy(arena, string);
    if (!text) return NULL;
    return add(table, arena,
               (member_key){text, (uint32_t)string.size, padded_hash(text, string.size)});
}
