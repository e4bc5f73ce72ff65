/* Patterns for regress, which panics on a few that are valid. It lacks the script Unknown and the
 * name WSpace, and its tables of script extensions are not in order. Each such property is written
 * out as the ranges that pmconv's own engine finds for it: \p{WSpace} is [\u{9}-\u{d}...]. */
#include "plugins/targets/rust/rust.h"

/* regress counts groups and repetitions in 16 bits. */
enum { MOST_PARTS = 65000, LAST_CODE_POINT = 0x10FFFF };

static bool is_surrogate(uint32_t c) { return c >= 0xD800 && c <= 0xDFFF; }

static bool is_troublesome(const char *property) {
    static const char *const parts[] = {"{scx=", "{Script_Extensions=", "=Zzzz}", "=Unknown}",
                                        "{WSpace}"};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        if (strstr(property, parts[i])) return true;
    }
    return false;
}

static bool has_property(pm_shape_set *shapes, const char *property, uint32_t c) {
    static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
    size_t more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    char bytes[4 + PM_TEXT_PADDING] = {(char)(leads[more] | c >> 6 * more)};
    for (size_t i = 1; i <= more; i++) bytes[i] = (char)(0x80 | (c >> 6 * (more - i) & 0x3F));
    return pm_term_pattern_matches(shapes, text_of(property), (pm_text){bytes, more + 1}) ==
           PM_SHAPE_YES;
}

static const char *ranges_of(rust_writer *writer, const char *property) {
    if (!writer->ranges) writer->ranges = pm_map_new(writer->arena);
    const char *known = pm_map_get(writer->ranges, property, strlen(property));
    if (known) return known;
    pm_shape_set *shapes = pm_types_shapes(writer->plan);
    if (pm_term_pattern_matches(shapes, text_of(property), text_of("a")) == PM_SHAPE_UNKNOWN) {
        pm_types_loss(
            writer->plan, NULL, NULL, PM_EFFECT_CHANGED,
            say(writer, "the characters of %s are not known here, so it matches none", property));
        return "";
    }
    pm_buffer ranges = {0};
    bool was_in = false;
    for (uint32_t c = 0; c <= LAST_CODE_POINT + 1 && !pm_arena_failed(writer->arena); c++) {
        bool is_in = c <= LAST_CODE_POINT && !is_surrogate(c) && has_property(shapes, property, c);
        if (is_in != was_in) pm_buffer_printf(&ranges, is_in ? "\\u{%x}" : "-\\u{%x}", c - !is_in);
        was_in = is_in;
    }
    known = keep(writer, &ranges);
    pm_map_set(writer->ranges, property, strlen(property), known);
    return known;
}

/* Copies the escape at `start`, whose backslash has been read, and moves past it. */
static void write_escape(rust_writer *writer, pm_buffer *out, pm_text source, size_t *at,
                         bool in_class) {
    const char *start = source.bytes + *at - 1;
    const char *end = (start[1] | 0x20) == 'p' ? memchr(start, '}', source.size - *at + 1) : NULL;
    size_t size = end ? (size_t)(end - start) + 1 : 2;
    const char *property = end ? say(writer, "%.*s", (int)size, start) : "";
    *at += size - 1;
    if (is_troublesome(property)) {
        pm_buffer_printf(out, in_class ? "%s" : "[%s]", ranges_of(writer, property));
    } else {
        pm_buffer_append(out, start, size);
    }
}

const char *spell_pattern(rust_writer *writer, const pm_guard *pattern) {
    pm_text source = pm_guard_text(pattern);
    pm_buffer out = {0};
    size_t parts = 0;
    bool in_class = false;
    for (size_t at = 0; at < source.size;) {
        size_t start = at;
        uint32_t c = pm_code_next_character(source, &at);
        if (c == '\\' && at < source.size) {
            write_escape(writer, &out, source, &at, in_class);
        } else if (is_surrogate(c)) {
            pm_buffer_printf(&out, "\\u{%x}", c);
        } else {
            pm_buffer_append(&out, source.bytes + start, at - start);
            in_class = c == '[' || (in_class && c != ']');
            parts += !in_class && c && c < 0x80 && strchr("(*+?{", (int)c);
        }
    }
    if (parts > MOST_PARTS) {
        pm_types_loss(writer->plan, pm_guard_shape(pattern), "pattern", PM_EFFECT_CHANGED,
                      "this pattern has more groups and repetitions than regress takes; left out");
        pm_buffer_truncate(&out, 0);
    }
    size_t size = out.size;
    const char *kept = keep(writer, &out);
    return spell_string(writer, (pm_text){kept, pm_arena_failed(writer->arena) ? 0 : size});
}
