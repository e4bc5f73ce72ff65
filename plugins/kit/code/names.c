/* Identifiers from users' text, and scopes. */
#include <string.h>

#include "plugins/kit/code/code.h"

static bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
static bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_alphanumeric(char c) { return is_upper(c) || is_lower(c) || is_digit(c); }

/* "HTTPServer" is "HTTP" and "Server". */
static bool starts_word(pm_text text, size_t at) {
    if (!at || !is_alphanumeric(text.bytes[at - 1])) return true;
    if (!is_upper(text.bytes[at])) return false;
    return is_lower(text.bytes[at - 1]) || (at + 1 < text.size && is_lower(text.bytes[at + 1]));
}

void pm_code_write_words(pm_buffer *out, pm_text text, pm_code_case style) {
    bool is_snake = style == PM_CODE_SNAKE || style == PM_CODE_UPPER_SNAKE;
    bool is_first = true;
    for (size_t i = 0; i < text.size; i++) {
        char c = text.bytes[i];
        if (!is_alphanumeric(c)) continue;
        bool starts = starts_word(text, i);
        if (starts && is_snake && !is_first) pm_buffer_puts(out, "_");
        bool raises = is_snake ? style == PM_CODE_UPPER_SNAKE
                               : starts && (style == PM_CODE_PASCAL || !is_first);
        if (raises && is_lower(c)) c = (char)(c - 'a' + 'A');
        if (!raises && is_upper(c)) c = (char)(c - 'A' + 'a');
        pm_buffer_append(out, &c, 1);
        is_first = false;
    }
}

struct pm_code_scope {
    pm_arena *arena;
    pm_map *taken; /* each name holds the last number that was tried after it */
};

pm_code_scope *pm_code_scope_new(pm_arena *arena) {
    pm_code_scope *scope = pm_arena_alloc(arena, 1, sizeof *scope);
    if (scope) *scope = (pm_code_scope){arena, pm_map_new(arena)};
    return scope && scope->taken ? scope : NULL;
}

static bool take(pm_code_scope *scope, const char *name, size_t size) {
    if (!scope || pm_map_get(scope->taken, name, size)) return false;
    size_t *last_number = pm_arena_alloc(scope->arena, 1, sizeof *last_number);
    if (!last_number) return false;
    *last_number = 1;
    return pm_map_set(scope->taken, name, size, last_number);
}

bool pm_code_is_taken(const pm_code_scope *scope, const char *name) {
    return scope && pm_map_get(scope->taken, name, strlen(name));
}

bool pm_code_reserve(pm_code_scope *scope, const char *name) {
    return name && take(scope, name, strlen(name));
}

void pm_code_reserve_words(pm_code_scope *scope, const char *words) {
    while (*words) {
        size_t size = strcspn(words, " ");
        take(scope, words, size);
        words += size + (words[size] == ' ');
    }
}

const char *pm_code_claim(pm_code_scope *scope, const char *name) {
    if (!scope || !name) return "";
    const char *tried = pm_arena_copy(scope->arena, name, strlen(name));
    while (tried && !pm_code_reserve(scope, tried)) {
        size_t *last_number = pm_map_get(scope->taken, name, strlen(name));
        if (!last_number || pm_arena_failed(scope->arena)) return "";
        tried = pm_arena_printf(scope->arena, "%s%zu", name, ++*last_number);
    }
    return tried ? tried : "";
}
