#include "libcore/json/spots.h"

/* The low bit of a line's distance. Aliases and merge keys lead backwards. */
enum { GOES_BACK = 1 };
/* Each byte of a number holds seven bits, and says whether another follows. */
enum { DIGIT_BITS = 7, MORE = 1 << DIGIT_BITS, LONGEST_NUMBER = 10 };

static char *pack_number(char *to, size_t number) {
    for (; number >= MORE; number >>= DIGIT_BITS) *to++ = (char)(number % MORE + MORE);
    *to++ = (char)number;
    return to;
}

void spot_pack(pm_buffer *out, size_t *line, pm_position at) {
    char bytes[2 * LONGEST_NUMBER];
    bool goes_back = at.line < *line;
    size_t distance = goes_back ? *line - at.line : at.line - *line;
    const char *end = pack_number(pack_number(bytes, distance << 1 | goes_back), at.column);
    pm_buffer_append(out, bytes, (size_t)(end - bytes));
    *line = at.line;
}

spot_reader spots_of(const pm_value *container) {
    if (container->kind == PM_OBJECT) {
        return (spot_reader){(const char *)(container->as.members + container->size), true};
    }
    return (spot_reader){(const char *)(container->as.items + container->size), false};
}

static size_t unpack_number(spot_reader *self) {
    size_t number = 0;
    for (unsigned shift = 0;; shift += DIGIT_BITS) {
        size_t byte = (unsigned char)*self->at++;
        number |= byte % MORE << shift;
        if (byte < MORE) return number;
    }
}

static pm_position unpack(spot_reader *self) {
    size_t first = unpack_number(self);
    size_t distance = first >> 1;
    self->line = first & GOES_BACK ? self->line - distance : self->line + distance;
    return (pm_position){self->line, unpack_number(self)};
}

spot spot_next(spot_reader *self) {
    spot next = {0};
    next.key = unpack(self);
    next.value = self->has_keys ? unpack(self) : next.key;
    return next;
}
