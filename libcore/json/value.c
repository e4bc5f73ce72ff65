/* Looking into instances, and their equality. */
#include <stdlib.h>

#include "libcore/json/key_hash.h"
#include "libcore/json/number.h"
#include "libcore/support/text.h"

enum { FEW_MEMBERS = 32 };

const unsigned char KEY_MASKS[2 * KEY_BLOCK] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF,
                                                0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};

uint32_t pm_key_hash(const char *key, size_t size) {
    uint64_t state = (uint64_t)size << 56;
    for (; size > KEY_BLOCK; key += KEY_BLOCK, size -= KEY_BLOCK) {
        state = key_hash_block(state, key, KEY_BLOCK);
    }
    char last[KEY_BLOCK] = {0};
    if (size) memcpy(last, key, size);
    return key_hash_finish(key_hash_block(state, last, size));
}

const pm_value *pm_value_member(const pm_value *object, const char *key, size_t size) {
    if (!object || object->kind != PM_OBJECT) return NULL;
    for (size_t i = 0; i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        if (text_equal(text_of_key(member), (pm_text){key, size})) return &member->value;
    }
    return NULL;
}

static int compare_keys(const void *left, const void *right) {
    const pm_member *a = left;
    const pm_member *b = right;
    if (a->key_hash != b->key_hash) return a->key_hash < b->key_hash ? -1 : 1;
    if (a->key_size != b->key_size) return a->key_size < b->key_size ? -1 : 1;
    return memcmp(a->key, b->key, a->key_size);
}

static const pm_member *scan_for(const pm_member *wanted, const pm_member *members, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!compare_keys(wanted, &members[i])) return &members[i];
    }
    return NULL;
}

/* Many members are looked up in a sorted copy. Without memory for one, it only takes longer. */
static bool equal_in_any_order(const pm_member *a, const pm_member *b, size_t count) {
    pm_member *sorted = count > FEW_MEMBERS ? malloc(count * sizeof *sorted) : NULL;
    if (sorted) qsort(memcpy(sorted, b, count * sizeof *b), count, sizeof *b, compare_keys);
    bool equal = true;
    for (size_t i = 0; equal && i < count; i++) {
        const pm_member *twin = sorted ? bsearch(&a[i], sorted, count, sizeof *b, compare_keys)
                                       : scan_for(&a[i], b, count);
        equal = twin && pm_value_equal(&a[i].value, &twin->value);
    }
    free(sorted);
    return equal;
}

static bool is_number(const pm_value *value) { return PM_MASK(value->kind) & PM_MASK_NUMBERS; }

bool pm_value_equal(const pm_value *a, const pm_value *b) {
    if (is_number(a)) return is_number(b) && !pm_number_compare(a, b);
    if (a->kind != b->kind || a->size != b->size) return false;
    if (a->kind == PM_BOOLEAN) return a->as.boolean == b->as.boolean;
    if (a->kind == PM_STRING) return text_equal(text_of_value(a), text_of_value(b));
    for (size_t i = 0; i < a->size; i++) {
        if (a->kind == PM_ARRAY) {
            if (!pm_value_equal(&a->as.items[i], &b->as.items[i])) return false;
        } else if (compare_keys(&a->as.members[i], &b->as.members[i])) {
            return equal_in_any_order(&a->as.members[i], &b->as.members[i], a->size - i);
        } else if (!pm_value_equal(&a->as.members[i].value, &b->as.members[i].value)) {
            return false;
        }
    }
    return true;
}

uint64_t pm_value_hash(const pm_value *value) {
    if (is_number(value)) return number_hash(value);
    if (value->kind == PM_STRING) return hash_bytes(value->as.text, value->size);
    uint64_t hash = hash_start(value->kind + (value->kind == PM_BOOLEAN && value->as.boolean));
    for (size_t i = 0; i < value->size; i++) {
        if (value->kind == PM_ARRAY) {
            hash = hash_join(hash, pm_value_hash(&value->as.items[i]));
        } else {
            const pm_member *member = &value->as.members[i];
            hash +=
                hash_join(hash_bytes(member->key, member->key_size), pm_value_hash(&member->value));
        }
    }
    return hash;
}
