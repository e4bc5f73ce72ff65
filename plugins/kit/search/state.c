/* Memory and tables for the search. */
#include "plugins/kit/search/state.h"

enum {
    SCRATCH_BYTES = 1 << 15,
    BYTES_PER_STEP = 8,
    QUESTIONS_PER_CALL = 3,
    KEPT_BYTES_PER_STEP = 32,
    SMALL_LIMIT = 4000000
};

typedef struct scratch_block {
    struct scratch_block *next;
    char *bytes;
    size_t size;
} scratch_block;

typedef struct table_entry {
    uint64_t hash;
    void *item;
} table_entry;

void search_renew_budget(pm_search *self) {
    self->spare_steps = self->limit * QUESTIONS_PER_CALL;
    self->charged = self->steps;
}

int64_t search_steps_for(pm_search *self, int64_t wanted) {
    self->spare_steps -= self->charged - self->steps;
    self->charged = self->steps;
    size_t limit = pm_context_limit(self->context, PM_LIMIT_SEARCH_STEPS);
    bool is_full = self->bytes / KEPT_BYTES_PER_STEP > (limit > SMALL_LIMIT ? limit : SMALL_LIMIT);
    if (self->spare_steps < 0 || is_full) self->spare_steps = 0;
    if (wanted > self->limit) wanted = self->limit;
    return wanted < self->spare_steps ? wanted : self->spare_steps;
}

bool search_guarded(pm_search *self, void (*work)(pm_search *, void *), void *data,
                    pm_report *report) {
    jmp_buf escape;
    if (self && !self->has_failed) {
        size_t limit = pm_context_limit(self->context, PM_LIMIT_SEARCH_STEPS);
        self->limit = limit < INT64_MAX / 32 ? (int64_t)limit : INT64_MAX / 32;
        self->steps = INT64_MAX / 2;
        search_renew_budget(self);
        self->escape = &escape;
        if (!setjmp(escape)) work(self, data);
        self->escape = NULL;
        if (!self->has_failed) return true;
    }
    pm_report_no_memory(report);
    return false;
}

void search_out_of_memory(pm_search *self) {
    self->has_failed = true;
    longjmp(*self->escape, 1);
}

void *search_alloc(pm_search *self, size_t count, size_t size) {
    void *bytes = pm_arena_alloc(self->arena, count ? count : 1, size);
    if (!bytes) search_out_of_memory(self);
    spend(self, count * size / BYTES_PER_STEP);
    self->bytes += count * size;
    return bytes;
}

void search_push(pm_search *self, pm_list *list, const void *item) {
    if (!pm_list_push(list, self->arena, item)) search_out_of_memory(self);
}

void search_set(pm_search *self, pm_map *map, const void *key, size_t size, const void *value) {
    if (!pm_map_set(map, key, size, value)) search_out_of_memory(self);
    spend(self, 16 + size / BYTES_PER_STEP);
}

pm_map *search_map(pm_search *self) {
    pm_map *map = pm_map_new(self->arena);
    if (!map) search_out_of_memory(self);
    return map;
}

json_t *search_keep(pm_search *self, json_t *value) {
    if (!pm_arena_keep(self->arena, value)) search_out_of_memory(self);
    return value;
}

static void release_report(void *report) { pm_report_free(report); }

pm_report *search_report(pm_search *self) {
    pm_report *report = pm_report_new();
    if (!report || !pm_arena_defer(self->arena, release_report, report)) search_out_of_memory(self);
    return report;
}

pm_buffer *text_begin(pm_search *self) {
    pm_buffer_truncate(&self->text, 0);
    return &self->text;
}

pm_text text_end(pm_search *self) {
    if (self->text.failed) search_out_of_memory(self);
    return (pm_text){pm_buffer_text(&self->text), self->text.size};
}

const char *search_printf(pm_search *self, const char *format, ...) {
    pm_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    char *copy = text.failed ? NULL : pm_arena_copy(self->arena, pm_buffer_text(&text), text.size);
    pm_buffer_release(&text);
    if (!copy) search_out_of_memory(self);
    return copy;
}

void scratch_start(pm_search *self) { self->scratch.block = NEW(self, scratch_block, 1); }

void *scratch_alloc(pm_search *self, size_t count, size_t size) {
    size_t wanted = (count * size + 15) & ~(size_t)15;
    scratch_mark *top = &self->scratch;
    if (!top->block->bytes || wanted > top->block->size - top->used) {
        scratch_block *next = top->block->next;
        if (!next || next->size < wanted) {
            next = NEW(self, scratch_block, 1);
            next->size = SCRATCH_BYTES + 2 * wanted;
            next->bytes = NEW(self, char, next->size);
            next->next = top->block->next;
            top->block->next = next;
        }
        *top = (scratch_mark){next, 0};
    }
    top->used += wanted;
    return memset(top->block->bytes + top->used - wanted, 0, wanted);
}

static size_t first_index(const table *set, uint64_t hash) {
    return (size_t)((hash * UINT64_C(0x9E3779B97F4A7C15)) >> 32) & (set->capacity - 1);
}

void *table_find(const table *set, uint64_t hash, table_same *same, const void *key) {
    if (!set->capacity) return NULL;
    for (size_t i = first_index(set, hash);; i = (i + 1) & (set->capacity - 1)) {
        const table_entry *entry = &set->entries[i];
        if (!entry->item) return NULL;
        if (entry->hash == hash && (!same || same(entry->item, key))) return entry->item;
    }
}

static void place_entry(table *set, table_entry entry) {
    size_t i = first_index(set, entry.hash);
    while (set->entries[i].item) i = (i + 1) & (set->capacity - 1);
    set->entries[i] = entry;
}

void table_add(pm_search *self, table *set, uint64_t hash, const void *item) {
    if (2 * ++set->count > set->capacity) {
        table grown = {.count = set->count, .capacity = set->capacity ? 2 * set->capacity : 16};
        grown.entries = NEW(self, table_entry, grown.capacity);
        for (size_t i = 0; i < set->capacity; i++) {
            if (set->entries[i].item) place_entry(&grown, set->entries[i]);
        }
        *set = grown;
    }
    place_entry(set, (table_entry){hash, (void *)item});
}

void table_clear(table *set) {
    if (set->capacity) memset(set->entries, 0, set->capacity * sizeof *set->entries);
    set->count = 0;
}
