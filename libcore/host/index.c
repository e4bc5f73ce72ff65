/* An index is a checksum and then fields, each ending in a NUL:
 *
 *     version
 *     "plugin"  file  stamp  name  version          name is empty when it must load at start
 *     "keyword" id  role  is-extension
 *     "dialect" name  uri  other-uri...  ""  conjunction  weight  spelling...  ""
 */
#include "libcore/host/index.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "libcore/host/registrar.h"
#include "libcore/support/folder.h"
#include "libcore/support/text.h"
#include "portable/system.h"

enum { LARGEST_INDEX = 1 << 20 };

typedef struct cursor {
    const char *at;
    const char *end; /* a NUL stands here */
} cursor;

static const char *take(cursor *from) {
    const char *field = from->at;
    from->at += strlen(field);
    from->at += from->at < from->end;
    return field;
}

static bool take_word(cursor *from, const char *word) {
    return !strcmp(from->at, word) && take(from);
}

static size_t take_number(cursor *from) { return strtoul(take(from), NULL, 10); }

static bool is_trusted(const struct stat *status) {
    return S_ISREG(status->st_mode) && !(status->st_mode & S_IWOTH);
}

bool index_write_stamp(pm_buffer *out, const char *path) {
    struct stat status;
    if (stat(path, &status) || !is_trusted(&status)) return false;
    struct timespec changed = system_modification_time(&status);
    pm_buffer_printf(out, "%zu %zu %zu", (size_t)status.st_size, (size_t)changed.tv_sec,
                     (size_t)changed.tv_nsec);
    return true;
}

static cursor read_fields(pm_arena *arena, const char *path) {
    int file = path ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    if (file < 0) return (cursor){0};
    struct stat status;
    bool is_fit = !fstat(file, &status) && is_trusted(&status) && status.st_size < LARGEST_INDEX;
    char *bytes = is_fit ? pm_arena_alloc(arena, (size_t)status.st_size + 1, 1) : NULL;
    bool is_read = bytes && read(file, bytes, (size_t)status.st_size) == status.st_size;
    close(file);
    if (!is_read) return (cursor){0};
    cursor fields = {bytes, bytes + status.st_size};
    size_t checksum = take_number(&fields);
    bool is_whole = checksum == pm_key_hash(fields.at, (size_t)(fields.end - fields.at));
    return is_whole && take_word(&fields, PM_VERSION) ? fields : (cursor){0};
}

static bool read_keyword(pm_arena *arena, cursor *from, claim *made) {
    pm_keyword *keyword = made->handler = pm_arena_alloc(arena, 1, sizeof *keyword);
    if (!keyword) return false;
    keyword->size = sizeof *keyword;
    keyword->id = made->name;
    keyword->role = (pm_role)take_number(from);
    made->is_extension = take_number(from);
    return keyword->role < PM_ROLE_UNKNOWN;
}

static bool read_dialect(pm_arena *arena, cursor *from, claim *made) {
    pm_dialect *dialect = made->handler = pm_arena_alloc(arena, 1, sizeof *dialect);
    if (!dialect) return false;
    dialect->size = sizeof *dialect;
    dialect->name = made->name;
    dialect->uri = take(from);
    pm_list others = {0};
    for (const char *uri; *(uri = take(from));) pm_list_push(&others, arena, uri);
    if (others.count && !pm_list_push(&others, arena, NULL)) return false;
    dialect->other_uris = (const char *const *)others.items;
    dialect->conjunction = take(from);
    if (!*dialect->conjunction) dialect->conjunction = NULL;
    dialect_outline *outline = pm_arena_alloc(arena, 1, sizeof *outline);
    if (!outline) return false;
    made->outline = outline;
    outline->weight = take_number(from);
    outline->spellings = from->at;
    for (const char *spelling; *(spelling = take(from));) {
        size_t bit = outline_bit(text_of(spelling + 1));
        outline->filter[bit / 64] |= UINT64_C(1) << bit % 64;
    }
    return true;
}

static bool read_plugin(pm_arena *arena, cursor *from, ranked_path file, index_entry *entry) {
    const char *name = take(from);
    const char *version = take(from);
    if (!*name) return true;
    loaded_plugin *plugin = entry->waiting = pm_arena_alloc(arena, 1, sizeof *plugin);
    if (!plugin) return false;
    *plugin = (loaded_plugin){name, version, file, .is_waiting = true};
    for (bool is_keyword;
         (is_keyword = take_word(from, "keyword")) || take_word(from, "dialect");) {
        claim *made = pm_arena_alloc(arena, 1, sizeof *made);
        if (!made || !pm_list_push(&plugin->claims, arena, made)) return false;
        *made = (claim){is_keyword ? CLAIM_KEYWORD : CLAIM_DIALECT, take(from), .plugin = plugin};
        if (!(is_keyword ? read_keyword : read_dialect)(arena, from, made)) return false;
    }
    return true;
}

void pm_context_use_index(pm_context *context) { context->wants_index = true; }

const index_entry *index_read(pm_context *context, ranked_path folder, const pm_list *entries) {
    pm_arena *arena = context->arena;
    cursor from = read_fields(arena, pm_arena_printf(arena, "%s/" INDEX_NAME, folder.path));
    index_entry *listed = from.at ? pm_arena_alloc(arena, entries->count, sizeof *listed) : NULL;
    pm_buffer stamp = {0};
    for (size_t i = 0; listed && i < entries->count; i++) {
        ranked_path file = {entries->items[i], folder.rank};
        if (!path_ends_with(file.path, PLUGIN_SUFFIX)) continue;
        pm_buffer_truncate(&stamp, 0);
        if (!take_word(&from, "plugin") || !take_word(&from, strrchr(file.path, '/') + 1) ||
            !index_write_stamp(&stamp, file.path) || !take_word(&from, pm_buffer_text(&stamp)) ||
            !read_plugin(arena, &from, file, &listed[i])) {
            listed = NULL;
        } else if (listed[i].waiting) {
            listed[i].waiting->indexed_size = strtoull(pm_buffer_text(&stamp), NULL, 10);
        }
    }
    pm_buffer_release(&stamp);
    return from.at == from.end ? listed : NULL;
}
