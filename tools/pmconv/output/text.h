/* Users' text, made safe for the place where it is shown. */
#ifndef PMCONV_TOOL_TEXT_H
#define PMCONV_TOOL_TEXT_H

#include <pmconv/support.h>
#include <string.h>

static inline pm_text text_of(const char *text) { return (pm_text){text, strlen(text)}; }

static inline const char *plural(size_t count) { return count == 1 ? "" : "s"; }

typedef struct character {
    uint32_t code; /* the byte itself, when it is not UTF-8 */
    uint8_t size;
    bool is_utf8;
} character;

/* The first character of text that is not empty. */
character first_character(pm_text text);
/* False for what a terminal would obey, or what would reorder or break the line. */
bool is_printable(character c);

/* Appends text with an escape for each character that is not printable. */
void write_escaped(pm_buffer *out, pm_text text);
/* Appends a JSON string. A file's name need not be UTF-8, so stray bytes become U+FFFD. */
void write_json_string(pm_buffer *out, const char *text);
/* Appends the message or a property of a GitHub Actions workflow command. */
void write_for_github(pm_buffer *out, const char *text, bool is_property);

#endif
