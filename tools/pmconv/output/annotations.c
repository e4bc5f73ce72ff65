#include "tools/pmconv/output/annotations.h"

#include <errno.h>

#include "tools/pmconv/output/text.h"
#include "tools/pmconv/output/write.h"

enum { MOST_SHOWN = 10, KIND_COUNT = 3 };

static const char *const KINDS[KIND_COUNT] = {"error", "warning", "notice"};
/* Like the streams that they count, these belong to the process. */
static size_t counts[KIND_COUNT];

static bool starts_with(const char *at, const char *end, const char *prefix) {
    return (size_t)(end - at) >= strlen(prefix) && !memcmp(at, prefix, strlen(prefix));
}

/* From `file=a,line=1,col=2,title=b` to `a:1:2: `. A message needs no escapes for `:` and `,`. */
static void write_place(pm_buffer *out, const char *at, const char *end) {
    if (!starts_with(at, end, "file=")) return;
    for (at += strlen("file="); at < end && !starts_with(at, end, ",title="); at++) {
        char byte = *at;
        if (byte == ',') {
            byte = ':';
            while (at < end && *at != '=') at++;
        } else if (starts_with(at, end, "%3A") || starts_with(at, end, "%2C")) {
            byte = at[1] == '3' ? ':' : ',';
            at += 2;
        }
        pm_buffer_append(out, &byte, 1);
    }
    pm_buffer_puts(out, ": ");
}

static void pass_line(pm_buffer *out, const char *line, const char *end) {
    for (size_t kind = 0; kind < KIND_COUNT && starts_with(line, end, "::"); kind++) {
        if (!starts_with(line + 2, end, KINDS[kind]) || ++counts[kind] <= MOST_SHOWN) continue;
        const char *properties = line + 2 + strlen(KINDS[kind]);
        const char *separator = memmem(properties, (size_t)(end - properties), "::", 2);
        if (!separator) break;
        pm_buffer_append(out, line, (size_t)(separator + 2 - line));
        write_place(out, properties + 1, separator);
        line = separator + 2;
        break;
    }
    pm_buffer_append(out, line, (size_t)(end - line));
}

static int write_and_release(int descriptor, pm_buffer *text) {
    int error = text->failed ? ENOMEM : write_all(descriptor, (pm_text){text->bytes, text->size});
    pm_buffer_release(text);
    return error;
}

int write_annotations(int descriptor, pm_text lines) {
    pm_buffer out = {0};
    for (size_t at = 0, size = 0; at < lines.size; at += size) {
        const char *newline = memchr(lines.bytes + at, '\n', lines.size - at);
        size = newline ? (size_t)(newline + 1 - lines.bytes) - at : lines.size - at;
        pass_line(&out, lines.bytes + at, lines.bytes + at + size);
    }
    return write_and_release(descriptor, &out);
}

int write_annotation_totals(int descriptor) {
    pm_buffer out = {0};
    for (size_t kind = 0; kind < KIND_COUNT; kind++) {
        if (counts[kind] <= MOST_SHOWN) continue;
        pm_buffer_printf(&out,
                         "::notice title=pmconv::GitHub shows only %d of these %zu %ss; the log of "
                         "this step has them all\n",
                         MOST_SHOWN, counts[kind], KINDS[kind]);
    }
    return write_and_release(descriptor, &out);
}
