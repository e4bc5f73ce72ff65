#include "tools/pmconv/files/glob.h"

#include <fnmatch.h>

#include "tools/pmconv/output/text.h"

enum { MOST_CHOICES = 1024 };

static const char SPECIAL[] = "*?[]\\()!@+";

pm_list path_split(pm_arena *arena, const char *path) {
    pm_list names = {0};
    for (size_t size = 0; *path; path += size + (path[size] == '/')) {
        size = strcspn(path, "/");
        if (!size || (size == 1 && *path == '.')) continue;
        const char *name = pm_arena_copy(arena, path, size);
        if (name) pm_list_push(&names, arena, name);
    }
    return names;
}

static bool is_any_folders(const char *name) { return !strcmp(name, "**"); }

glob *glob_new(pm_arena *arena, const char *pattern, bool is_anchored) {
    glob *self = pm_arena_alloc(arena, 1, sizeof *self);
    const char *whole = is_anchored ? pattern : pm_arena_printf(arena, "**/%s", pattern);
    if (!self || !whole) return NULL;
    self->names = path_split(arena, whole);
    /* A last `**` stands for what is inside a folder, not for the folder. */
    if (self->names.count && is_any_folders(self->names.items[self->names.count - 1])) {
        pm_list_push(&self->names, arena, "*");
    }
    while (self->fixed < self->names.count &&
           !is_any_folders(self->names.items[self->names.count - 1 - self->fixed]))
        self->fixed++;
    const char *last = self->names.count ? self->names.items[self->names.count - 1] : "";
    const char *tail = last + strlen(last);
    while (tail > last && !strchr(SPECIAL, tail[-1])) tail--;
    self->head = (pm_text){last, strcspn(last, SPECIAL)};
    self->tail = text_of(tail);
    return pm_arena_failed(arena) ? NULL : self;
}

/* The comma or the brace that ends the choice at `at`, or the end of the pattern. */
static const char *end_of_choice(const char *at) {
    for (size_t depth = 0; *at && (depth || (*at != ',' && *at != '}')); at++) {
        if (*at == '{') depth++;
        if (*at == '}') depth--;
        if (*at == '\\' && at[1]) at++;
    }
    return at;
}

static const char *first_brace(const char *at) {
    while (*at && *at != '{') at += *at == '\\' && at[1] ? 2 : 1;
    return *at ? at : NULL;
}

static bool expand(pm_list *globs, pm_arena *arena, const char *pattern, bool is_anchored,
                   size_t *budget) {
    if (!pattern || !(*budget)--) return false;
    const char *open = first_brace(pattern);
    const char *close = open;
    while (close && *close && *close != '}') close = end_of_choice(close + 1);
    if (!close || !*close) {
        glob *made = glob_new(arena, pattern, is_anchored);
        if (made) made->reads_exceptions = true;
        return made && pm_list_push(globs, arena, made);
    }
    for (const char *choice = open + 1; choice <= close; choice = end_of_choice(choice) + 1) {
        const char *chosen =
            pm_arena_printf(arena, "%.*s%.*s%s", (int)(open - pattern), pattern,
                            (int)(end_of_choice(choice) - choice), choice, close + 1);
        if (!expand(globs, arena, chosen, is_anchored, budget)) return false;
    }
    return true;
}

bool globs_add(pm_list *globs, pm_arena *arena, const char *pattern, bool is_anchored) {
    size_t budget = MOST_CHOICES;
    return expand(globs, arena, pattern, is_anchored, &budget);
}

/* Catalogs write `!(config).yml` for any name but that one. */
static bool name_matches(const glob *self, const char *pattern, const char *name) {
    if (!strchr(SPECIAL, *pattern) && *pattern != *name) return false;
    if (!pattern[strcspn(pattern, SPECIAL)]) return !strcmp(pattern, name);
    const char *close =
        self->reads_exceptions && !strncmp(pattern, "!(", 2) ? strchr(pattern, ')') : NULL;
    if (!close) return !fnmatch(pattern, name, 0);
    size_t size = strlen(name);
    size_t tail = strlen(close + 1);
    if (size < tail || strcmp(name + size - tail, close + 1)) return false;
    for (const char *word = pattern + 2; word <= close; word += strcspn(word, "|)") + 1) {
        if (strcspn(word, "|)") == size - tail && !memcmp(word, name, size - tail)) return false;
    }
    return true;
}

static bool has_the_ends(const glob *self, pm_text name) {
    return name.size >= self->head.size && name.size >= self->tail.size &&
           !memcmp(name.bytes, self->head.bytes, self->head.size) &&
           !memcmp(name.bytes + name.size - self->tail.size, self->tail.bytes, self->tail.size);
}

/* On a mismatch only the latest `**` takes one more name, since that covers the earlier ones. */
bool glob_matches(const glob *self, const pm_list *path, size_t first) {
    if (first >= path->count) return false;
    const char *last = path->items[path->count - 1];
    if (self->head.size && *last != *self->head.bytes) return false;
    if (!has_the_ends(self, text_of(last))) return false;
    if (path->count - first < self->fixed) return false;
    /* The names after the last `**` have their places. Folders go first, as they differ most. */
    for (size_t back = self->fixed; back; back--) {
        if (!name_matches(self, self->names.items[self->names.count - back],
                          path->items[path->count - back]))
            return false;
    }
    size_t part = 0;
    size_t retry_part = 0;
    size_t retry_name = 0;
    for (size_t name = first; name < path->count;) {
        const char *pattern = part < self->names.count ? self->names.items[part] : NULL;
        if (pattern && is_any_folders(pattern)) {
            retry_part = ++part;
            retry_name = name;
        } else if (pattern && name_matches(self, pattern, path->items[name])) {
            part++;
            name++;
        } else if (retry_part) {
            part = retry_part;
            name = ++retry_name;
        } else {
            return false;
        }
    }
    return part == self->names.count;
}

bool globs_match(const pm_list *globs, const pm_list *path, size_t first) {
    for (size_t i = 0; i < globs->count; i++) {
        if (glob_matches(globs->items[i], path, first)) return true;
    }
    return false;
}

bool globs_name_hidden(const pm_list *globs, const char *name) {
    for (size_t i = 0; i < globs->count; i++) {
        const glob *each = globs->items[i];
        for (size_t part = 0; part < each->names.count; part++) {
            const char *pattern = each->names.items[part];
            if (*pattern == '.' && name_matches(each, pattern, name)) return true;
        }
    }
    return false;
}
