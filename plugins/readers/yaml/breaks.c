#include "plugins/readers/yaml/breaks.h"

#include <string.h>
#include <strings.h>

static const struct {
    const char *character, *stand_in, *stand_in_hex;
} BREAKS[] = {
    {"\xC2\x85", "\xCD\xB8", "0378"},
    {"\xE2\x80\xA8", "\xEF\xB7\x90", "FDD0"},
    {"\xE2\x80\xA9", "\xEF\xB7\x91", "FDD1"},
};

enum { BREAK_COUNT = sizeof BREAKS / sizeof *BREAKS };

static char *find(const char *text, size_t size, const char *character) {
    return memmem(text, size, character, strlen(character));
}

static void replace(char *text, size_t size, const char *from, const char *to) {
    size_t length = strlen(from);
    for (char *at = text; (at = find(at, size - (size_t)(at - text), from)); at += length) {
        for (size_t i = 0; i < length; i++) at[i] = to[i];
    }
}

static const char *find_escape(const char *text, const char *hex) {
    for (const char *at = text; (at = strchr(at, '\\')); at++) {
        size_t prefix = at[1] == 'u' ? 2 : strncmp(at + 1, "U0000", 5) ? 0 : 6;
        if (prefix && !strncasecmp(at + prefix, hex, 4)) return at;
    }
    return NULL;
}

bool hide_breaks(char *text, size_t size, const char **clash) {
    bool needed = false;
    for (size_t i = 0; i < BREAK_COUNT; i++) needed |= !!find(text, size, BREAKS[i].character);
    for (size_t i = 0; i < BREAK_COUNT && needed && !*clash; i++) {
        *clash = find(text, size, BREAKS[i].stand_in);
        if (!*clash) *clash = find_escape(text, BREAKS[i].stand_in_hex);
        replace(text, size, BREAKS[i].character, BREAKS[i].stand_in);
    }
    return needed;
}

void restore_breaks(char *text, size_t size) {
    for (size_t i = 0; i < BREAK_COUNT; i++) {
        replace(text, size, BREAKS[i].stand_in, BREAKS[i].character);
    }
}
