/* Escaping for terminals, JSON and GitHub Actions. */
#include "tools/pmconv/output/text.h"

#include <pmconv/json.h>

character first_character(pm_text text) {
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    const unsigned char *bytes = (const unsigned char *)text.bytes;
    character single = {bytes[0], 1, bytes[0] < 0x80};
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) return single;
    uint8_t size = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (size > text.size) return single;
    uint32_t code = bytes[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80) return single;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    bool is_scalar = code >= least[size] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return is_scalar ? (character){code, size, true} : single;
}

bool is_printable(character c) {
    bool is_control = c.code < 0x20 || (c.code >= 0x7F && c.code <= 0x9F);
    bool moves_text =
        (c.code >= 0x2028 && c.code <= 0x202E) || (c.code >= 0x2066 && c.code <= 0x2069);
    return c.is_utf8 && !is_control && !moves_text;
}

static void write_escape(pm_buffer *out, character c) {
    switch (c.code) {
    case '\n': pm_buffer_puts(out, "\\n"); break;
    case '\r': pm_buffer_puts(out, "\\r"); break;
    case '\t': pm_buffer_puts(out, "\\t"); break;
    default: pm_buffer_printf(out, c.is_utf8 ? "\\u%04x" : "\\x%02x", c.code);
    }
}

/* How many bytes at the start are printable ASCII. */
static size_t plain_size(pm_text text) {
    static const uint64_t ONES = UINT64_MAX / 0xFF;
    size_t at = 0;
    for (uint64_t word; at + sizeof word <= text.size; at += sizeof word) {
        memcpy(&word, text.bytes + at, sizeof word);
        if (((word - ONES * ' ') | (word + ONES) | word) & ONES * 0x80) break;
    }
    while (at < text.size && text.bytes[at] >= ' ' && text.bytes[at] < 0x7F) at++;
    return at;
}

void write_escaped(pm_buffer *out, pm_text text) {
    size_t written = 0;
    for (size_t at = plain_size(text); at < text.size;) {
        character c = first_character((pm_text){text.bytes + at, text.size - at});
        if (!is_printable(c)) {
            pm_buffer_append(out, text.bytes + written, at - written);
            write_escape(out, c);
            written = at + c.size;
        }
        at += c.size;
    }
    pm_buffer_append(out, text.bytes + written, text.size - written);
}

void write_json_string(pm_buffer *out, const char *text) {
    pm_buffer clean = {0};
    for (pm_text rest = text_of(text); rest.size;) {
        character c = first_character(rest);
        if (c.is_utf8) pm_buffer_append(&clean, rest.bytes, c.size);
        if (!c.is_utf8) pm_buffer_puts(&clean, "\xEF\xBF\xBD");
        rest = (pm_text){rest.bytes + c.size, rest.size - c.size};
    }
    pm_string_write(out, pm_buffer_text(&clean), clean.size);
    out->failed |= clean.failed;
    pm_buffer_release(&clean);
}

void write_for_github(pm_buffer *out, const char *text, bool is_property) {
    while (*text) {
        size_t plain = strcspn(text, is_property ? "%\r\n:," : "%\r\n");
        write_escaped(out, (pm_text){text, plain});
        text += plain;
        if (*text) pm_buffer_printf(out, "%%%02X", (unsigned)*text++);
    }
}
