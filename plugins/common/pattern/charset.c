/* Sets of code points, and the classes that ECMA-262 predefines. */
#include "plugins/common/pattern/charset.h"

#include <stdlib.h>
#include <string.h>

/* Each is in order, and ends with a range of zeros. */
static const code_range DIGITS[] = {{'0', '9'}, {0, 0}};
static const code_range WORD[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0, 0}};
static const code_range WORD_IN_ANY_CASE[] = {
    {'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0x17F, 0x17F}, {0x212A, 0x212A}, {0, 0}};
static const code_range LINE_ENDS[] = {{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}, {0, 0}};
static const code_range SPACES[] = {
    {'\t', '\r'},     {' ', ' '},       {0xA0, 0xA0},     {0x1680, 0x1680},
    {0x2000, 0x200A}, {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x205F},
    {0x3000, 0x3000}, {0xFEFF, 0xFEFF}, {0, 0},
};

void charset_add(charset *set, pm_arena *arena, uint32_t first, uint32_t last) {
    if (set->count == set->capacity) {
        uint32_t capacity = set->capacity * 2 + 2;
        code_range *ranges = pm_arena_alloc(arena, capacity, sizeof *ranges);
        if (!ranges) return;
        if (set->count) memcpy(ranges, set->ranges, set->count * sizeof *ranges);
        set->ranges = ranges;
        set->capacity = capacity;
    }
    set->ranges[set->count++] = (code_range){first, last};
}

static void add_all(charset *set, pm_arena *arena, const code_range *range) {
    for (; range->last; range++) charset_add(set, arena, range->first, range->last);
}

static void add_all_but(charset *set, pm_arena *arena, const code_range *range) {
    uint32_t from = 0;
    for (; range->last; range++) {
        charset_add(set, arena, from, range->first - 1);
        from = range->last + 1;
    }
    charset_add(set, arena, from, LAST_CODE_POINT);
}

void charset_add_class(charset *set, pm_arena *arena, char letter) {
    switch (letter) {
    case 'd': add_all(set, arena, DIGITS); break;
    case 's': add_all(set, arena, SPACES); break;
    case 'w': add_all(set, arena, WORD); break;
    case 'D': add_all_but(set, arena, DIGITS); break;
    case 'S': add_all_but(set, arena, SPACES); break;
    case 'W': add_all_but(set, arena, WORD); break;
    case 'I': add_all_but(set, arena, WORD_IN_ANY_CASE); break;
    default: add_all_but(set, arena, LINE_ENDS); break;
    }
}

static int by_first(const void *left, const void *right) {
    const code_range *a = left;
    const code_range *b = right;
    return (a->first > b->first) - (a->first < b->first);
}

void charset_finish(charset *set) {
    if (set->count < 2) return;
    qsort(set->ranges, set->count, sizeof *set->ranges, by_first);
    code_range *kept = set->ranges;
    for (uint32_t i = 1; i < set->count; i++) {
        if (set->ranges[i].first > kept->last + 1) {
            *++kept = set->ranges[i];
        } else if (set->ranges[i].last > kept->last) {
            kept->last = set->ranges[i].last;
        }
    }
    set->count = (uint32_t)(kept - set->ranges) + 1;
}

bool charset_has(const charset *set, uint32_t code) {
    uint32_t low = 0;
    uint32_t high = set->count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (set->ranges[middle].last < code) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (low < set->count && set->ranges[low].first <= code) != set->negated;
}
