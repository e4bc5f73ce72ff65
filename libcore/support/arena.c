/* Arenas, and the lists that live in them. */
#include "libcore/support/arena.h"

#include <stdlib.h>
#include <string.h>

#include "libcore/support/format.h"
#include "libcore/support/pages.h"

enum { FIRST_BLOCK_SIZE = 4096, LARGEST_BLOCK_SIZE = 256 * 1024 };

typedef struct block {
    struct block *next;
    alignas(max_align_t) char bytes[];
} block;

typedef struct deferred {
    struct deferred *next;
    void (*release)(void *);
    void *data;
} deferred;

pm_arena *pm_arena_new(void) {
    pm_arena *arena = calloc(1, sizeof *arena);
    if (arena) arena->next_block_size = FIRST_BLOCK_SIZE;
    return arena;
}

void arena_release(pm_arena *arena) {
    for (deferred *entry = arena->deferred; entry; entry = entry->next) entry->release(entry->data);
    while (arena->blocks) {
        block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
}

void pm_arena_free(pm_arena *arena) {
    if (arena) arena_release(arena);
    free(arena);
}

bool pm_arena_failed(const pm_arena *arena) { return !arena || arena->failed; }

static void *fail(pm_arena *arena) {
    if (arena) arena->failed = true;
    return NULL;
}

static char *add_block(pm_arena *arena, size_t size) {
    block *added = malloc(sizeof *added + size);
    if (!added) return fail(arena);
    added->next = arena->blocks;
    arena->blocks = added;
    if (!arena->is_brief) pages_prepare(added, size);
    return added->bytes;
}

void *arena_take_slowly(pm_arena *arena, size_t size) {
    if (size > SIZE_MAX / 2) return fail(arena);
#ifdef SEPARATE_BLOCKS
    return add_block(arena, size);
#endif
    size = arena_rounded(size);
    if (size > arena->unused_size) {
        /* A large request gets its own block, so the current one is not wasted. */
        if (size > arena->next_block_size / 4) return add_block(arena, size);
        char *bytes = add_block(arena, arena->next_block_size);
        if (!bytes) return NULL;
        arena->unused = bytes;
        arena->unused_size = arena->next_block_size;
        if (arena->next_block_size < LARGEST_BLOCK_SIZE) arena->next_block_size *= 2;
    }
    void *taken = arena->unused;
    arena->unused += size;
    arena->unused_size -= size;
    return taken;
}

static inline void *take(pm_arena *arena, size_t size) {
    return arena ? arena_take(arena, size) : NULL;
}

void *pm_arena_alloc(pm_arena *arena, size_t count, size_t size) {
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total)) return fail(arena);
    void *memory = take(arena, total);
    return memory ? memset(memory, 0, total) : NULL;
}

char *pm_arena_copy(pm_arena *arena, const char *bytes, size_t size) {
    char *copy = take(arena, size + 1);
    if (!copy) return NULL;
    if (size) memcpy(copy, bytes, size);
    copy[size] = '\0';
    return copy;
}

/* The text is written where the next allocation would go, and then allocated. */
char *arena_vprintf(pm_arena *arena, const char *format, va_list arguments) {
    const char *tried = arena->unused;
    size_t room = arena->unused_size;
    size_t size = format_text(arena->unused, room, format, arguments);
    char *text = size < SIZE_MAX ? take(arena, size + 1) : fail(arena);
    if (text && (text != tried || size >= room)) format_text(text, size + 1, format, arguments);
    return text;
}

char *pm_arena_printf(pm_arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena ? arena_vprintf(arena, format, arguments) : NULL;
    va_end(arguments);
    return text;
}

bool pm_arena_defer(pm_arena *arena, void (*release)(void *), void *data) {
    deferred *entry = take(arena, sizeof *entry);
    if (!entry) {
        release(data);
        return false;
    }
    *entry = (deferred){arena->deferred, release, data};
    arena->deferred = entry;
    return true;
}

static void release_json(void *value) { json_decref(value); }

json_t *pm_arena_keep(pm_arena *arena, json_t *value) {
    if (!value) return fail(arena);
    return pm_arena_defer(arena, release_json, value) ? value : NULL;
}

bool pm_list_push(pm_list *list, pm_arena *arena, const void *item) {
    if (list->count == list->capacity) {
        size_t capacity = list->capacity ? list->capacity * 2 : 4;
        void **items = take(arena, capacity * sizeof *items);
        if (!items) return false;
        if (list->count) memcpy(items, list->items, list->count * sizeof *items);
        list->items = items;
        list->capacity = capacity;
    }
    list->items[list->count++] = (void *)item;
    return true;
}
