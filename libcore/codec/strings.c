/* Strings, characters and UUIDs. */
#include <pmconv/json.h>

#include "libcore/codec/scalar.h"
#include "libcore/support/text.h"

enum { LAST_CODE_POINT = 0x10FFFF, UUID_LENGTH = 36 };

/* The size of the sequence at the start of the text, or zero when it is malformed. */
static size_t take_code_point(pm_text text, uint32_t *point) {
    static const uint32_t SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text.bytes;
    if (!text.size || (bytes[0] & 0xC0) == 0x80 || bytes[0] >= 0xF8) return 0;
    size_t size = bytes[0] < 0x80 ? 1 : bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    if (size > text.size) return 0;
    *point = size == 1 ? bytes[0] : bytes[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80) return 0;
        *point = *point << 6 | (bytes[i] & 0x3FU);
    }
    return *point >= SMALLEST[size] && *point <= LAST_CODE_POINT ? size : 0;
}

/* A lone surrogate is allowed, as in JSON. Two that form a pair would come back as one. */
static bool is_writable(pm_text text) {
    uint32_t point = 0;
    for (size_t at = 0, size = 0; at < text.size; at += size) {
        bool follows_high = point >> 10 == 0xD800 >> 10;
        size = take_code_point((pm_text){text.bytes + at, text.size - at}, &point);
        if (!size || (follows_high && point >> 10 == 0xDC00 >> 10)) return false;
    }
    return true;
}

const char *write_checked_string(pm_buffer *out, pm_text text) {
    if (!is_writable(text)) return "the string is not UTF-8";
    pm_string_write(out, text.bytes, text.size);
    return NULL;
}

static const pm_spec *string_spec(pm_builder *builder, size_t size) {
    (void)size;
    return pm_string(builder);
}

static const char *read_text(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)size;
    *(pm_text *)to = text_copy(arena, text_of_value(value));
    return NULL;
}

static const char *write_text(pm_buffer *out, const void *from, size_t size) {
    (void)size;
    const pm_text *text = from;
    return text->bytes ? write_checked_string(out, *text) : "the string is NULL";
}

const scalar TEXT_SCALAR = {PM_MASK(PM_STRING), string_spec, read_text, write_text};

static const char *read_cstring(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)size;
    if (memchr(value->as.text, '\0', value->size)) return "a C string cannot hold U+0000";
    *(pm_cstring *)to = pm_arena_copy(arena, value->as.text, value->size);
    return NULL;
}

static const char *write_cstring(pm_buffer *out, const void *from, size_t size) {
    pm_cstring string = *(const pm_cstring *)from;
    return write_text(out, &(pm_text){string, string ? strlen(string) : 0}, size);
}

const scalar CSTRING_SCALAR = {PM_MASK(PM_STRING), string_spec, read_cstring, write_cstring};

static const pm_spec *character_spec(pm_builder *builder, size_t size) {
    (void)size;
    return pm_max_length(pm_min_length(pm_string(builder), 1), 1);
}

static const char *read_character(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)size, (void)arena;
    return value->size && take_code_point(text_of_value(value), to) == value->size ? NULL : MISFIT;
}

static const char *write_character(pm_buffer *out, const void *from, size_t size) {
    static const unsigned LEADS[] = {0, 0, 0xC0, 0xE0, 0xF0};
    pm_character point = *(const pm_character *)from;
    if (point > LAST_CODE_POINT) return "the character is past the last code point";
    char bytes[4];
    size = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    for (size_t i = size; i-- > 1; point >>= 6) bytes[i] = (char)(0x80 | (point & 0x3F));
    bytes[0] = (char)(LEADS[size] | point);
    pm_string_write(out, bytes, size);
    return NULL;
}

const scalar CHARACTER_SCALAR = {PM_MASK(PM_STRING), character_spec, read_character,
                                 write_character};

static const pm_spec *uuid_spec(pm_builder *builder, size_t size) {
    (void)size;
    return pm_formatted(pm_string(builder), "uuid");
}

static bool follows_hyphen(size_t byte) { return byte >= 4 && byte <= 10 && byte % 2 == 0; }

static int hex_digit(char digit) {
    if (digit >= '0' && digit <= '9') return digit - '0';
    return (digit | ' ') >= 'a' && (digit | ' ') <= 'f' ? (digit | ' ') - 'a' + 10 : -1;
}

static const char *read_uuid(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)arena;
    if (value->size != UUID_LENGTH) return MISFIT;
    const char *at = value->as.text;
    for (size_t i = 0; i < size; i++) {
        if (follows_hyphen(i) && *at++ != '-') return MISFIT;
        int high = hex_digit(*at++);
        int low = hex_digit(*at++);
        if (high < 0 || low < 0) return MISFIT;
        ((pm_uuid *)to)->bytes[i] = (uint8_t)(high * 16 + low);
    }
    return NULL;
}

static const char *write_uuid(pm_buffer *out, const void *from, size_t size) {
    const pm_uuid *uuid = from;
    for (size_t i = 0; i < size; i++) {
        pm_buffer_printf(out, "%s%02x", !i ? "\"" : follows_hyphen(i) ? "-" : "", uuid->bytes[i]);
    }
    pm_buffer_puts(out, "\"");
    return NULL;
}

const scalar UUID_SCALAR = {PM_MASK(PM_STRING), uuid_spec, read_uuid, write_uuid};
