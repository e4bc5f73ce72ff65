/* The cache: a file for each URI, named by a hash of it.
 *
 * A file holds five lines (the URI, the final URI, the ETag, the time of last change and the
 * body's size, with a mark if it must be revalidated), then the body. It is replaced in one step,
 * so processes may share the folder. */
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "plugins/loaders/http/http.h"

static const char MUST_REVALIDATE[] = " must-revalidate";

/* FNV-1a, which is the same in every process. A collision only costs a fetch. */
static uint64_t hash_of(const char *uri) {
    uint64_t hash = 0xCBF29CE484222325;
    for (; *uri; uri++) hash = (hash ^ (unsigned char)*uri) * 0x100000001B3;
    return hash;
}

static const char *absolute_variable(const char *name) {
    const char *value = secure_getenv(name);
    return value && *value == '/' ? value : NULL;
}

static bool write_path(pm_buffer *path, const char *uri) {
    const char *caches = absolute_variable("XDG_CACHE_HOME");
    const char *home = absolute_variable("HOME");
    if (!caches && !home) return false;
    pm_buffer_printf(path, "%s%s/pmconv/http/%016" PRIx64, caches ? caches : home,
                     caches ? "" : "/.cache", hash_of(uri));
    return !path->failed;
}

static bool read_line(FILE *file, pm_buffer *line) {
    for (int byte = getc(file); byte >= ' ' || byte == '\n'; byte = getc(file)) {
        if (byte == '\n') return !line->failed;
        pm_buffer_append(line, &(char){(char)byte}, 1);
    }
    return false;
}

static bool read_body(FILE *file, size_t size, pm_buffer *body) {
    char chunk[BUFSIZ];
    for (size_t got = 1; got && body->size <= size && !body->failed;) {
        got = fread(chunk, 1, sizeof chunk, file);
        pm_buffer_append(body, chunk, got);
    }
    return body->size == size && !body->failed;
}

static bool read_entry(FILE *file, const char *uri, size_t most_bytes, resource *found) {
    pm_buffer stored_uri = {0};
    pm_buffer size_line = {0};
    bool has_head = read_line(file, &stored_uri) && !strcmp(pm_buffer_text(&stored_uri), uri) &&
                    read_line(file, &found->final_uri) && read_line(file, &found->etag) &&
                    read_line(file, &found->last_modified) && read_line(file, &size_line);
    size_t size = strtoul(pm_buffer_text(&size_line), NULL, 10);
    found->must_revalidate = strstr(pm_buffer_text(&size_line), MUST_REVALIDATE);
    pm_buffer_release(&stored_uri);
    pm_buffer_release(&size_line);
    return has_head && size <= most_bytes && read_body(file, size, &found->body);
}

bool cache_read(const char *uri, size_t most_bytes, resource *found) {
    pm_buffer path = {0};
    FILE *file = write_path(&path, uri) ? fopen(path.bytes, "re") : NULL;
    pm_buffer_release(&path);
    if (!file) return false;
    bool is_whole = read_entry(file, uri, most_bytes, found);
    (void)fclose(file);
    return is_whole;
}

/* URIs and schemas may be private, so the folders are. */
static void make_folders(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

/* Closes the descriptor. */
static bool write_entry(int descriptor, const char *uri, const resource *content) {
    FILE *file = fdopen(descriptor, "w");
    if (!file) {
        close(descriptor);
        return false;
    }
    const pm_buffer *body = &content->body;
    bool is_whole =
        fprintf(file, "%s\n%s\n%s\n%s\n%zu%s\n", uri, pm_buffer_text(&content->final_uri),
                pm_buffer_text(&content->etag), pm_buffer_text(&content->last_modified), body->size,
                content->must_revalidate ? MUST_REVALIDATE : "") > 0 &&
        fwrite(pm_buffer_text(body), 1, body->size, file) == body->size;
    return !fclose(file) && is_whole;
}

void cache_write(const char *uri, const resource *content) {
    pm_buffer path = {0};
    pm_buffer temporary = {0};
    if (write_path(&path, uri)) pm_buffer_printf(&temporary, "%s.XXXXXX", path.bytes);
    if (temporary.size) {
        make_folders(path.bytes);
        int descriptor = mkostemp(temporary.bytes, O_CLOEXEC);
        if (descriptor >= 0 &&
            (!write_entry(descriptor, uri, content) || rename(temporary.bytes, path.bytes))) {
            unlink(temporary.bytes);
        }
    }
    pm_buffer_release(&path);
    pm_buffer_release(&temporary);
}

void cache_forget(const char *uri) {
    pm_buffer path = {0};
    if (write_path(&path, uri)) unlink(path.bytes);
    pm_buffer_release(&path);
}
