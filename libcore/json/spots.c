#include "libcore/json/spots.h"

#include <string.h>

/* The low bits of a line's distance. Aliases and merge keys lead backwards. */
enum { HAS_ADVICE = 1, GOES_BACK = 2, FLAG_BITS = 2 };
/* Each byte of a number holds seven bits, and says whether another follows. */
enum { DIGIT_BITS = 7, MORE = 1 << DIGIT_BITS, LONGEST_NUMBER = 10 };

static char *pack_number(char *to, size_t number) {
    for (; number >= MORE; number >>= DIGIT_BITS) *to++ = (char)(number % MORE + MORE);
    *to++ = (char)number;
    return to;
}

void spot_pack(pm_buffer *out, size_t *line, pm_position at, const char *advice) {
    char bytes[2 * LONGEST_NUMBER];
    bool goes_back = at.line < *line;
    size_t distance = goes_back ? *line - at.line : at.line - *line;
    size_t flags = (goes_back ? GOES_BACK : 0) | (advice ? HAS_ADVICE : 0);
    const char *end = pack_number(pack_number(bytes, distance << FLAG_BITS | flags), at.column);
    pm_buffer_append(out, bytes, (size_t)(end - bytes));
    if (advice) pm_buffer_append(out, (const char *)&advice, sizeof advice);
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

static pm_position unpack(spot_reader *self, const char **advice) {
    size_t first = unpack_number(self);
    size_t distance = first >> FLAG_BITS;
    self->line = first & GOES_BACK ? self->line - distance : self->line + distance;
    pm_position at = {self->line, unpack_number(self)};
    if (first & HAS_ADVICE) {
        memcpy((void *)advice, self->at, sizeof *advice);
        self->at += sizeof *advice;
    }
    return at;
}

spot spot_next(spot_reader *self) {
    spot next = {0};
    next.key = unpack(self, &next.advice);
    next.value = self->has_keys ? unpack(self, &next.advice) : next.key;
    return next;
}
