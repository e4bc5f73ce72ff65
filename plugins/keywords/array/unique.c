/* uniqueItems. A short array is compared in pairs, after a hash of each item that costs next to
 * nothing. A long one goes through a table, with a hash that no input can defeat. */
#include <stdlib.h>

#include "plugins/common/keyword/names.h"
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/array/families.h"

enum { MOST_PAIRED = 64, MOST_PAIRED_CONTAINERS = 8, LOCAL_SLOTS = 512 };

typedef struct slot {
    uint32_t hash;
    uint32_t position; /* the index plus one; zero when free */
} slot;

static uint32_t quick_hash(const pm_value *item, size_t array_size) {
    if (item->kind == PM_STRING) return padded_hash(item->as.text, item->size);
    bool is_paired = item->kind >= PM_ARRAY && array_size <= MOST_PAIRED_CONTAINERS;
    return is_paired ? item->size : (uint32_t)pm_value_hash(item);
}

static bool test_short(const pm_value *array) {
    const pm_value *items = array->as.items;
    uint32_t hashes[MOST_PAIRED];
    uint64_t seen[8] = {0}; /* a bit for each hash, so that most items need no search */
    for (size_t i = 0; i < array->size; i++) {
        uint32_t hash = hashes[i] = quick_hash(&items[i], array->size);
        uint64_t *word = &seen[hash / 64 % COUNT_OF(seen)];
        for (size_t j = 0; *word >> hash % 64 & 1 && j < i; j++) {
            if (hashes[j] == hash && pm_value_equal(&items[j], &items[i])) return false;
        }
        *word |= UINT64_C(1) << hash % 64;
    }
    return true;
}

/* Adds the item unless an equal one is there. Returns the index of the first of them. */
static size_t add_item(slot *slots, size_t mask, const pm_value *items, size_t index) {
    uint64_t hash = pm_value_hash(&items[index]);
    for (size_t at = hash >> 32;; at++) {
        slot *held = &slots[at & mask];
        if (!held->position) {
            *held = (slot){(uint32_t)hash, (uint32_t)index + 1};
            return index;
        }
        size_t earlier = held->position - 1;
        if (held->hash == (uint32_t)hash && pm_value_equal(&items[earlier], &items[index])) {
            return earlier;
        }
    }
}

COLD static void report_repeat(const pm_value *item, size_t earlier, pm_run *run) {
    pm_fail_with(run, &(pm_failure){.part = item},
                 "%s repeats item [%zu]; the items must be unique", pm_show(run, item), earlier);
}

__attribute__((noinline)) static bool test_by_table(const void *data, const pm_value *array,
                                                    pm_run *run) {
    (void)data;
    slot local[LOCAL_SLOTS];
    size_t capacity = 2;
    while (capacity < (size_t)array->size * 2) capacity *= 2;
    slot *slots = capacity <= LOCAL_SLOTS ? memset(local, 0, capacity * sizeof *slots)
                                          : calloc(capacity, sizeof *slots);
    if (!slots) return pm_halt(run, PM_ERROR_MEMORY, "out of memory");
    bool passes = true;
    for (size_t i = 0; i < array->size && (passes || pm_explaining(run)); i++) {
        pm_charge(run, 4 + array->as.items[i].size);
        size_t first = add_item(slots, capacity - 1, array->as.items, i);
        if (first != i && pm_explaining(run)) report_repeat(&array->as.items[i], first, run);
        passes &= first == i;
    }
    if (slots != local) free(slots);
    return passes;
}

static bool test_unique(const void *data, const pm_value *array, pm_run *run) {
    if (array->size < 2) return true;
    return array->size <= MOST_PAIRED ? test_short(array) : test_by_table(data, array, run);
}

static pm_status compile_unique(pm_compiler *compiler, const pm_constraint *constraint) {
    if (!json_is_true(pm_constraint_operand(constraint))) return PM_OK;
    return ADD_CHECK(compiler, .test = test_unique, .explain = test_by_table);
}

static json_t *merge_unique(const json_t *a, const json_t *b) {
    return json_boolean(json_is_true(a) || json_is_true(b));
}

const pm_keyword UNIQUE_KEYWORDS[] = {
    {STANDARD("uniqueItems", 0), TAKES_BOOLEAN, .kinds = MASK_ARRAY, .compile = compile_unique,
     .merge = merge_unique},
    {0},
};
