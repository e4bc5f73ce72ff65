/* Strings, JSON and numbers as Rust literals. */
#include "plugins/targets/rust/rust.h"

static bool is_surrogate(uint32_t c) { return c >= 0xD800 && c <= 0xDFFF; }

const char *spell_string(rust_writer *writer, pm_text text) {
    pm_buffer out = {0};
    bool may_be_raw = true;
    bool has_quote = false;
    bool has_escape = false;
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        uint32_t c = pm_code_next_character(text, &at);
        has_quote |= c == '"';
        has_escape |= c == '"' || c == '\\';
        may_be_raw &=
            pm_code_is_printable(c) && !(c == '#' && start && text.bytes[start - 1] == '"');
        writer->has_lost_text |= is_surrogate(c);
        if (c == '\n' || c == '\t' || c == '\r') {
            pm_buffer_puts(&out, c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\r");
        } else if (!pm_code_is_printable(c)) {
            pm_buffer_printf(&out, "\\u{%x}", is_surrogate(c) ? 0xFFFDU : (unsigned)c);
        } else {
            pm_buffer_puts(&out, c == '"' || c == '\\' ? "\\" : "");
            pm_buffer_append(&out, text.bytes + start, at - start);
        }
    }
    const char *escaped = keep(writer, &out);
    if (!has_escape || !may_be_raw) return say(writer, "\"%s\"", escaped);
    return say(writer, has_quote ? "r#\"%.*s\"#" : "r\"%.*s\"", (int)text.size, text.bytes);
}

const char *spell_json(rust_writer *writer, const json_t *value) {
    pm_buffer text = {0};
    pm_json_write(&text, value, PM_LAYOUT_SPACED);
    const char *kept = keep(writer, &text);
    return spell_string(writer, text_of(kept));
}

static bool resembles_constant(const char *number) {
    static const char *const constants[] = {"3.14",  "6.28",  "2.71",  "1.41",  "1.57",  "1.04",
                                            "1.12",  "1.44",  "2.30",  "3.32",  "0.301", "0.318",
                                            "0.392", "0.434", "0.523", "0.524", "0.636", "0.637",
                                            "0.693", "0.707", "0.785"};
    number += *number == '-';
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++) {
        if (!strncmp(number, constants[i], strlen(constants[i]))) return true;
    }
    return false;
}

const char *spell_float(rust_writer *writer, const json_t *number) {
    pm_buffer text = {0};
    pm_json_write(&text, number, PM_LAYOUT_COMPACT);
    if (!strpbrk(pm_buffer_text(&text), ".eE")) pm_buffer_puts(&text, ".0");
    if (!json_is_number(number) || resembles_constant(pm_buffer_text(&text)))
        pm_buffer_puts(&text, LITERAL);
    return keep(writer, &text);
}
