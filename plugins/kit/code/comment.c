/* Users' text as line comments. */
#include <pmconv/kit/source.h>
#include <pmconv/kit/term.h>

#include "plugins/common/pattern/utf8.h"

enum { LINE_WIDTH = 100 };

bool pm_code_is_printable(uint32_t c) {
    bool is_control = c < ' ' || (c >= 0x7F && c <= 0xA0) || c == 0xAD || c == 0x61C;
    bool is_layout = (c >= 0x2000 && c <= 0x200F) || (c >= 0x2028 && c <= 0x202F) ||
                     (c >= 0x205F && c <= 0x206F) || c == 0x3000 || c == 0xFEFF;
    return !is_control && !is_layout && !is_surrogate(c) && (c & 0xFFFE) != 0xFFFE;
}

uint32_t pm_code_next_character(pm_text text, size_t *at) {
    const char *next = text.bytes + *at;
    uint32_t character = utf8_take(&next, text.bytes + text.size);
    *at = (size_t)(next - text.bytes);
    return character;
}

/* Moves past one word, and returns it. It is empty where a separator stands. */
static pm_text take_word(pm_text text, size_t *at) {
    size_t start = *at;
    for (size_t next = start; *at < text.size; *at = next) {
        uint32_t c = pm_code_next_character(text, &next);
        if (c == ' ' || !pm_code_is_printable(c)) break;
    }
    return (pm_text){text.bytes + start, *at - start};
}

void pm_code_write_comment(pm_buffer *out, const char *prefix, const json_t *string) {
    if (!string || !pm_json_is_string(string)) return;
    pm_text text = pm_string_text(string);
    size_t column = 0; /* 0 before the first word */
    size_t breaks = 0; /* since the last word */
    size_t bare = strlen(prefix);
    while (bare && prefix[bare - 1] == ' ') bare--;
    for (size_t at = 0; at < text.size;) {
        pm_text word = take_word(text, &at);
        if (!word.size) {
            breaks += pm_code_next_character(text, &at) == '\n';
            continue;
        }
        bool starts_line = !column || breaks > 1 || column + 1 + word.size > LINE_WIDTH;
        if (column && breaks > 1) pm_buffer_printf(out, "\n%.*s", (int)bare, prefix);
        if (starts_line) pm_buffer_printf(out, "%s%s", column ? "\n" : "", prefix);
        if (!starts_line) pm_buffer_puts(out, " ");
        pm_buffer_append(out, word.bytes, word.size);
        column = (starts_line ? strlen(prefix) : column + 1) + word.size;
        breaks = 0;
    }
    if (column) pm_buffer_puts(out, "\n");
}
