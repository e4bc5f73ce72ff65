/* Rust identifiers, in ASCII, from any text. */
#include "plugins/targets/rust/model.h"

enum { LONGEST_SOURCE = 80, LONGEST_TITLE = 40, MOST_TITLE_WORDS = 4 };

static const char keywords[] =
    " abstract as async await become box break const continue crate do dyn else enum extern false"
    " final fn for gen if impl in let loop macro match mod move mut override priv pub ref return"
    " self Self static struct super trait true try type typeof unsafe unsized use virtual where"
    " while yield ";

static const char *sign_name(uint32_t sign) {
    static const char *const names[128] = {
        [' '] = "space",      ['!'] = "not",     ['"'] = "quote",      ['#'] = "hash",
        ['$'] = "dollar",     ['%'] = "percent", ['&'] = "and",        ['\''] = "apostrophe",
        ['('] = "open",       [')'] = "close",   ['*'] = "star",       ['+'] = "plus",
        [','] = "comma",      ['-'] = "minus",   ['.'] = "dot",        ['/'] = "slash",
        [':'] = "colon",      ['<'] = "less",    [';'] = "semicolon",  ['='] = "equal",
        ['>'] = "greater",    ['@'] = "at",      ['?'] = "question",   ['['] = "open",
        ['\\'] = "backslash", [']'] = "close",   ['^'] = "caret",      ['_'] = "underscore",
        ['`'] = "backtick",   ['{'] = "open",    ['|'] = "bar",        ['}'] = "close",
        ['~'] = "tilde",      ['\t'] = "tab",    ['\n'] = "line feed", ['\r'] = "return"};
    return sign < 128 ? names[sign] : NULL;
}

static bool is_digit(uint32_t c) { return c >= '0' && c <= '9'; }
static bool is_word(uint32_t c) { return is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); }

/* The letter under the accent, for U+00C0 to U+00FF. */
static const char unaccented[] = "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty";

static void write_character(pm_buffer *out, uint32_t c, bool spells) {
    if (is_word(c) || (c >= 0xC0 && c <= 0xFF)) {
        pm_buffer_printf(out, "%c", c < 0x80 ? (char)c : unaccented[c - 0xC0]);
    } else if (!spells) {
        pm_buffer_puts(out, " ");
    } else if (sign_name(c)) {
        pm_buffer_printf(out, " %s ", sign_name(c));
    } else {
        pm_buffer_printf(out, " u%04x ", (unsigned)c);
    }
}

static void flush_words(pm_buffer *out, pm_buffer *words, pm_code_case style) {
    pm_code_write_words(out, (pm_text){pm_buffer_text(words), words->size}, style);
    out->failed |= words->failed;
    pm_buffer_release(words);
}

/* Digits that a sign parts stay apart: "1.5" gives "1_5". */
static void write_words(pm_buffer *out, pm_text text, pm_code_case style, bool spells_signs) {
    pm_buffer words = {0};
    uint32_t last = 0;
    for (size_t at = 0; at < text.size && at < LONGEST_SOURCE;) {
        uint32_t c = next_character(text, &at);
        uint32_t next = at < text.size ? (unsigned char)text.bytes[at] : 0;
        bool parts_words = is_word(last) && is_word(next) && c < 0x80 && c && strchr(" -_", (int)c);
        if (!is_word(c) && is_digit(last) && is_digit(next)) {
            flush_words(out, &words, style);
            pm_buffer_puts(out, "_");
        } else {
            write_character(&words, c, spells_signs && !parts_words);
        }
        last = c;
    }
    flush_words(out, &words, style);
}

static const char *words_of(rust_module *module, pm_text text, pm_code_case style,
                            bool spells_signs) {
    pm_buffer words = {0};
    write_words(&words, text, style, spells_signs);
    if (!words.size) write_words(&words, text, style, true);
    return rust_keep(module, &words);
}

const char *rust_suffix(rust_module *module, pm_text text) {
    return words_of(module, text, PM_CODE_PASCAL, false);
}

const char *rust_identifier(rust_module *module, pm_text text, pm_code_case style,
                            bool spells_signs) {
    const char *words = words_of(module, text, style, spells_signs);
    if (!*words) return style == PM_CODE_SNAKE ? "empty" : "Empty";
    if (is_digit(*words))
        return rust_format(module, "%s%s", style == PM_CODE_SNAKE ? "n" : "N", words);
    for (const char *at = keywords; (at = strstr(at, words)); at++) {
        if (at[-1] == ' ' && at[strlen(words)] == ' ') return rust_format(module, "%s_", words);
    }
    return words;
}

pm_text rust_short_title(const pm_shape *of) {
    const json_t *title = of ? pm_shape_own_annotation(of, "title") : NULL;
    pm_text text = title && pm_json_is_string(title) ? pm_string_text(title) : text_of("");
    size_t words = 1;
    for (size_t i = 0; i < text.size; i++) words += text.bytes[i] == ' ';
    return text.size <= LONGEST_TITLE && words <= MOST_TITLE_WORDS ? text : text_of("");
}
