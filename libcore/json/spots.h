/* Where the parts of a tree's containers stand.
 *
 * A container's spots follow its values in memory, packed: for each key and value, how far its line
 * is from the one before, and its column. Most take two bytes, where a pm_position takes sixteen.
 */
#ifndef PM_JSON_SPOTS_H
#define PM_JSON_SPOTS_H

#include <pmconv/document.h>
#include <pmconv/support.h>

typedef struct spot {
    pm_position value;
    pm_position key; /* an item's is that of its value */
} spot;

/* Appends a key's or a value's position. `*line` is that of the one before, or zero. */
void spot_pack(pm_buffer *out, size_t *line, pm_position at);

typedef struct spot_reader {
    const char *at;
    bool has_keys;
    size_t line;
} spot_reader;

/* For a container that a tree has built, and that is not empty. */
spot_reader spots_of(const pm_value *container);
spot spot_next(spot_reader *self);

#endif
