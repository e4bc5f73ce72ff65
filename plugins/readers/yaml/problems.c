/* Places in a document's text, and the errors that are found there. */
#include <string.h>

#include "plugins/readers/yaml/parsing.h"

pm_position position_of(const parsing *self, yaml_mark_t mark) {
    return (pm_position){self->lines_before + mark.line + 1, mark.column + 1};
}

static bool starts_character(char byte) { return ((unsigned char)byte & 0xC0) != 0x80; }

pm_position position_of_byte(const parsing *self, size_t offset) {
    pm_position at = {self->lines_before + 1, 1};
    const char *text = self->text.bytes;
    for (size_t i = 0; i < offset && i < self->text.size; i++) {
        bool ends_line = text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
        at.line += ends_line;
        at.column = ends_line ? 1 : at.column + starts_character(text[i]);
    }
    return at;
}

/* A mark counts characters, not bytes. Each is close to the one before it. */
static const char *text_at(parsing *self, yaml_mark_t mark) {
    const char *text = self->text.bytes;
    size_t at = self->seen_bytes;
    for (; self->seen_characters < mark.index && at < self->text.size; self->seen_characters++) {
        do at++;
        while (!starts_character(text[at]));
    }
    for (; self->seen_characters > mark.index; self->seen_characters--) {
        do at--;
        while (at && !starts_character(text[at]));
    }
    self->seen_bytes = at;
    return text + at;
}

static bool report_bad_character(parsing *self) {
    const yaml_parser_t *parser = &self->parser;
    size_t offset = parser->problem_offset;
    if (strstr(parser->problem, "control")) {
        return document_error(self->document, position_of_byte(self, offset), "syntax",
                              "YAML allows the character U+%04X only as an escape in double quotes",
                              (unsigned)parser->problem_value);
    }
    return document_error(self->document, position_of_byte(self, offset), "encoding",
                          "the text is not UTF-8; name its encoding with --encoding");
}

/* Says what to change, for the mistakes that people make most. Else NULL. */
static const char *advice_for(const yaml_parser_t *parser, char found) {
    const char *problem = parser->problem;
    if (strstr(problem, "mapping values are not allowed"))
        return "a key cannot stand here; fix its indentation, or quote a value that holds \": \"";
    if (strstr(problem, "cannot start any token") && strchr("@`%", found))
        return "a value that starts with @, ` or % needs quotes";
    if (strstr(problem, "alphabetic or numeric") && strstr(parser->context, "alias"))
        return "* starts an alias; a value that starts with it needs quotes";
    if (strstr(problem, "unknown escape character"))
        return "unknown escape; double the backslash, or use single quotes";
    return NULL;
}

bool report_problem(parsing *self) {
    const yaml_parser_t *parser = &self->parser;
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem) {
        return document_no_memory(self->document);
    }
    if (parser->error == YAML_READER_ERROR) return report_bad_character(self);
    pm_position at = position_of(self, parser->problem_mark);
    if (*text_at(self, parser->problem_mark) == '\t') {
        return document_error(self->document, at, "syntax",
                              "found a tab; YAML indents with spaces");
    }
    const char *advice = advice_for(parser, *text_at(self, parser->problem_mark));
    if (advice) return document_error(self->document, at, "syntax", "%s", advice);
    pm_position from = position_of(self, parser->context_mark);
    if (!parser->context || (from.line == at.line && from.column == at.column)) {
        return document_error(self->document, at, "syntax", "%s", parser->problem);
    }
    /* The text of a document stops where the stream may go on. */
    bool ran_out = !strcmp(parser->problem, "found unexpected end of stream");
    if (ran_out)
        return document_error(self->document, from, "syntax", "this quote is never closed");
    return document_error(self->document, at, "syntax", "%s %s that starts at line %zu, column %zu",
                          parser->problem, parser->context, from.line, from.column);
}

/* libyaml ends an anchor's name at these, and takes the rest of it for the value. */
static bool cuts_anchor(const char *start, const char *anchor) {
    if (*start != '&') start = strchr(start + strcspn(start, " \t\r\n"), '&');
    size_t size = strlen(anchor);
    return start && !strncmp(start + 1, anchor, size) &&
           (start[size + 1] == ':' || start[size + 1] == '?');
}

bool refuse_misreading(parsing *self, const yaml_event_t *event) {
    const yaml_char_t *anchor = NULL;
    switch (event->type) {
    case YAML_SCALAR_EVENT: anchor = event->data.scalar.anchor; break;
    case YAML_SEQUENCE_START_EVENT: anchor = event->data.sequence_start.anchor; break;
    case YAML_MAPPING_START_EVENT: anchor = event->data.mapping_start.anchor; break;
    case YAML_ALIAS_EVENT: break;
    default: return true;
    }
    if (!anchor && !self->brackets) return true;
    const char *start = text_at(self, event->start_mark);
    pm_position at = position_of(self, event->start_mark);
    if (anchor && cuts_anchor(start, (const char *)anchor)) {
        return document_error(self->document, at, "syntax",
                              "an anchor's name may hold only letters, digits, - and _");
    }
    bool is_empty = event->start_mark.index == event->end_mark.index;
    if (!self->brackets || is_empty || start[-1] != '?') return true;
    at.column--;
    return document_error(self->document, at, "syntax",
                          "inside brackets, a string that starts with ? needs quotes");
}
