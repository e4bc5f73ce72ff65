/* Collections are written as blocks, in their own order, with two spaces for each level. */
#include "plugins/readers/yaml/write.h"

#include <pmconv/json.h>
#include <string.h>

/* Readers look no further than 1,024 characters for the colon of a key without `?`. */
enum { LONGEST_SIMPLE_KEY = 1000, INDENT = 2 };

/* YAML 1.1 takes an exponent only after a point, and with a sign: 1e3 must be 1.0e+3. */
static void write_scalar(pm_buffer *out, const json_t *value) {
    pm_buffer spelling = {0};
    pm_json_write(&spelling, value, PM_LAYOUT_COMPACT);
    const char *text = pm_buffer_text(&spelling);
    size_t size = pm_json_is_number(value) ? strcspn(text, "eE") : spelling.size;
    pm_buffer_append(out, text, size);
    if (text[size]) {
        const char *exponent = text + size + 1;
        pm_buffer_printf(out, "%se%s%s", memchr(text, '.', size) ? "" : ".0",
                         *exponent == '-' || *exponent == '+' ? "" : "+", exponent);
    }
    pm_buffer_puts(out, "\n");
    out->failed |= spelling.failed;
    pm_buffer_release(&spelling);
}

static bool is_block(const json_t *value) {
    return json_array_size(value) || json_object_size(value);
}

static void write_indent(pm_buffer *out, size_t indent) {
    pm_buffer_printf(out, "%*s", (int)indent, "");
}

static void write_value(pm_buffer *out, const json_t *value, size_t indent);

static void write_member(pm_buffer *out, pm_text key, const json_t *value, size_t indent) {
    size_t start = out->size;
    write_short_string(out, key);
    if (out->size - start > LONGEST_SIMPLE_KEY) {
        pm_buffer_truncate(out, start);
        pm_buffer_puts(out, "? ");
        write_short_string(out, key);
        pm_buffer_puts(out, "\n");
        write_indent(out, indent);
    }
    pm_buffer_puts(out, is_block(value) ? ":\n" : ": ");
    if (is_block(value)) write_indent(out, indent + INDENT);
    write_value(out, value, indent + INDENT);
}

/* Starts where the line has come to, and indents further lines. */
static void write_value(pm_buffer *out, const json_t *value, size_t indent) {
    if (pm_json_is_string(value)) {
        write_string(out, (pm_text){json_string_value(value), json_string_length(value)}, indent);
    } else if (!is_block(value)) {
        write_scalar(out, value);
    }
    for (size_t i = 0; i < json_array_size(value) && !out->failed; i++) {
        if (i) write_indent(out, indent);
        pm_buffer_puts(out, "- ");
        write_value(out, json_array_get(value, i), indent + INDENT);
    }
    json_t *object = (json_t *)value;
    void *first = json_object_iter(object);
    for (void *at = first; at && !out->failed; at = json_object_iter_next(object, at)) {
        if (at != first) write_indent(out, indent);
        write_member(out, (pm_text){json_object_iter_key(at), json_object_iter_key_len(at)},
                     json_object_iter_value(at), indent);
    }
}

pm_status write_yaml(pm_context *context, const json_t *value, pm_buffer *out, pm_report *report) {
    (void)context;
    write_value(out, value, pm_json_is_string(value) ? INDENT : 0);
    return out->failed ? pm_report_no_memory(report) : PM_OK;
}
