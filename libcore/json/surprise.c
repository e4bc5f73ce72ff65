/* Naming what stands where JSON was expected, with the likely reason. */
#include "libcore/json/careful.h"
#include "libcore/json/scan.h"
#include "libcore/support/text.h"

enum { LONGEST_SHOWN_WORD = 24 };

typedef struct known_surprise {
    const char *start;
    const char *meaning;
} known_surprise;

#define CURLY "a curly quote; JSON needs the straight one, \""

static const known_surprise ANYWHERE[] = {
    {"\u201C", CURLY},
    {"\u201D", CURLY},
    {"\u201E", CURLY},
    {"\u2018", CURLY},
    {"\u2019", CURLY},
    {"'", "a single quote; JSON needs double quotes"},
    {"\u00A0", "a no-break space (U+00A0); replace it with an ordinary space"},
    {"\u200B", "a zero-width space (U+200B); delete it"},
    {"\uFEFF", "a byte-order mark (U+FEFF); delete it"},
    {"\u2212", "a typeset minus sign (U+2212); JSON needs -"},
    {"<<<<<<<", "the marker of a merge conflict"},
    {"NaN", "NaN, which JSON cannot hold"},
    {"Infinity", "Infinity, which JSON cannot hold"},
    {"True", "True; JSON writes true"},
    {"False", "False; JSON writes false"},
    {"None", "None; JSON writes null"},
    {"#", "\"#\", which starts no comment in JSON"},
    {"\"", "a string"},
    {0}};

#define HTML "HTML; this looks like a web page, such as an error page, saved in place of the file"

static const known_surprise AT_THE_START[] = {
    {"<!DOCTYPE", HTML},
    {"<!doctype", HTML},
    {"<html", HTML},
    {"<HTML", HTML},
    {"<?xml", "XML"},
    {"```", "the fence of a Markdown code block; delete it and the one at the end"},
    {"\x1F\x8B", "gzip data; unpack it first"},
    {"PK\x03\x04", "a zip archive; unpack it first"},
    {"version https://git-lfs", "a Git LFS pointer in place of the file"},
    {"---", "\"---\"; if this is YAML, name the file .yaml or use --input yaml"},
    {0}};

static const char *meaning_of(const known_surprise *known, pm_text text) {
    while (known->start && !text_starts_with(text, known->start)) known++;
    return known->meaning;
}

static bool is_word_byte(char byte) {
    int letter = byte | 0x20;
    return (letter >= 'a' && letter <= 'z') || (byte >= '0' && byte <= '9') || byte == '_' ||
           byte == '$';
}

static void describe_character(pm_buffer *out, pm_text text) {
    unsigned lead = (unsigned char)text.bytes[0];
    size_t size = 1 + (size_t)(lead >= 0xC0) + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    if (size > text.size || utf8_valid_size(text.bytes, size) != size) {
        pm_buffer_printf(out,
                         "the byte 0x%02X, which is not UTF-8; if the file has a legacy encoding, "
                         "name it, as in --encoding windows-1252",
                         lead);
    } else if (lead > ' ' && lead < 0x7F) {
        pm_buffer_printf(out, "\"%c\"", lead);
    } else {
        unsigned code = size == 1 ? lead : lead & (0xFFU >> (size + 1));
        for (size_t i = 1; i < size; i++) code = code << 6 | (text.bytes[i] & 0x3FU);
        pm_buffer_printf(out, "the character U+%04X", code);
    }
}

void describe_surprise(pm_buffer *out, const char *at, const char *end, bool is_first) {
    pm_text text = {at, (size_t)(end - at)};
    const char *meaning = is_first ? meaning_of(AT_THE_START, text) : NULL;
    if (!meaning) meaning = meaning_of(ANYWHERE, text);
    size_t word = 0;
    while (word < text.size && word < LONGEST_SHOWN_WORD && is_word_byte(at[word])) word++;
    if (meaning) {
        pm_buffer_puts(out, meaning);
    } else if (word) {
        pm_buffer_printf(out, "%.*s", (int)word, at);
    } else {
        describe_character(out, text);
    }
}
