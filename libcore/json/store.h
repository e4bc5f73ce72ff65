/* The memory of one document. Unlike an arena it can be emptied and used again, does not zero
 * what it hands out, and keeps PM_TEXT_PADDING readable bytes after all of it. */
#ifndef PM_JSON_STORE_H
#define PM_JSON_STORE_H

#include <pmconv/value.h>

/* Start from all zeros. */
typedef struct store {
    char *unused;
    size_t unused_size;
    struct store_block *blocks; /* the one being filled comes first */
    struct store_block *adopted;
    size_t block_size;
} store;

void *store_take_slowly(store *self, size_t size);

/* `size` is not zero. NULL on failure. */
static inline void *store_take(store *self, size_t size) {
    size = (size + 7) & ~(size_t)7;
    if (size > self->unused_size) return store_take_slowly(self, size);
    void *taken = self->unused;
    self->unused += size;
    self->unused_size -= size;
    return taken;
}

/* NULL on failure. */
void *store_copy(store *self, const void *bytes, size_t size);
/* Takes memory from malloc, and uses its first pointer's worth of bytes. */
void store_adopt(store *self, void *memory);
/* Forgets all that was taken, and keeps one block. */
void store_empty(store *self);
void store_release(store *self);

#endif
