#include "tools/pmconv/files/location.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *or_empty(const char *text) { return text ? text : ""; }

static const char *take_text(pm_arena *arena, pm_buffer *text) {
    const char *copy = pm_arena_copy(arena, pm_buffer_text(text), text->size);
    if (text->failed) pm_arena_keep(arena, NULL);
    pm_buffer_release(text);
    return or_empty(copy);
}

bool is_folder(const char *path) {
    struct stat status;
    return strcmp(path, "-") && !stat(path, &status) && S_ISDIR(status.st_mode);
}

bool is_ordinary_file(const char *path) {
    struct stat status;
    return strcmp(path, "-") && !stat(path, &status) && S_ISREG(status.st_mode);
}

bool has_scheme(const char *location) {
    const char *at = location;
    while (isalnum((unsigned char)*at) || (*at && strchr("+-.", *at))) at++;
    return isalpha((unsigned char)*location) && *at == ':';
}

/* Where the path starts, after the scheme and the host. */
static size_t path_start(const char *location) {
    if (!has_scheme(location)) return 0;
    size_t size = strcspn(location, ":") + 1;
    return strncmp(location + size, "//", 2) ? size
                                             : size + 2 + strcspn(location + size + 2, "/?#");
}

static const char *join(pm_arena *arena, const char *base, bool is_uri, const char *reference) {
    if (has_scheme(reference)) return reference;
    size_t start = is_uri ? path_start(base) : 0;
    size_t kept = strcspn(base, !is_uri ? "" : *reference && *reference != '#' ? "?#" : "#");
    const char *slash = "";
    if (is_uri && !strncmp(reference, "//", 2)) {
        kept = strcspn(base, ":") + 1;
    } else if (*reference == '/') {
        kept = start;
    } else if (*reference && *reference != '#') {
        while (kept > start && base[kept - 1] != '/') kept--;
        if (kept == start) slash = is_uri ? "/" : strncmp(reference, "./", 2) ? "./" : "";
    }
    return or_empty(pm_arena_printf(arena, "%.*s%s%s", (int)kept, base, slash, reference));
}

const char *location_beside(pm_arena *arena, const char *base, const char *reference) {
    return strstr(base, "://") ? uri_resolve(arena, base, reference)
                               : join(arena, base, false, reference);
}

static const char *without_dots(pm_arena *arena, const char *location, size_t start, size_t end) {
    pm_buffer out = {0};
    pm_buffer_append(&out, location, start);
    for (size_t at = start, size = 0; at < end; at += size) {
        size = 1 + strcspn(location + at + 1, "/");
        if (size > end - at) size = end - at;
        bool is_up = size == 3 && !memcmp(location + at, "/..", 3);
        bool is_here = size == 2 && !memcmp(location + at, "/.", 2);
        size_t kept = out.size;
        while (is_up && kept > start && out.bytes[--kept] != '/') continue;
        pm_buffer_truncate(&out, kept);
        if (!is_up && !is_here) pm_buffer_append(&out, location + at, size);
        if ((is_up || is_here) && at + size == end) pm_buffer_puts(&out, "/");
    }
    pm_buffer_puts(&out, location + end);
    return take_text(arena, &out);
}

const char *uri_resolve(pm_arena *arena, const char *base, const char *reference) {
    const char *uri = join(arena, base, true, reference);
    return without_dots(arena, uri, path_start(uri), strcspn(uri, "?#"));
}

const char *absolute_path(pm_arena *arena, const char *path) {
    char folder[PATH_MAX] = "";
    if (*path != '/' && getcwd(folder, sizeof folder)) {
        path = or_empty(pm_arena_printf(arena, "%s/%s", folder[1] ? folder : "", path));
    }
    return without_dots(arena, path, 0, strlen(path));
}

const char *uri_of_path(pm_arena *arena, const char *path) {
    pm_buffer uri = {0};
    pm_buffer_puts(&uri, "file://");
    for (const char *at = absolute_path(arena, path); *at; at++) {
        bool is_plain = isalnum((unsigned char)*at) || strchr("/-._~!$&'()*+,;=@", *at);
        pm_buffer_printf(&uri, is_plain ? "%c" : "%%%02X", (unsigned char)*at);
    }
    return take_text(arena, &uri);
}

const char *uri_decode(pm_arena *arena, const char *uri) {
    pm_buffer out = {0};
    for (; *uri; uri++) {
        char byte = *uri;
        if (byte == '%' && isxdigit((unsigned char)uri[1]) && isxdigit((unsigned char)uri[2])) {
            byte = (char)strtol((char[]){uri[1], uri[2], '\0'}, NULL, 16);
            uri += 2;
        }
        pm_buffer_append(&out, &byte, 1);
    }
    return take_text(arena, &out);
}

const char *uri_between(pm_arena *arena, const char *from, const char *to) {
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++) {
        if (from[i] == '/') shared = i + 1;
    }
    pm_buffer out = {0};
    for (const char *at = from + shared; *at; at++) {
        if (*at == '/') pm_buffer_puts(&out, "../");
    }
    pm_buffer_puts(&out, to + shared);
    return take_text(arena, &out);
}
