/* Values as they stand in messages: short, on one line, and harmless on a terminal. */
#include <pmconv/json.h>

#include "libcore/support/text.h"
#include "libcore/validate/explain.h"

enum { SHOWN_BYTES = 60 };

static size_t sequence_size(unsigned char lead) {
    return lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

static uint32_t decode(const unsigned char *bytes, size_t size) {
    uint32_t point = size == 1 ? bytes[0] : bytes[0] & (0xFFU >> (size + 1));
    for (size_t i = 1; i < size; i++) point = point << 6 | (bytes[i] & 0x3FU);
    return point;
}

/* Controls, surrogates, and what is invisible or reorders a line. */
static bool needs_escape(uint32_t point) {
    return point < 0x20 || (point >= 0x7F && point <= 0xA0) ||
           (point >= 0x200B && point <= 0x200F) || (point >= 0x2028 && point <= 0x202E) ||
           (point >= 0x2060 && point <= 0x2069) || (point >= 0xD800 && point <= 0xDFFF) ||
           point == 0xFEFF;
}

static bool is_plain(unsigned char byte) {
    return byte >= ' ' && byte < 0x7F && byte != '"' && byte != '\\';
}

void write_quoted(pm_buffer *out, pm_text text, size_t room) {
    const unsigned char *bytes = (const unsigned char *)text.bytes;
    size_t at = 0;
    pm_buffer_puts(out, "\"");
    for (size_t end = text.size < room ? text.size : room; at < end;) {
        size_t plain = at;
        while (plain < end && is_plain(bytes[plain])) plain++;
        pm_buffer_append(out, text.bytes + at, plain - at);
        if ((at = plain) == end) break;
        size_t size = sequence_size(bytes[at]);
        if (size > text.size - at) size = 1;
        uint32_t point = decode(bytes + at, size);
        if (point == '"' || point == '\\') {
            pm_buffer_printf(out, "\\%c", (int)point);
        } else if (point == '\n' || point == '\t' || point == '\r') {
            pm_buffer_puts(out, point == '\n' ? "\\n" : point == '\t' ? "\\t" : "\\r");
        } else if (needs_escape(point)) {
            pm_buffer_printf(out, "\\u%04x", (unsigned)point);
        } else {
            pm_buffer_append(out, text.bytes + at, size);
        }
        at += size;
    }
    pm_buffer_puts(out, at < text.size ? "...\"" : "\"");
}

static size_t room_in(const pm_buffer *out) {
    return out->size + SHOWN_BYTES / 4 < SHOWN_BYTES ? SHOWN_BYTES - out->size : SHOWN_BYTES / 4;
}

static void write_scalar(pm_buffer *out, const pm_value *value) {
    if (value->kind == PM_STRING) {
        write_quoted(out, text_of_value(value), room_in(out));
        return;
    }
    if (value->kind == PM_INTEGER && value->storage == PM_STORED_INT64 && value->as.integer > 0) {
        char digits[MOST_DIGITS];
        pm_text number = text_of_number(digits, (uint64_t)value->as.integer);
        pm_buffer_append(out, number.bytes, number.size);
        return;
    }
    size_t start = out->size;
    pm_value_write(out, value, PM_LAYOUT_COMPACT);
    if (out->size - start <= SHOWN_BYTES) return;
    pm_buffer_truncate(out, start + SHOWN_BYTES);
    pm_buffer_puts(out, "...");
}

/* Writes what goes before a part. False when there is no room for it, which ends recursion too. */
static bool start_part(pm_buffer *out, size_t index, const pm_text *key) {
    if (index) pm_buffer_puts(out, ", ");
    if (out->size >= SHOWN_BYTES || out->failed) {
        pm_buffer_puts(out, "...");
        return false;
    }
    if (key) {
        write_quoted(out, *key, room_in(out));
        pm_buffer_puts(out, ": ");
    }
    return true;
}

static void write_value(pm_buffer *out, const pm_value *value) {
    if (value->kind < PM_ARRAY) {
        write_scalar(out, value);
        return;
    }
    bool is_object = value->kind == PM_OBJECT;
    pm_buffer_puts(out, is_object ? "{" : "[");
    for (size_t i = 0; i < value->size; i++) {
        pm_text key = is_object ? text_of_key(&value->as.members[i]) : (pm_text){0};
        if (!start_part(out, i, is_object ? &key : NULL)) break;
        write_value(out, part_of(value, i));
    }
    pm_buffer_puts(out, is_object ? "}" : "]");
}

static void write_json(pm_buffer *out, const json_t *value) {
    pm_value number;
    if (pm_json_as_number(value, &number)) {
        write_scalar(out, &number);
    } else if (json_is_string(value)) {
        write_quoted(out, text_of_json(value), room_in(out));
    } else if (json_is_array(value)) {
        pm_buffer_puts(out, "[");
        for (size_t i = 0; i < json_array_size(value) && start_part(out, i, NULL); i++) {
            write_json(out, json_array_get(value, i));
        }
        pm_buffer_puts(out, "]");
    } else if (json_is_object(value)) {
        pm_buffer_puts(out, "{");
        size_t index = 0;
        pm_text key;
        json_t *member;
        json_object_keylen_foreach ((json_t *)value, key.bytes, key.size, member) {
            if (!start_part(out, index++, &key)) break;
            write_json(out, member);
        }
        pm_buffer_puts(out, "}");
    } else {
        pm_buffer_puts(out, json_is_true(value) ? "true" : json_is_false(value) ? "false" : "null");
    }
}

pm_text scratch_keep(explanation *record, pm_arena *arena) {
    const pm_buffer *text = &record->scratch;
    if (text->failed) pm_arena_keep(arena, NULL);
    return text->failed ? (pm_text){0} : text_copy(arena, (pm_text){text->bytes, text->size});
}

static pm_buffer *start_shown(pm_run *run) {
    return scratch_start(evaluation_of(run)->explanation);
}

static const char *keep_shown(pm_run *run) {
    explanation *record = evaluation_of(run)->explanation;
    const char *kept = scratch_keep(record, record->arena).bytes;
    return kept ? kept : "";
}

const char *pm_show(pm_run *run, const pm_value *value) {
    if (!run->explaining) return "";
    write_value(start_shown(run), value);
    return keep_shown(run);
}

const char *pm_show_json(pm_run *run, const json_t *value) {
    if (!run->explaining || !value) return "";
    write_json(start_shown(run), value);
    return keep_shown(run);
}

const char *pm_show_text(pm_run *run, pm_text shown) {
    if (!run->explaining) return "";
    write_quoted(start_shown(run), shown, 2 * SHOWN_BYTES);
    return keep_shown(run);
}
