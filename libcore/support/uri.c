#include "libcore/support/uri.h"

#include <limits.h>
#include <unistd.h>
#include <uriparser/Uri.h>

#include "libcore/support/text.h"

/* uriparser recurses for each character. */
enum { LONGEST_URI = 8192 };

uri_parts uri_split(pm_text reference) {
    const char *hash = reference.size ? memchr(reference.bytes, '#', reference.size) : NULL;
    if (!hash) return (uri_parts){reference, text_of("")};
    size_t before = (size_t)(hash - reference.bytes);
    return (uri_parts){{reference.bytes, before}, {hash + 1, reference.size - before - 1}};
}

static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static int hex_digit(char c) {
    if (is_digit(c)) return c - '0';
    return is_letter(c) && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

static bool is_escape(pm_text text, size_t at) {
    return text.bytes[at] == '%' && at + 2 < text.size && hex_digit(text.bytes[at + 1]) >= 0 &&
           hex_digit(text.bytes[at + 2]) >= 0;
}

static bool is_legal(char c) {
    return is_letter(c) || c == '/' || is_digit(c) || (c && strchr("-._~!$&'()*+,;=:@", c));
}

static void encode_byte(pm_buffer *out, char c) {
    if (is_legal(c)) {
        pm_buffer_append(out, &c, 1);
    } else {
        pm_buffer_printf(out, "%%%02X", (unsigned char)c);
    }
}

void uri_encode(pm_buffer *out, pm_text text) {
    for (size_t start = 0, end = 0; start < text.size; start = ++end) {
        while (end < text.size && is_legal(text.bytes[end])) end++;
        pm_buffer_append(out, text.bytes + start, end - start);
        if (end < text.size) encode_byte(out, text.bytes[end]);
    }
}

pm_text uri_decode(pm_arena *arena, pm_text text) {
    if (!text.size || !memchr(text.bytes, '%', text.size)) return text;
    char *decoded = pm_arena_alloc(arena, text.size + 1, 1);
    if (!decoded) return text_of("");
    size_t size = 0;
    for (size_t i = 0; i < text.size; i++) {
        decoded[size++] = text.bytes[i];
        if (!is_escape(text, i)) continue;
        decoded[size - 1] =
            (char)(hex_digit(text.bytes[i + 1]) * 16 + hex_digit(text.bytes[i + 2]));
        i += 2;
    }
    return (pm_text){decoded, size};
}

/* Where the host and port end; 0 without them. */
static size_t authority_end(pm_text reference) {
    size_t at = 0;
    while (at < reference.size && !strchr("/?", reference.bytes[at])) at++;
    if (at + 1 >= reference.size || memcmp(reference.bytes + at, "//", 2)) return 0;
    if (at && reference.bytes[at - 1] != ':') return 0;
    for (at += 2; at < reference.size && !strchr("/?", reference.bytes[at]);) at++;
    return at;
}

/* People write spaces, accents and brackets in references; they mean the encoded form. */
static const char *with_legal_characters(pm_arena *arena, pm_text reference) {
    pm_buffer legal = {0};
    size_t host_end = authority_end(reference);
    for (size_t i = 0; i < reference.size; i++) {
        char c = reference.bytes[i];
        if (c == '?' || ((c == '[' || c == ']') && i < host_end) || is_escape(reference, i)) {
            pm_buffer_append(&legal, &c, 1);
        } else {
            encode_byte(&legal, c);
        }
    }
    return text_take(arena, &legal);
}

/* uriparser leaks when an allocation fails, so its memory comes from the arena. */
static void *from_arena(UriMemoryManager *backend, size_t size) {
    return pm_arena_alloc(backend->userData, 1, size);
}

static void leave_to_arena(UriMemoryManager *backend, void *block) { (void)backend, (void)block; }

/* The three ways to write a local file become one. */
static const char *to_string(pm_arena *arena, const UriUriA *uri) {
    static const char *const LOCAL[] = {"file://localhost/", "file:/"};
    int size = 0;
    if (uriToStringCharsRequiredA(uri, &size)) return NULL;
    char *text = pm_arena_alloc(arena, (size_t)size + 1, 1);
    if (!text || uriToStringA(text, uri, size + 1, NULL)) return NULL;
    for (size_t i = 0; i < sizeof LOCAL / sizeof *LOCAL; i++) {
        if (text_starts_with(text_of(text), LOCAL[i]) && text[strlen(LOCAL[i])] != '/')
            return pm_arena_printf(arena, "file:///%s", text + strlen(LOCAL[i]));
    }
    return text;
}

const char *uri_resolve(pm_arena *arena, const char *base, pm_text reference) {
    if (!reference.size) return base;
    const char *legal =
        reference.size <= LONGEST_URI ? with_legal_characters(arena, reference) : NULL;
    UriMemoryManager backend = {.malloc = from_arena, .free = leave_to_arena, .userData = arena};
    UriMemoryManager memory;
    UriUriA base_uri;
    UriUriA relative;
    UriUriA absolute;
    bool failed =
        !legal || !base || uriCompleteMemoryManager(&memory, &backend) ||
        uriParseSingleUriExMmA(&base_uri, base, strchr(base, '\0'), NULL, &memory) ||
        uriParseSingleUriExMmA(&relative, legal, strchr(legal, '\0'), NULL, &memory) ||
        uriAddBaseUriExMmA(&absolute, &relative, &base_uri, URI_RESOLVE_STRICTLY, &memory) ||
        uriNormalizeSyntaxExMmA(&absolute, (unsigned)-1, &memory);
    return failed ? NULL : to_string(arena, &absolute);
}

bool uri_is_file(const char *uri) { return text_starts_with(text_of(uri), "file:///"); }

const char *uri_relative(pm_arena *arena, const char *base, const char *target) {
    if (!uri_is_file(base) || !uri_is_file(target)) return target;
    size_t shared = 0;
    for (size_t i = 0; base[i] && base[i] == target[i]; i++) {
        if (base[i] == '/') shared = i + 1;
    }
    pm_buffer relative = {0};
    for (const char *at = base + shared; (at = strchr(at, '/')); at++) {
        pm_buffer_puts(&relative, "../");
    }
    if (!relative.size && uri_scheme(target + shared).size) pm_buffer_puts(&relative, "./");
    pm_buffer_puts(&relative, target + shared);
    const char *text = text_take(arena, &relative);
    return text ? text : target;
}

pm_text uri_scheme(const char *uri) {
    size_t size = 0;
    while (is_letter(uri[size]) ||
           (size && (is_digit(uri[size]) || (uri[size] && strchr("+-.", uri[size]))))) {
        size++;
    }
    return (pm_text){uri, uri[size] == ':' ? size : 0};
}

const char *uri_of_path(pm_arena *arena, const char *path) {
    pm_buffer uri = {0};
    if (path[0] != '/') {
        char *directory = pm_arena_alloc(arena, PATH_MAX, 1);
        if (!directory || !getcwd(directory, PATH_MAX)) return NULL;
        uri_encode(&uri, text_of(directory[1] ? directory : ""));
        pm_buffer_puts(&uri, "/");
    }
    while (path[0] == '/' && path[1] == '/') path++;
    uri_encode(&uri, text_of(path));
    const char *encoded = text_take(arena, &uri);
    return encoded ? uri_resolve(arena, "file:///", text_of(encoded)) : NULL;
}

const char *uri_to_path(pm_arena *arena, const char *uri) {
    if (!uri_is_file(uri)) return NULL;
    pm_text path = uri_decode(arena, text_of(uri + strlen("file://")));
    return strlen(path.bytes) == path.size ? path.bytes : NULL;
}

pm_text uri_stem(pm_arena *arena, const char *uri) {
    size_t end = strcspn(uri, "?");
    while (end && uri[end - 1] == '/') end--;
    size_t start = end;
    while (start && uri[start - 1] != '/' && uri[start - 1] != ':') start--;
    start += uri[start] == '.' && start + 1 < end;
    pm_text name = {uri + start, end - start};
    const char *dot = memchr(name.bytes, '.', name.size);
    if (dot) name.size = (size_t)(dot - name.bytes);
    return uri_decode(arena, name);
}
