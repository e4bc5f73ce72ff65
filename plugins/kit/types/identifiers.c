/* Identifiers from any text. Signs are dropped or spelled, and what is left is parted into words:
 * "HTTPServer v1.5+" gives "HttpServerV1_5", or with its signs "HttpServerV1_5Plus". */
#include "plugins/common/pattern/utf8.h"
#include "plugins/kit/types/internal.h"
#include "plugins/kit/types/letters.h"

enum { LONGEST_WORDS = 160, LONGEST_TITLE = 40, MOST_TITLE_WORDS = 4 };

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
static bool is_ascii_word(uint32_t c) { return is_digit(c) || (c < 0x80 && is_letter(c, false)); }

/* The letter under the accent, for U+00C0 to U+00FF. */
static const char UNACCENTED[] = "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty";

/* --- From text to letters, with a space between words and "_" between digits that a sign parts */

static void write_code(pm_buffer *out, uint32_t c) {
    char bytes[] = {(char)(0xE0 | c >> 12), (char)(0x80 | (c >> 6 & 0x3F)),
                    (char)(0x80 | (c & 0x3F))};
    size_t size = c < 0x80 ? 1 : c < 0x800 ? 2 : 3;
    if (size < 3) bytes[3 - size] = (char)(size == 1 ? c : 0xC0 | c >> 6);
    pm_buffer_append(out, bytes + 3 - size, size);
}

static void write_other(pm_buffer *out, uint32_t c, bool spells) {
    if (c >= 0xC0 && c <= 0xFF) {
        pm_buffer_append(out, &UNACCENTED[c - 0xC0], 1);
    } else if (!spells) {
        pm_buffer_puts(out, " ");
    } else if (sign_name(c)) {
        pm_buffer_printf(out, " %s ", sign_name(c));
    } else {
        pm_buffer_printf(out, " u%04x ", (unsigned)c);
    }
}

/* Its letters beyond ASCII stand alone, as symbols do: "μs", but not "μέρα". */
static bool has_only_symbols(pm_text text) {
    const char *end = text.bytes + text.size;
    uint32_t last = 0;
    for (const char *at = text.bytes; at < end;) {
        uint32_t c = utf8_take(&at, end);
        if (c >= 0x80 && last >= 0x80) return false;
        last = c;
    }
    return true;
}

static void write_letters(pm_buffer *out, pm_text text, bool keeps_unicode, unsigned options) {
    const char *end = text.bytes + text.size;
    size_t longest = options & WORDS_FORMER ? LONGEST_FORMER : 2 * LONGEST_WORDS;
    bool spells_symbols = keeps_unicode && has_only_symbols(text);
    uint32_t last = 0;
    for (const char *at = text.bytes; at < end && (size_t)(at - text.bytes) < longest;) {
        uint32_t c = utf8_take(&at, end);
        uint32_t next = at < end ? (unsigned char)*at : 0;
        bool parts_words =
            is_ascii_word(last) && is_ascii_word(next) && c < 0x80 && c && strchr(" -_", (int)c);
        if (spells_symbols && letter_as_symbol(c)) {
            pm_buffer_printf(out, " %s ", letter_as_symbol(c));
        } else if (is_ascii_word(c) || (keeps_unicode && is_letter(c, is_letter(last, false)))) {
            write_code(out, c);
        } else if (is_digit(last) && is_digit(next)) {
            pm_buffer_puts(out, "_");
        } else {
            write_other(out, c, options & WORDS_SIGNS && !parts_words);
        }
        last = c;
    }
}

/* --- From letters to a case */

/* "HTTPServer" is "HTTP" and "Server". */
static bool starts_word(uint32_t last, uint32_t c, uint32_t next) {
    return last == ' ' ||
           (letter_is_capital(c) && (letter_is_small(last) || letter_is_small(next)));
}

static void write_cased(pm_buffer *out, const pm_buffer *letters, pm_code_case style) {
    bool is_snake = style == PM_CODE_SNAKE || style == PM_CODE_UPPER_SNAKE;
    const char *at = pm_buffer_text(letters);
    const char *end = at + letters->size;
    for (uint32_t last = ' ', c = 0; at < end; last = c) {
        c = utf8_take(&at, end);
        if (c == ' ') continue;
        const char *ahead = at;
        bool starts = starts_word(last, c, at < end ? utf8_take(&ahead, end) : 0);
        if (starts && out->size >= LONGEST_WORDS) break;
        if (starts && is_snake && out->size) pm_buffer_puts(out, "_");
        bool raises = is_snake ? style == PM_CODE_UPPER_SNAKE
                               : starts && (style == PM_CODE_PASCAL || out->size);
        if (raises && c == SHARP_S) pm_buffer_puts(out, "S");
        write_code(out, !raises ? letter_lowered(c) : c == SHARP_S ? 'S' : letter_raised(c));
    }
}

const char *types_words(pm_types *plan, pm_text text, pm_code_case style, unsigned options) {
    bool keeps_unicode = has_feature(plan, PM_HAS_UNICODE_NAMES) && !(options & WORDS_FORMER);
    pm_buffer letters = {0};
    pm_buffer words = {0};
    if (text.size) write_letters(&letters, text, keeps_unicode, options);
    write_cased(&words, &letters, style);
    words.failed |= letters.failed;
    pm_buffer_release(&letters);
    const char *kept = pm_types_keep(plan, &words);
    return *kept || options & WORDS_SIGNS ? kept
                                          : types_words(plan, text, style, options | WORDS_SIGNS);
}

static bool is_among(const char *word, const char *words) {
    size_t size = strlen(word);
    for (const char *at = words; (at = strstr(at, word)); at++) {
        if ((at == words || at[-1] == ' ') && (!at[size] || at[size] == ' ')) return true;
    }
    return false;
}

const char *types_identifier(pm_types *plan, pm_text text, pm_code_case style, unsigned options) {
    const char *words = types_words(plan, text, style, options);
    bool is_small = style == PM_CODE_SNAKE || style == PM_CODE_CAMEL;
    if (!*words) return is_small ? "empty" : style == PM_CODE_PASCAL ? "Empty" : "EMPTY";
    if (is_digit(*words)) return pm_types_format(plan, "%s%s", is_small ? "n" : "N", words);
    return is_among(words, plan->language.keywords) ? pm_types_format(plan, "%s_", words) : words;
}

const char *pm_types_identifier(pm_types *plan, pm_text text, pm_code_case style) {
    return types_identifier(plan, text, style, 0);
}

pm_text types_short_title(const pm_shape *of) {
    const json_t *title = of ? pm_shape_own_annotation(of, "title") : NULL;
    pm_text text = title && pm_json_is_string(title) ? pm_string_text(title) : text_of("");
    size_t words = 1;
    for (size_t i = 0; i < text.size; i++) words += text.bytes[i] == ' ';
    return text.size <= LONGEST_TITLE && words <= MOST_TITLE_WORDS ? text : text_of("");
}

given_names types_given_names(const pm_shape *list) {
    const pm_constraint *source = pm_shape_source(list, "enum", 0);
    const pm_node *node = source ? pm_constraint_node(source) : NULL;
    for (size_t i = 0; node && i < pm_node_size(node); i++) {
        pm_text keyword = pm_constraint_spelling(pm_node_at(node, i));
        if (pm_same_text(keyword, text_of("x-enum-varnames")) ||
            pm_same_text(keyword, text_of("x-enumNames"))) {
            return (given_names){pm_constraint_operand(source),
                                 pm_constraint_operand(pm_node_at(node, i))};
        }
    }
    return (given_names){0};
}

pm_text types_given_name(given_names *given, const json_t *value) {
    size_t count = json_array_size(given->values);
    for (size_t step = 0; step < count; step++) {
        size_t at = (given->next + step) % count;
        if (!pm_json_equal(json_array_get(given->values, at), value)) continue;
        given->next = at + 1;
        const json_t *name = json_array_get(given->names, at);
        if (name && pm_json_is_string(name)) return pm_string_text(name);
        break;
    }
    return text_of("");
}
