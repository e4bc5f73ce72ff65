/* Containers for handlers: an arena, a text buffer, a list and a map.
 *
 * A failed allocation is sticky, so a function can run its main path and check once at the end.
 * None of these is thread-safe while it is being changed. */
#ifndef PMCONV_SUPPORT_H
#define PMCONV_SUPPORT_H

#include <pmconv/base.h>
#include <stdarg.h>

PM_BEGIN_DECLS

typedef struct pm_arena pm_arena;

PM_API pm_arena *pm_arena_new(void);
PM_API void pm_arena_free(pm_arena *arena);
/* True for NULL, and once any allocation in the arena has failed. */
PM_API bool pm_arena_failed(const pm_arena *arena);
/* Zeroed memory for `count` items, aligned for any type. NULL on failure. */
PM_API void *pm_arena_alloc(pm_arena *arena, size_t count, size_t size);
/* A copy with a NUL after it. NULL on failure. */
PM_API char *pm_arena_copy(pm_arena *arena, const char *bytes, size_t size);
PM_API char *pm_arena_printf(pm_arena *arena, const char *format, ...) PM_PRINTF(2, 3);
/* Calls `release(data)` when the arena is freed, newest first; on failure, at once. */
PM_API bool pm_arena_defer(pm_arena *arena, void (*release)(void *), void *data);
/* Takes `value` and returns it, borrowed for the arena's life. NULL marks the arena as failed. */
PM_API json_t *pm_arena_keep(pm_arena *arena, json_t *value);

/* Growing text. Start from all zeros. `bytes` is NULL or ends in a NUL that `size` leaves out. */
typedef struct pm_buffer {
    char *bytes;
    size_t size;
    size_t capacity;
    bool failed;
} pm_buffer;

PM_API void pm_buffer_append(pm_buffer *buffer, const char *bytes, size_t size);
PM_API void pm_buffer_puts(pm_buffer *buffer, const char *text);
PM_API void pm_buffer_printf(pm_buffer *buffer, const char *format, ...) PM_PRINTF(2, 3);
PM_API void pm_buffer_vprintf(pm_buffer *buffer, const char *format, va_list arguments)
    PM_PRINTF(2, 0);
/* Shortens the text to `size` bytes. */
PM_API void pm_buffer_truncate(pm_buffer *buffer, size_t size);
/* The text so far; never NULL. */
PM_API const char *pm_buffer_text(const pm_buffer *buffer);
/* Frees the text and leaves the buffer empty. */
PM_API void pm_buffer_release(pm_buffer *buffer);

/* A list of pointers in an arena. Start from all zeros. */
typedef struct pm_list {
    void **items;
    size_t count;
    size_t capacity;
} pm_list;

PM_API bool pm_list_push(pm_list *list, pm_arena *arena, const void *item);

/* A map from bytes to pointers, in an arena. Keys are copied. Chosen keys cannot slow it down. */
typedef struct pm_map pm_map;

PM_API pm_map *pm_map_new(pm_arena *arena);
/* NULL when the key is absent or `map` is NULL. */
PM_API void *pm_map_get(const pm_map *map, const void *key, size_t size);
PM_API bool pm_map_set(pm_map *map, const void *key, size_t size, const void *value);

/* The candidate that `word` is most likely a misspelling of, or `count` when none is close. */
PM_API size_t pm_nearest_word(pm_text word, const pm_text *candidates, size_t count);

PM_END_DECLS

#endif
