#include "libcore/json/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "libcore/json/document.h"
#include "libcore/json/scan.h"
#include "libcore/support/pages.h"
#include "libcore/support/text.h"

/* Small enough to stay in the cache between the read and the parse. */
enum { READ_SIZE = 128 * 1024, MARK_SIZE = 4, MOST_HELD_BACK = 16 };

static const char UTF8_MARK[] = "\xEF\xBB\xBF";

static bool reserve(window *self, size_t more) {
    if (self->bytes && more <= self->capacity - self->size) return true;
    size_t capacity = self->size + (more > self->size / 2 ? more : self->size / 2);
    char *bytes = realloc(self->bytes, capacity + 1 + SCAN_PADDING);
    if (!bytes) return false;
    self->bytes = bytes;
    self->capacity = capacity;
    return true;
}

static void set_size(window *self, size_t size) {
    self->size = size;
    memset(self->bytes + size, 0, 1 + SCAN_PADDING);
}

static void drop(window *self, size_t size) {
    memmove(self->bytes, self->bytes + size, self->size - size);
    set_size(self, self->size - size);
}

bool window_append(window *self, const char *bytes, size_t size) {
    if (!reserve(self, size)) return false;
    if (size) memcpy(self->bytes + self->size, bytes, size);
    set_size(self, self->size + size);
    return true;
}

static bool fail(pm_source *source, source_fault fault) {
    source->error_number = errno;
    source->fault = fault;
    source->ended = source->file_ended = true;
    return false;
}

static bool read_some(pm_source *source, window *into, size_t wanted) {
    if (source->file_ended) return false;
    /* Sizes and offsets in a document are 32 bits wide. */
    if (into->size + wanted > UINT32_MAX) return fail(source, SOURCE_TOO_LARGE);
    if (!reserve(into, wanted)) return fail(source, SOURCE_NO_MEMORY);
    if (!source->offset || wanted > READ_SIZE) pages_prepare(into->bytes + into->size, wanted);
    ssize_t size = 0;
    do {
        size = read(source->file, into->bytes + into->size, wanted);
    } while (size < 0 && errno == EINTR);
    set_size(into, into->size + (size > 0 ? (size_t)size : 0));
    if (size < 0) return fail(source, SOURCE_UNREADABLE);
    source->offset += (size_t)size;
    source->file_ended = !size;
    return size > 0;
}

/* One more than is left of a small file, so that its end shows without a larger buffer. */
static size_t next_read_size(const pm_source *source) {
    bool is_known = source->expected_size && source->offset <= source->expected_size;
    size_t left = is_known ? source->expected_size - source->offset + 1 : READ_SIZE;
    return left < READ_SIZE ? left : READ_SIZE;
}

static bool decode_some(pm_source *source) {
    window *from = &source->undecoded;
    window *to = &source->text;
    size_t size_before = to->size;
    while (to->size == size_before) {
        if (to->size + from->size * 4 > UINT32_MAX) return fail(source, SOURCE_TOO_LARGE);
        if (!reserve(to, from->size * 4 + MOST_HELD_BACK)) return fail(source, SOURCE_NO_MEMORY);
        char *in = from->bytes;
        char *out = to->bytes + to->size;
        size_t in_left = from->size;
        size_t out_left = to->capacity - to->size;
        bool is_wrong =
            iconv(source->decoder, &in, &in_left, &out, &out_left) == (size_t)-1 && errno == EILSEQ;
        drop(from, from->size - in_left);
        char *added = to->bytes + to->size;
        set_size(to,
                 to->size + displaced_restore(&source->displaced, added, (size_t)(out - added)));
        if (to->size > size_before) break;
        if (is_wrong) return fail(source, SOURCE_MISENCODED);
        if (read_some(source, from, READ_SIZE)) continue;
        if (source->fault) return false;
        if (from->size) return fail(source, SOURCE_MISENCODED);
        /* Some decoders hold a letter back, in case an accent follows. */
        iconv(source->decoder, NULL, NULL, &out, &out_left);
        set_size(to, (size_t)(out - to->bytes));
        return to->size > size_before;
    }
    return true;
}

bool source_fill(pm_source *source) {
    if (source->ended) return false;
    source->ended = source->decodes ? !decode_some(source)
                                    : !read_some(source, &source->text, next_read_size(source));
    return !source->ended;
}

void source_fill_all(pm_source *source) {
    if (!source->decodes && source->expected_size > source->offset) {
        read_some(source, &source->text, source->expected_size - source->offset + 1);
    }
    while (source_fill(source)) continue;
}

void source_drop(pm_source *source, size_t size) {
    drop(&source->text, size);
    source->cursor -= size;
}

static bool starts_with_mark(const window *text) {
    return text->bytes && text_starts_with((pm_text){text->bytes, text->size}, UTF8_MARK);
}

static void start_decoding(pm_source *source, const char *encoding) {
    (void)snprintf(source->encoding, sizeof source->encoding, "%s", encoding);
    source->decoder = iconv_open("UTF-8", encoding);
    source->decodes = (intptr_t)source->decoder != -1;
    if (!source->decodes) {
        fail(source, errno == EINVAL ? SOURCE_UNKNOWN_ENCODING : SOURCE_NO_MEMORY);
        return;
    }
    displaced_find(&source->displaced, source->decoder);
    source->undecoded = source->text;
    source->text = (window){0};
    if (!window_append(&source->text, "", 0)) fail(source, SOURCE_NO_MEMORY);
    source_fill(source);
}

/* What the text shows wins, so that one --encoding can serve a mixed set of files. */
static void choose_encoding(pm_source *source, const char *encoding) {
    source->line = 1;
    if (source->fault) return;
    bool has_mark = false;
    const char *shown = encoding_shown((pm_text){source->text.bytes, source->text.size}, &has_mark);
    source->is_guessed = shown && !has_mark && !encoding;
    if (shown || starts_with_mark(&source->text)) encoding = shown;
    if (encoding) start_decoding(source, encoding);
    if (starts_with_mark(&source->text)) drop(&source->text, strlen(UTF8_MARK));
}

void source_open_file(pm_source *source, const char *path, const char *encoding) {
    source->closes_file = strcmp(path, "-") != 0;
    source->file = source->closes_file ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    struct stat status;
    if (source->file < 0 || fstat(source->file, &status)) {
        fail(source, SOURCE_UNREADABLE);
        return;
    }
    if (S_ISREG(status.st_mode)) source->expected_size = (size_t)status.st_size;
    while (source->text.size < MARK_SIZE) {
        if (!read_some(source, &source->text, next_read_size(source))) break;
    }
    choose_encoding(source, encoding);
}

void source_open_memory(pm_source *source, pm_text text, const char *encoding) {
    source->file = -1;
    source->file_ended = true;
    source->offset = text.size;
    if (text.size > UINT32_MAX) {
        fail(source, SOURCE_TOO_LARGE);
    } else if (!window_append(&source->text, text.bytes, text.size)) {
        fail(source, SOURCE_NO_MEMORY);
    }
    choose_encoding(source, encoding);
}

void source_close(pm_source *source) {
    if (source->closes_file && source->file >= 0) close(source->file);
    if (source->decodes) iconv_close(source->decoder);
    pm_buffer_release(&source->schema);
    free(source->undecoded.bytes);
    free(source->text.bytes);
}

pm_status source_report_fault(const pm_source *source, size_t line, pm_report *report) {
    pm_finding finding = {PM_ERROR, .code = "encoding", .file = source->name};
    switch (source->fault) {
    case SOURCE_UNREADABLE:
        finding.status = PM_ERROR_IO;
        finding.code = "unreadable";
        return pm_report_add(report, &finding, "cannot read it: %s",
                             strerrordesc_np(source->error_number));
    case SOURCE_UNKNOWN_ENCODING:
        return pm_report_add(report, &finding,
                             "unknown encoding \"%s\"; iconv --list shows the names",
                             source->encoding);
    case SOURCE_MISENCODED:
        finding.position =
            position_after((pm_position){line, 1}, source->text.bytes, source->text.size);
        return pm_report_add(report, &finding, "from here on, the text is not %s",
                             source->encoding);
    case SOURCE_TOO_LARGE:
        finding.status = PM_ERROR_LIMIT;
        finding.code = "limit";
        return pm_report_add(report, &finding, "one instance is past the limit of 4 GiB");
    default: return pm_report_no_memory(report);
    }
}
