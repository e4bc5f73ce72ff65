/* Looking up what was given. */
#include "tools/pmconv/usage/options.h"

#include <errno.h>
#include <stdlib.h>

#include "tools/pmconv/output/text.h"

const char *option_value(const arguments *self, option_id id) {
    const pm_list *values = &self->values[id];
    return values->count ? values->items[values->count - 1] : NULL;
}

bool option_is(const arguments *self, option_id id, const char *value) {
    const char *given = option_value(self, id);
    return given && !strcmp(given, value);
}

size_t option_number(const arguments *self, option_id id, size_t otherwise) {
    if (option_value(self, id)) parse_count(option_value(self, id), &otherwise);
    return otherwise;
}

pm_list operands_from(const arguments *self, size_t first) {
    return (pm_list){.items = self->operands.items + first, .count = self->operands.count - first};
}

size_t count_standard_inputs(const arguments *self) {
    size_t count = 0;
    for (size_t i = 0; i < self->operands.count; i++) {
        count +=
            !strcmp(self->operands.items[i], "-") || !strncmp(self->operands.items[i], "-#", 2);
    }
    return count;
}

pair pair_split(pm_arena *arena, const char *word) {
    size_t size = strcspn(word, "=");
    return (pair){pm_arena_copy(arena, word, size), word + size + (word[size] == '=')};
}

bool parse_count(const char *word, size_t *count) {
    if (!*word || word[strspn(word, "0123456789")]) return false;
    errno = 0;
    *count = strtoul(word, NULL, 10);
    return !errno;
}

bool suggest(pm_buffer *out, const char *word, const pm_text *names, size_t count) {
    size_t nearest = pm_nearest_word(text_of(word), names, count);
    if (nearest == count) return false;
    pm_buffer_printf(out, "; did you mean \"%.*s\"?", (int)names[nearest].size,
                     names[nearest].bytes);
    return true;
}
