/* A table of texts that is built once and searched inline: member names, or the strings of an enum.
 *
 * Texts are chained in buckets, of which most are empty. Its hashes are quick rather than strong. A
 * text whose chain is full goes into a pm_map, so collisions make it slower, but never quadratic.
 */
#ifndef PM_COMMON_KEYWORD_NAMES_H
#define PM_COMMON_KEYWORD_NAMES_H

#include <pmconv/support.h>
#include <pmconv/value.h>
#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { NAME_HEAD = 16, FEW_STRINGS = 16 };

typedef struct name_entry {
    _Alignas(NAME_HEAD) char head[NAME_HEAD]; /* the start of the text */
    uint32_t size;                            /* these two lie as in a pm_member */
    uint32_t hash;
    uint32_t past_end; /* a bit for each byte of the head that is past the text */
    uint32_t count;    /* this and `value` are the owner's */
    const void *value;
    const char *text; /* padded like an instance's */
    const struct name_entry *next;
} name_entry;

typedef struct name_table {
    const name_entry **buckets;
    uint32_t mask;
    uint32_t count;
    name_entry *entries; /* in the order added */
    bool is_small;
    pm_map *overflow;
} name_table;

/* Makes room for `capacity` texts. */
bool names_start(name_table *table, pm_arena *arena, size_t capacity);
/* These return the text's entry, which is new unless the text was there. NULL on failure. A table
 * holds either keys or strings. */
name_entry *names_add_key(name_table *table, pm_arena *arena, pm_text key);
name_entry *names_add_string(name_table *table, pm_arena *arena, pm_text string);
/* The same for the text of another table's entry. */
name_entry *names_add_entry(name_table *table, pm_arena *arena, const name_entry *other);
/* A copy with PM_TEXT_PADDING. */
const char *padded_copy(pm_arena *arena, pm_text text);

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

static inline bool entry_has_text(const name_entry *entry, const char *text) {
#ifdef __SSE2__
    __m128i same = _mm_cmpeq_epi8(_mm_loadu_si128((const __m128i *)text),
                                  _mm_load_si128((const __m128i *)entry->head));
    unsigned matching = (unsigned)_mm_movemask_epi8(same) | entry->past_end;
    if (__builtin_expect(matching == UINT32_MAX, 1)) return true;
    return matching == 0xFFFF &&
           padded_equal(entry->text + NAME_HEAD, text + NAME_HEAD, entry->size - NAME_HEAD);
#else
    return padded_equal(entry->text, text, entry->size);
#endif
}

/* `identity` is a size and then a hash, which are compared at once. */
static inline const name_entry *names_find(const name_table *table, const char *const *text,
                                           const void *identity, uint32_t hash) {
    const name_entry *entry = table->buckets[hash & table->mask];
    if (!entry) return NULL;
    do {
        const char *own = (const char *)entry + offsetof(name_entry, size);
        if (__builtin_expect(!memcmp(own, identity, 8) && entry_has_text(entry, *text), 1)) {
            return entry;
        }
    } while ((entry = entry->next));
    uint32_t size;
    memcpy(&size, identity, sizeof size);
    return __builtin_expect(!table->overflow, 1) ? NULL : pm_map_get(table->overflow, *text, size);
}

static inline const name_entry *names_find_key(const name_table *table, const pm_member *member) {
    const char *identity = (const char *)member + offsetof(pm_member, key_size);
    return names_find(table, &member->key, identity, member->key_hash);
}

/* Their size and their ends tell a few strings apart. */
static inline uint32_t string_hash(const name_table *table, const char *text, uint32_t size) {
    if (!table->is_small) return padded_hash(text, size);
    return size ? size + (unsigned char)text[0] * 3U + (unsigned char)text[size - 1] * 5U : 0;
}

static inline const name_entry *names_find_string(const name_table *table, const pm_value *string) {
    uint32_t identity[] = {string->size, string_hash(table, string->as.text, string->size)};
    return names_find(table, &string->as.text, identity, identity[1]);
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
    const pm_member *member = object->as.members;
    for (uint32_t left = object->size; left; left--, member++) {
        if (member->key_hash == key->hash && member->key_size == key->size &&
            padded_equal(member->key, key->text, key->size)) {
            return member;
        }
    }
    return NULL;
}

#endif
