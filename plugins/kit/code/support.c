/* Parts a file of support code into declarations, and finds which of them use which. */
#include <string.h>

#include "plugins/kit/code/code.h"

typedef struct declaration {
    pm_text text; /* ends in a line break */
    const char *name;
    bool is_used;
} declaration;

struct pm_code_support {
    pm_list declarations;
};

static size_t word_size(const char *at) {
    return strspn(at, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
}

static const char *after(const char *at, const char *closer) {
    const char *found = strstr(at, closer);
    return found ? found + strlen(closer) : at + strlen(at);
}

static const char *after_string(const char *at) {
    for (at++; *at && *at != '"'; at++) at += at[0] == '\\' && at[1];
    return at + (*at == '"');
}

/* The word that follows `last`, which starts empty. It is empty again at the end. */
static pm_text next_word(pm_text text, pm_text last) {
    const char *at = last.size ? last.bytes + last.size : text.bytes;
    while (at < text.bytes + text.size) {
        if (word_size(at)) return (pm_text){at, word_size(at)};
        if (at[0] == '/' && (at[1] == '/' || at[1] == '*')) {
            at = after(at, at[1] == '/' ? "\n" : "*/");
        } else if (!strncmp(at, "...", 3) || !strncmp(at, "'\"'", 3)) {
            at += 3;
        } else {
            at = *at == '"' ? after_string(at) : at + 1 + (*at == '.' ? word_size(at + 1) : 0);
        }
    }
    return (pm_text){0};
}

static bool is_word(pm_text word, const char *wanted) {
    return word.size == strlen(wanted) && !memcmp(word.bytes, wanted, word.size);
}

static pm_text name_of(pm_text text, const char *const *introducers) {
    for (pm_text word = {0}; (word = next_word(text, word)).size;) {
        for (const char *const *introducer = introducers; *introducer; introducer++) {
            if (is_word(word, *introducer)) return next_word(text, word);
        }
    }
    return (pm_text){0};
}

pm_code_support *pm_code_support_new(pm_arena *arena, const char *source,
                                     const char *const *introducers) {
    pm_code_support *support = pm_arena_alloc(arena, 1, sizeof *support);
    while (support && *source) {
        const char *end = after(source, "\n\n");
        while (*end == ' ' || !strncmp(end, "impl", 4)) end = after(end, "\n\n");
        pm_text text = {source, (size_t)(end - source) - (*end != '\0')};
        pm_text name = name_of(text, introducers);
        source = end;
        if (!name.size) continue;
        declaration *found = pm_arena_alloc(arena, 1, sizeof *found);
        if (!found || !pm_list_push(&support->declarations, arena, found)) return NULL;
        *found = (declaration){text, pm_arena_copy(arena, name.bytes, name.size), false};
        if (!found->name) return NULL;
    }
    return support;
}

void pm_code_support_reserve(const pm_code_support *support, pm_code_scope *scope) {
    for (size_t i = 0; support && i < support->declarations.count; i++) {
        pm_code_reserve(scope, ((const declaration *)support->declarations.items[i])->name);
    }
}

static void need(pm_code_support *support, pm_text name) {
    for (size_t i = 0; i < support->declarations.count; i++) {
        declaration *each = support->declarations.items[i];
        if (each->is_used || !is_word(name, each->name)) continue;
        each->is_used = true;
        for (pm_text word = {0}; (word = next_word(each->text, word)).size;) need(support, word);
    }
}

const char *pm_code_support_need(pm_code_support *support, const char *name) {
    if (support) need(support, (pm_text){name, strlen(name)});
    return name;
}

void pm_code_support_write(const pm_code_support *support, pm_buffer *out) {
    for (size_t i = 0; support && i < support->declarations.count; i++) {
        const declaration *each = support->declarations.items[i];
        if (!each->is_used) continue;
        pm_buffer_puts(out, "\n");
        pm_buffer_append(out, each->text.bytes, each->text.size);
    }
}
