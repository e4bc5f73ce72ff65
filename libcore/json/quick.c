/* A state machine with one stack. An open container's slot holds its stamp and the distance to its
 * parent's slot, and its parts follow it, a member taking two slots. Closing moves them into the
 * store. */
#include "libcore/json/quick.h"

#include <stdlib.h>

#include "libcore/json/key_hash.h"
#include "libcore/json/number.h"
#include "libcore/json/scan.h"
#include "libcore/json/strings.h"
#include "libcore/support/text.h"

#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

enum {
    FIRST_CAPACITY = 60,
    FEW_MEMBERS = 128,
    SHORT_INTEGER_DIGITS = 18,
    SHORT_COPY = 8,
    SPARE_SLOTS = SHORT_COPY + 2,
    HUGE_ARRAY = 1 << 16
};

/* A member's first half, in a slot of the stack. */
typedef struct key_slot {
    const char *key;
    uint32_t size;
    uint32_t hash;
} key_slot;

_Static_assert(offsetof(pm_member, value) == sizeof(pm_value) &&
                   sizeof(pm_member) == 2 * sizeof(pm_value) &&
                   sizeof(key_slot) <= sizeof(pm_value),
               "a member is two slots");

void quick_release(quick_parser *self) { free(self->stack); }

static bool grow(quick_parser *self) {
    size_t capacity = self->capacity ? self->capacity + self->capacity / 2 : FIRST_CAPACITY;
    pm_value *stack = realloc(self->stack, capacity * sizeof *stack);
    if (!stack) return false;
    self->stack = stack;
    self->capacity = capacity;
    return true;
}

static const char *skip_long_space(const char *at, bool one_line) {
    for (;; at++) {
        while (!memcmp(at, "    ", 4)) at += 4;
        if (*at != ' ' && *at != '\t' && *at != '\r' && (*at != '\n' || one_line)) return at;
    }
}

static inline const char *skip_space(const char *at, bool one_line) {
    if ((unsigned char)*at > ' ') return at;
    /* A branch, since a sum would make all that follows wait for the load. */
    return *at == ' ' && (unsigned char)at[1] > ' ' ? at + 1 : skip_long_space(at, one_line);
}

static bool same_key(const pm_member *a, const pm_member *b) {
    return a->key_hash == b->key_hash && text_equal(text_of_key(a), text_of_key(b));
}

/* Keys that were chosen to collide use up the probes, and the careful parser takes over. */
static bool many_keys_are_distinct(const pm_member *members, size_t count) {
    size_t mask = SIZE_MAX >> __builtin_clzl(count * 2);
    uint32_t *table = calloc(mask + 1, sizeof *table);
    size_t probes = count * 8;
    bool distinct = table != NULL;
    for (uint32_t i = 0; distinct && i < count; i++) {
        size_t at = members[i].key_hash & mask;
        for (; distinct && table[at]; at = (at + 1) & mask) {
            distinct = --probes && !same_key(&members[table[at] - 1], &members[i]);
        }
        table[at] = i + 1;
    }
    free(table);
    return distinct;
}

/* Each object has a higher stamp than those before it, and leaves that under the hash of each key.
 * Only a key that finds its own object's stamp there, or that of an object inside, can be a repeat.
 */
__attribute__((noinline)) static bool is_repeated(const pm_member *first, const pm_value *slot) {
    const pm_member *last = (const pm_member *)slot;
    if (last - first >= FEW_MEMBERS) return false; /* those are checked when the object closes */
    for (; first < last; first++) {
        if (same_key(first, last)) return true;
    }
    return false;
}

/* Kept apart so that the parser's own cursor can stay in a register. */
__attribute__((noinline)) static const char *read_rare_string(const char *at, store *memory,
                                                              pm_text *out) {
    return string_read(&at, memory, out) == STRING_FINE ? at : NULL;
}

static inline const char *read_string(const char *at, const char *stop, store *memory,
                                      pm_text *out) {
    if (UNLIKELY(*stop != '"')) {
        pm_text rare = {0};
        stop = read_rare_string(at, memory, &rare);
        *out = rare;
        return stop;
    }
    *out = (pm_text){at, (size_t)(stop - at)};
    return stop + 1;
}

__attribute__((noinline)) static const char *
read_any_number(const quick_parser *self, const char *start, const char *end, pm_value *out) {
    const char *at = start;
    bool is_fine = number_read(&at, end, out) == NUMBER_FINE;
    return is_fine && (size_t)(at - start) <= self->longest_number ? at : NULL;
}

static inline const char *read_number(const quick_parser *self, const char *start, const char *end,
                                      pm_value *out) {
    const char *at = start;
    uint64_t units = 0;
    for (unsigned digit; (digit = (unsigned char)*at - (unsigned)'0') < 10; at++) {
        units = units * 10 + digit;
    }
    size_t size = (size_t)(at - start);
    if (!size || size > SHORT_INTEGER_DIGITS || size > self->longest_number || *at == '.' ||
        (*at | 0x20) == 'e' || (*start == '0' && size > 1)) {
        return read_any_number(self, start, end, out);
    }
    *out = (pm_value){PM_INTEGER, .as.integer = (int64_t)units};
    return at;
}

/* A huge array would need its memory twice to be copied, so the store gets the stack itself, and
 * the slots up to the array's own move to a new one. */
__attribute__((noinline)) static bool close_in_place(quick_parser *self, size_t open, size_t count,
                                                     store *memory) {
    size_t capacity = open + FIRST_CAPACITY;
    pm_value *stack = malloc(capacity * sizeof *stack);
    if (!stack) return false;
    memcpy(stack, self->stack, (open + 1) * sizeof *stack);
    stack[open].as.items = self->stack + open + 1;
    stack[open].size = (uint32_t)count;
    store_adopt(memory, self->stack);
    self->stack = stack;
    self->capacity = capacity;
    return true;
}

/* Moves the parts after `open` into the store. */
static inline bool close_container(pm_value *open, size_t slots, store *memory) {
    bool has_spare_room = memory->unused_size >= SHORT_COPY * sizeof *open;
    pm_value *parts = store_take(memory, slots * sizeof *parts);
    if (UNLIKELY(!parts)) return false;
    /* To copy too much costs less than a loop whose length is hard to foresee. */
    if (slots <= SHORT_COPY && has_spare_room) {
        memcpy(parts, open + 1, SHORT_COPY * sizeof *parts);
    } else {
        memcpy(parts, open + 1, slots * sizeof *parts);
    }
    open->as.items = parts;
    open->size = (uint32_t)(slots >> (open->kind == PM_OBJECT));
    return !UNLIKELY(slots > 2 * FEW_MEMBERS) || open->kind != PM_OBJECT ||
           many_keys_are_distinct(open->as.members, open->size);
}

static bool begin(quick_parser *self) {
    /* A text has fewer objects than half the stamps, so they cannot wrap inside one. */
    if (UNLIKELY(self->stamp > UINT32_MAX / 2)) {
        memset(self->key_stamps, 0, sizeof self->key_stamps);
        self->stamp = 0;
    }
    return self->stack || grow(self);
}

const char *quick_parse(quick_parser *self, const char *at, const char *end, bool one_line,
                        store *memory, pm_value *root) {
    if (!begin(self)) return NULL;
    pm_value *top = self->stack;
    pm_value *full = self->stack + self->capacity - SPARE_SLOTS;
    pm_value *open = top;
    size_t depth = 0;
    char closer = 0; /* of the innermost container */
    pm_text text;
    at = skip_space(at, one_line);

value:
    if (UNLIKELY(top >= full)) {
        size_t used = (size_t)(top - self->stack);
        size_t own = (size_t)(top - open);
        if (!grow(self)) return NULL;
        top = self->stack + used;
        open = top - own;
        full = self->stack + self->capacity - SPARE_SLOTS;
    }
    if (*at == '"') {
        at = read_string(at + 1, scan_long_plain_string(at + 1), memory, &text);
        if (UNLIKELY(!at)) return NULL;
        *top = (pm_value){PM_STRING, .size = (uint32_t)text.size, .as.text = text.bytes};
    } else if (*at == '{' || *at == '[') {
        char own_closer = (char)(*at + 2);
        if (UNLIKELY(depth >= self->deepest)) return NULL;
        *top = (pm_value){*at == '{' ? PM_OBJECT : PM_ARRAY, .size = ++self->stamp,
                          .as.integer = top - open};
        at = skip_space(at + 1, one_line);
        if (*at != own_closer) {
            open = top++;
            depth++;
            closer = own_closer;
            if (closer == '}') goto key;
            goto value;
        }
        top->size = 0;
        top->as.items = NULL;
        at++;
    } else if (*at < 'f') {
        if (UNLIKELY(!(at = read_number(self, at, end, top)))) return NULL;
    } else if (!memcmp(at, "true", 4)) {
        *top = (pm_value){PM_BOOLEAN, .as.boolean = true};
        at += 4;
    } else if (!memcmp(at, "false", 5)) {
        *top = (pm_value){PM_BOOLEAN, .as.boolean = false};
        at += 5;
    } else if (!memcmp(at, "null", 4)) {
        *top = (pm_value){PM_NULL};
        at += 4;
    } else {
        return NULL;
    }
    top++;

    while (depth) {
        at = skip_space(at, one_line);
        if (*at == ',') {
            at = skip_space(at + 1, one_line);
            if (closer == '}') goto key;
            goto value;
        }
        size_t slots = (size_t)(top - open) - 1;
        size_t to_parent = (size_t)open->as.integer;
        if (UNLIKELY(*at++ != closer)) return NULL;
        if (UNLIKELY(slots > HUGE_ARRAY) && closer == ']' &&
            slots / 2 > (size_t)(open - self->stack)) {
            size_t index = (size_t)(open - self->stack);
            if (!close_in_place(self, index, slots, memory)) return NULL;
            open = self->stack + index;
            full = self->stack + self->capacity - SPARE_SLOTS;
        } else if (UNLIKELY(!close_container(open, slots, memory))) {
            return NULL;
        }
        top = open + 1;
        open -= to_parent;
        depth--;
        closer = open->kind == PM_OBJECT ? '}' : ']';
    }
    *root = self->stack[0];
    return skip_space(at, one_line);

key:
    if (UNLIKELY(*at != '"')) return NULL;
    if (UNLIKELY(!(at = read_string(at + 1, scan_plain_string(at + 1), memory, &text))))
        return NULL;
    key_slot key = {text.bytes, (uint32_t)text.size, key_hash_padded(text.bytes, text.size)};
    memcpy(top, &key, sizeof key);
    uint32_t *seen = &self->key_stamps[key.hash % KEY_STAMP_COUNT];
    uint32_t stamp = open->size;
    if (UNLIKELY(*seen >= stamp) && is_repeated((const pm_member *)(open + 1), top)) return NULL;
    *seen = stamp;
    top++;
    at = skip_space(at, one_line);
    if (UNLIKELY(*at != ':')) return NULL;
    at = skip_space(at + 1, one_line);
    goto value;
}
