/* Users' text and values as Python literals, spelled as `ruff format` would. */
#include "python.h"

static bool is_wide(uint32_t c) {
    return (c >= 0x3041 && c <= 0x3096) || (c >= 0x30A0 && c <= 0x30FF) ||
           (c >= 0x4E00 && c <= 0x9FFF) || (c >= 0xAC00 && c <= 0xD7A3);
}

/* It may stand in a literal as it is: its width is certain. */
static bool is_plain_character(uint32_t c) {
    bool is_narrow = c < 0x2B0 || (c >= 0x386 && c <= 0x482) || (c >= 0x2010 && c <= 0x2027);
    return pm_code_is_printable(c) && (is_narrow || is_wide(c));
}

size_t width_of(pm_text code) {
    size_t width = 0;
    for (size_t at = 0; at < code.size;) width += 1 + is_wide(pm_code_next_character(code, &at));
    return width;
}

const char *string_literal(module *self, pm_text text) {
    size_t doubles = 0;
    size_t singles = 0;
    for (size_t i = 0; i < text.size; i++) {
        doubles += text.bytes[i] == '"';
        singles += text.bytes[i] == '\'';
    }
    const char *quote = doubles > singles ? "'" : "\"";
    pm_buffer out = {0};
    pm_buffer_puts(&out, quote);
    for (size_t at = 0, start = 0; at < text.size; start = at) {
        uint32_t c = pm_code_next_character(text, &at);
        if (c >= 0xD800 && c <= 0xDFFF) {
            pm_types_loss(self->plan, NULL, NULL, PM_EFFECT_CHANGED,
                          "a name holds half of a surrogate pair, which Pydantic cannot read");
            c = 0xFFFD;
        }
        if (c == '\\' || c == (uint32_t)*quote) pm_buffer_puts(&out, "\\");
        if (is_plain_character(c)) {
            pm_buffer_append(&out, text.bytes + start, at - start);
        } else if (c == '\n' || c == '\r' || c == '\t') {
            pm_buffer_puts(&out, c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
        } else {
            pm_buffer_printf(&out, c > 0xFFFF ? "\\U%08x" : "\\u%04x", (unsigned)c);
        }
    }
    pm_buffer_puts(&out, quote);
    return pm_types_keep(self->plan, &out);
}

const char *number_text(module *self, const json_t *number) {
    pm_buffer json = {0};
    pm_buffer out = {0};
    pm_json_write(&json, number, PM_LAYOUT_COMPACT);
    for (const char *at = pm_buffer_text(&json); *at; at++) {
        if (*at != '+') pm_buffer_append(&out, *at == 'E' ? "e" : at, 1);
    }
    out.failed |= json.failed;
    pm_buffer_release(&json);
    return pm_types_keep(self->plan, &out);
}

bool is_modest(const json_t *number) {
    double value = json_number_value(number);
    return json_is_number(number) && value > -0x1p53 && value < 0x1p53;
}

/* Python refuses an integer literal of over 4,300 digits, and rounds any other to a float. */
static const char *number_literal(module *self, const json_t *number) {
    enum { MOST_DIGITS = 4000 };
    const char *text = number_text(self, number);
    if (json_is_number(number) || (!strpbrk(text, ".e") && strlen(text) <= MOST_DIGITS))
        return text;
    pm_types_loss(self->plan, NULL, NULL, PM_EFFECT_CHANGED,
                  "a number is listed that Python rounds to a float");
    return strpbrk(text, ".e") ? text : TEXT("%s.0", text);
}

const char *value_literal(module *self, const json_t *value) {
    if (pm_json_is_string(value)) return string_literal(self, pm_string_text(value));
    if (pm_json_is_number(value)) return number_literal(self, value);
    if (json_is_boolean(value)) return json_is_true(value) ? "True" : "False";
    if (json_is_null(value)) return "None";
    pm_buffer parts = {0};
    for (size_t i = 0; i < json_array_size(value); i++) {
        add_part(&parts, ", ", value_literal(self, json_array_get(value, i)));
    }
    pm_text key;
    json_t *member = NULL;
    json_object_keylen_foreach ((json_t *)value, key.bytes, key.size, member) {
        add_part(&parts, ", ", string_literal(self, key));
        add_part(&parts, ": ", value_literal(self, member));
    }
    const char *inner = pm_types_keep(self->plan, &parts);
    return json_is_array(value) ? TEXT("[%s]", inner) : TEXT("{%s}", inner);
}
