#include "libcore/json/store.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_BLOCK_SIZE = 960, LARGEST_BLOCK_SIZE = 1 << 20 };

typedef struct store_block {
    struct store_block *next;
    char bytes[];
} store_block;

void *store_take_slowly(store *self, size_t size) {
    /* A huge request gets its own block, so the current one is not wasted. */
    bool is_apart = self->blocks && size > LARGEST_BLOCK_SIZE / 4;
    size_t room = self->blocks ? self->block_size * 4 : FIRST_BLOCK_SIZE;
    if (room > LARGEST_BLOCK_SIZE) room = LARGEST_BLOCK_SIZE;
    if (is_apart || room < size) room = size;
    store_block *added = malloc(sizeof *added + room + PM_TEXT_PADDING);
    if (!added) return NULL;
    store_block **link = is_apart ? &self->blocks->next : &self->blocks;
    added->next = *link;
    *link = added;
    if (!is_apart) {
        self->block_size = room;
        self->unused = added->bytes + size;
        self->unused_size = room - size;
    }
    return added->bytes;
}

void *store_copy(store *self, const void *bytes, size_t size) {
    void *copy = store_take(self, size + !size);
    return copy && size ? memcpy(copy, bytes, size) : copy;
}

void store_adopt(store *self, void *memory) {
    store_block *block = memory;
    block->next = self->adopted;
    self->adopted = block;
}

static void free_blocks(store_block *block) {
    for (store_block *next; block; block = next) {
        next = block->next;
        free(block);
    }
}

void store_empty(store *self) {
    free_blocks(self->adopted);
    self->adopted = NULL;
    if (!self->blocks) return;
    free_blocks(self->blocks->next);
    self->blocks->next = NULL;
    self->unused = self->blocks->bytes;
    self->unused_size = self->block_size;
}

void store_release(store *self) {
    free_blocks(self->blocks);
    free_blocks(self->adopted);
    *self = (store){0};
}
