/* Sets of code points, and the few characters that stand for all of them in a search. */
#include <stdlib.h>

#include "plugins/kit/search/automaton.h"

/* From the most readable down. Line ends and odd spaces come late, since engines differ on them. */
static const code_range READABLE[] = {
    {'a', 'z'},          {'0', '9'},       {'A', 'Z'},       {'-', '/'},
    {'_', '_'},          {'!', '~'},       {' ', ' '},       {0xC0, 0x167F},
    {0xA1, 0xBF},        {0x3041, 0xD7FF}, {'\n', '\n'},     {'\t', '\t'},
    {0x10000, 0x10FFFF}, {0, 0xD7FF},      {0xE000, 0xFFFF}, {0xD800, 0xDFFF}};

enum { RANK_SHIFT = 21, CODE_MASK = (1 << RANK_SHIFT) - 1 };

/* The most readable character of the range, under its rank, so that less is better. */
static uint32_t ranked_favourite(code_range of) {
    uint32_t rank = 0;
    while (rank + 1 < COUNT_OF(READABLE) &&
           (of.last < READABLE[rank].first || of.first > READABLE[rank].last))
        rank++;
    return rank << RANK_SHIFT | (of.first > READABLE[rank].first ? of.first : READABLE[rank].first);
}

uint32_t code_set_favourite(const code_set *set) {
    uint32_t best = UINT32_MAX;
    for (size_t i = 0; i < set->count; i++) {
        uint32_t ranked = ranked_favourite(set->ranges[i]);
        if (ranked < best) best = ranked;
    }
    return best & CODE_MASK;
}

void append_code_point(pm_buffer *out, uint32_t code) {
    size_t more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char bytes[4] = {(char)(more ? (0xFF80U >> more) | code >> 6 * more : code)};
    for (size_t i = 1; i <= more; i++) bytes[i] = (char)(0x80U | (code >> 6 * (more - i) & 0x3FU));
    pm_buffer_append(out, bytes, more + 1);
}

static code_set *intern(pm_search *self, const code_range *ranges, size_t count) {
    const void *key = count ? (const void *)ranges : "";
    code_set *made = pm_map_get(self->code_sets, key, count * sizeof *ranges);
    if (made) return made;
    made = NEW(self, code_set, 1);
    *made = (code_set){memcpy(NEW(self, code_range, count), key, count * sizeof *ranges), count};
    search_set(self, self->code_sets, key, count * sizeof *ranges, made);
    return made;
}

code_set *code_set_of_range(pm_search *self, uint32_t first, uint32_t last) {
    return intern(self, &(code_range){first, last}, 1);
}

code_set *code_set_of_words(pm_search *self) {
    static const code_range WORDS[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
    return intern(self, WORDS, COUNT_OF(WORDS));
}

/* Only the pattern engine has the data of a Unicode property, so it is asked about each code
 * point. `spelling` is the engine's own, which is ECMA-262's but for one name. */
static const code_set *property_set(pm_search *self, const char *spelling) {
    /* A key of ranges has an even size. */
    const char *key = search_printf(self, "%s%s", spelling, strlen(spelling) % 2 ? "" : " ");
    const code_set *made = pm_map_get(self->code_sets, key, strlen(key));
    if (made) return made;
    const char *source =
        strstr(spelling, "{L&}") ? search_printf(self, "%.2s{LC}", spelling) : spelling;
    const regex *matcher = search_pattern_of(self, text_of(source))->matcher;
    charset members = {0};
    for (uint32_t code = 0, first = 0; code <= LAST_CODE_POINT + 1; code++) {
        append_code_point(text_begin(self), code);
        pm_text subject = text_end(self);
        pattern_answer answer = code > LAST_CODE_POINT
                                    ? PATTERN_NO
                                    : pattern_match(matcher, subject.bytes, subject.size);
        if (answer == PATTERN_YES) continue;
        if (answer == PATTERN_NO_MEMORY) search_out_of_memory(self);
        if (answer != PATTERN_NO) return NULL;
        if (first < code) charset_add(&members, self->arena, first, code - 1);
        first = code + 1;
    }
    if (pm_arena_failed(self->arena)) search_out_of_memory(self);
    made = intern(self, members.ranges, members.count);
    search_set(self, self->code_sets, key, strlen(key), made);
    return made;
}

code_set *code_set_of(pm_search *self, const charset *set) {
    if (!set->properties && !set->negated) return intern(self, set->ranges, set->count);
    charset all = {0};
    for (size_t i = 0; i < set->count; i++)
        charset_add(&all, self->arena, set->ranges[i].first, set->ranges[i].last);
    for (const property_item *item = set->properties; item; item = item->next) {
        const code_set *members = property_set(self, item->spelling);
        if (!members) return NULL;
        for (size_t i = 0; i < members->count; i++) {
            charset_add(&all, self->arena, members->ranges[i].first, members->ranges[i].last);
        }
    }
    if (pm_arena_failed(self->arena)) search_out_of_memory(self);
    charset_finish(&all);
    if (!set->negated) return intern(self, all.ranges, all.count);
    code_range *gaps = NEW(self, code_range, all.count + 1);
    size_t count = 0;
    for (uint32_t i = 0, first = 0; i <= all.count; i++) {
        uint32_t end = i < all.count ? all.ranges[i].first : LAST_CODE_POINT + 1;
        if (first < end) gaps[count++] = (code_range){first, end - 1};
        if (i < all.count) first = all.ranges[i].last + 1;
    }
    return intern(self, gaps, count);
}

bool code_set_has(const code_set *set, uint32_t code) {
    size_t low = 0;
    for (size_t high = set->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (set->ranges[middle].last < code) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < set->count && set->ranges[low].first <= code;
}

static int compare_codes(const void *a, const void *b) {
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

/* Where some set starts or ends, in order, from zero to past the last code point. */
static uint32_t *find_edges(pm_search *self, const pm_list *sets, size_t *count) {
    size_t most = 2;
    for (size_t i = 0; i < sets->count; i++) most += 2 * ((const code_set *)sets->items[i])->count;
    uint32_t *edges = SCRATCH(self, uint32_t, most);
    edges[1] = LAST_CODE_POINT + 1;
    for (size_t i = 0, at = 2; i < sets->count; i++) {
        const code_set *set = sets->items[i];
        for (size_t j = 0; j < set->count; j++) {
            edges[at++] = set->ranges[j].first;
            edges[at++] = set->ranges[j].last + 1;
        }
    }
    qsort(edges, most, sizeof *edges, compare_codes);
    *count = 1;
    for (size_t i = 1; i < most; i++) {
        if (edges[i] != edges[*count - 1]) edges[(*count)++] = edges[i];
    }
    return edges;
}

uint32_t *alphabet_of(pm_search *self, const pm_list *sets, size_t *count) {
    size_t spans = 0;
    const uint32_t *edges = find_edges(self, sets, &spans);
    spans--;
    /* Each set splits every group of spans in two. */
    size_t *groups = SCRATCH(self, size_t, spans);
    size_t *halves = SCRATCH(self, size_t, 2 * spans);
    *count = 1;
    for (size_t i = 0; i < sets->count; i++) {
        memset(halves, 0, 2 * *count * sizeof *halves);
        *count = 0;
        for (size_t j = 0; j < spans; j++) {
            size_t *half = &halves[2 * groups[j] + code_set_has(sets->items[i], edges[j])];
            if (!*half) *half = ++*count;
            groups[j] = *half - 1;
        }
        spend(self, spans);
    }
    uint32_t *letters = memset(SCRATCH(self, uint32_t, *count), 0xFF, *count * sizeof(uint32_t));
    for (size_t j = 0; j < spans; j++) {
        uint32_t ranked = ranked_favourite((code_range){edges[j], edges[j + 1] - 1});
        if (ranked < letters[groups[j]]) letters[groups[j]] = ranked;
    }
    qsort(letters, *count, sizeof *letters, compare_codes);
    for (size_t i = 0; i < *count; i++) letters[i] &= CODE_MASK;
    return letters;
}
