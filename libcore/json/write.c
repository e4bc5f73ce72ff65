/* JSON text, from either kind of value. */
#include "libcore/json/exact.h"
#include "libcore/json/number.h"
#include "libcore/json/pointer.h"
#include "libcore/json/scan.h"
#include "libcore/support/text.h"

enum { WIDEST_LINE = 80, MOST_ITEMS_ON_A_LINE = WIDEST_LINE / 3 };

/* One of the two is set. */
typedef struct either {
    const pm_value *value;
    const json_t *json;
} either;

typedef struct writer {
    pm_buffer *out;
    pm_layout layout;
    size_t depth;
    size_t line_start;
} writer;

void pm_string_write(pm_buffer *out, const char *bytes, size_t size) {
    static const char ESCAPED[] = "\"\\\b\f\n\r\t";
    static const char LETTERS[] = "\"\\bfnrt";
    size_t written = 0;
    pm_buffer_append(out, "\"", 1);
    for (size_t i = 0; i < size; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        if (byte >= ' ' && byte != '"' && byte != '\\' && byte != 0xED) continue;
        if (byte == 0xED && !utf8_is_surrogate(bytes + i, size - i)) continue;
        pm_buffer_append(out, bytes + written, i - written);
        const char *known = byte ? strchr(ESCAPED, byte) : NULL;
        if (known) {
            pm_buffer_append(out, (char[]){'\\', LETTERS[known - ESCAPED]}, 2);
        } else if (byte == 0xED) {
            pm_buffer_printf(out, "\\ud%03x", (bytes[i + 1] & 0x3F) << 6 | (bytes[i + 2] & 0x3F));
            i += 2;
        } else {
            pm_buffer_printf(out, "\\u%04x", byte);
        }
        written = i + 1;
    }
    if (written < size) pm_buffer_append(out, bytes + written, size - written);
    pm_buffer_append(out, "\"", 1);
}

static pm_value view_of(either given) { return given.value ? *given.value : json_view(given.json); }

static either item_of(either array, size_t index) {
    return array.value ? (either){part_at(array.value, index), NULL}
                       : (either){NULL, json_array_get(array.json, index)};
}

static void write_scalar(pm_buffer *out, const pm_value *value) {
    switch (value->kind) {
    case PM_NULL: pm_buffer_puts(out, "null"); break;
    case PM_BOOLEAN: pm_buffer_puts(out, value->as.boolean ? "true" : "false"); break;
    case PM_STRING: pm_string_write(out, value->as.text, value->size); break;
    default: number_write(out, value);
    }
}

static void break_line(writer *self) {
    static const char SPACES[] = "                                ";
    if (self->layout != PM_LAYOUT_INDENTED) return;
    pm_buffer_append(self->out, "\n", 1);
    self->line_start = self->out->size;
    for (size_t left = 2 * self->depth, step; left; left -= step) {
        step = left < sizeof SPACES - 1 ? left : sizeof SPACES - 1;
        pm_buffer_append(self->out, SPACES, step);
    }
}

/* Writes nothing unless the items are scalars and fit. */
static bool write_on_one_line(writer *self, either array, size_t count) {
    size_t start = self->out->size;
    bool fits = count <= MOST_ITEMS_ON_A_LINE;
    for (size_t i = 0; fits && i < count; i++) {
        pm_value item = view_of(item_of(array, i));
        fits = item.kind != PM_ARRAY && item.kind != PM_OBJECT;
        pm_buffer_puts(self->out, i ? ", " : "[");
        if (fits) write_scalar(self->out, &item);
        fits &= self->out->size - self->line_start < WIDEST_LINE - 1;
    }
    pm_buffer_puts(self->out, "]");
    if (!fits) pm_buffer_truncate(self->out, start);
    return fits;
}

static void write_any(writer *self, either given) {
    pm_value view = view_of(given);
    bool is_array = view.kind == PM_ARRAY;
    if (!is_array && view.kind != PM_OBJECT) {
        write_scalar(self->out, &view);
        return;
    }
    bool may_fit = is_array && view.size && self->layout == PM_LAYOUT_INDENTED;
    if (may_fit && write_on_one_line(self, given, view.size)) return;

    pm_buffer_append(self->out, is_array ? "[" : "{", 1);
    self->depth++;
    void *member = json_object_iter((json_t *)given.json);
    for (size_t i = 0; i < view.size && !self->out->failed; i++) {
        if (i) pm_buffer_append(self->out, ", ", self->layout == PM_LAYOUT_SPACED ? 2 : 1);
        break_line(self);
        if (!is_array) {
            pm_text key = given.value ? text_of_key(&view.as.members[i])
                                      : (pm_text){json_object_iter_key(member),
                                                  json_object_iter_key_len(member)};
            pm_string_write(self->out, key.bytes, key.size);
            pm_buffer_append(self->out, ": ", self->layout == PM_LAYOUT_COMPACT ? 1 : 2);
        }
        write_any(self,
                  member ? (either){NULL, json_object_iter_value(member)} : item_of(given, i));
        member = json_object_iter_next((json_t *)given.json, member);
    }
    self->depth--;
    if (view.size) break_line(self);
    pm_buffer_append(self->out, is_array ? "]" : "}", 1);
}

void pm_json_write(pm_buffer *out, const json_t *value, pm_layout layout) {
    write_any(&(writer){out, layout, 0, out->size}, (either){NULL, value});
}

void pm_value_write(pm_buffer *out, const pm_value *value, pm_layout layout) {
    write_any(&(writer){out, layout, 0, out->size}, (either){value, NULL});
}
