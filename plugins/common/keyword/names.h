/* A table of texts that is built once and searched inline: member names, or the strings of an enum.
 *
 * Its hashes are quick rather than strong. A text that finds no place near its own goes into a
 * pm_map, so texts that collide make the table slower, but never quadratic. */
#ifndef PM_COMMON_KEYWORD_NAMES_H
#define PM_COMMON_KEYWORD_NAMES_H

#include <pmconv/support.h>
#include <pmconv/value.h>
#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { NAMES_LONGEST_PROBE = 12 };

typedef struct name_entry {
    uint32_t size;
    uint32_t hash;
    const char *text;  /* padded like an instance's; NULL in a free entry */
    const void *value; /* this and `count` are the owner's */
    size_t count;
} name_entry;

typedef struct name_table {
    name_entry *entries; /* with room for a probe to run past the last home */
    uint32_t mask;
    uint32_t count;
    pm_map *overflow;
} name_table;

/* Makes room for `capacity` texts. */
bool names_start(name_table *table, pm_arena *arena, size_t capacity);
/* These return the text's entry, which is new unless the text was there. NULL on failure. A table
 * holds either keys or strings. */
name_entry *names_add_key(name_table *table, pm_arena *arena, pm_text key);
name_entry *names_add_string(name_table *table, pm_arena *arena, pm_text string);
/* A copy with PM_TEXT_PADDING. */
const char *padded_copy(pm_arena *arena, pm_text text);

const name_entry *names_search(const name_table *table, const char *text, uint32_t size,
                               uint32_t hash);

/* Both texts must be padded. */
static inline bool padded_equal(const char *a, const char *b, size_t size) {
#ifdef __SSE2__
    for (;; a += 16, b += 16, size -= 16) {
        __m128i same = _mm_cmpeq_epi8(_mm_loadu_si128((const __m128i *)a),
                                      _mm_loadu_si128((const __m128i *)b));
        unsigned differing = (unsigned)_mm_movemask_epi8(same) ^ 0xFFFF;
        /* The padding is shifted out, since it may never have been written. */
        if (__builtin_expect(size <= 16, 1)) return !(uint16_t)(differing << (16 - size));
        if (differing) return false;
    }
#else
    return !memcmp(a, b, size);
#endif
}

/* From the size and the first and last eight bytes of a padded text. */
static inline uint32_t padded_hash(const char *text, size_t size) {
    static const unsigned char KEEP[16] = {255, 255, 255, 255, 255, 255, 255, 255};
    size_t part = size < 8 ? size : 8;
    uint64_t first, last, keep;
    memcpy(&first, text, 8);
    memcpy(&last, text + size - part, 8);
    memcpy(&keep, KEEP + 8 - part, 8);
    uint64_t mixed = ((first & keep) + size) * 0x9E3779B97F4A7C15U ^ (last & keep);
    return (uint32_t)((mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93U >> 32);
}

static inline const name_entry *names_find(const name_table *table, const char *text, uint32_t size,
                                           uint32_t hash) {
    const name_entry *entry = &table->entries[hash & table->mask];
    if (__builtin_expect(entry->hash != hash, 0)) {
        if (!entry->text) return NULL;
        entry++;
    }
    if (!entry->text) return NULL;
    bool is_found = entry->size == size && padded_equal(entry->text, text, size);
    return __builtin_expect(is_found, 1) ? entry : names_search(table, text, size, hash);
}

static inline const name_entry *names_find_key(const name_table *table, const pm_member *member) {
    return names_find(table, member->key, member->key_size, member->key_hash);
}

static inline const name_entry *names_find_string(const name_table *table, const pm_value *string) {
    return names_find(table, string->as.text, string->size,
                      padded_hash(string->as.text, string->size));
}

/* One name, ready to be looked for among an object's members. */
typedef struct member_key {
    const char *text;
    uint32_t size;
    uint32_t hash;
} member_key;

/* `text` is NULL on failure. */
member_key member_key_new(pm_arena *arena, pm_text name);

static inline const pm_member *find_member(const pm_value *object, const member_key *key) {
    for (uint32_t i = 0; i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        if (member->key_hash == key->hash && member->key_size == key->size &&
            padded_equal(member->key, key->text, key->size)) {
            return member;
        }
    }
    return NULL;
}

#endif
