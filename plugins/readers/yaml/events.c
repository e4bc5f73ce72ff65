/* Runs libyaml over the text of one document, and gives each node its type and place. */
#include <string.h>

#include "plugins/readers/yaml/breaks.h"
#include "plugins/readers/yaml/parsing.h"

/* Each token costs libyaml a step for every open bracket. Up to this many are free. */
enum { FREE_BRACKETS = 64 };

static bool fits(const node *part, node_type wanted) {
    if (is_collection(part)) return part->type == wanted;
    node_type found = scalar_type(part->text);
    return wanted == TYPE_STRING || wanted == found ||
           (wanted == TYPE_FLOAT &&
            (found == TYPE_NOT_FINITE || (found == TYPE_INTEGER && !scalar_has_radix(part->text))));
}

static bool apply_tag(document *self, node *part, const char *tag) {
    static const char PREFIX[] = "tag:yaml.org,2002:";
    static const struct {
        const char *name;
        node_type type;
    } TAGS[] = {
        {"null", TYPE_NULL},        {"bool", TYPE_BOOLEAN}, {"int", TYPE_INTEGER},
        {"float", TYPE_FLOAT},      {"str", TYPE_STRING},   {"seq", TYPE_SEQUENCE},
        {"map", TYPE_MAPPING},      {"merge", TYPE_MERGE},  {"binary", TYPE_STRING},
        {"timestamp", TYPE_STRING},
    };
    if (!strcmp(tag, "!")) {
        if (!is_collection(part)) part->type = TYPE_STRING;
        return true;
    }
    bool is_standard = !strncmp(tag, PREFIX, sizeof PREFIX - 1);
    if (is_standard) tag += sizeof PREFIX - 1;
    for (size_t i = 0; is_standard && i < sizeof TAGS / sizeof *TAGS; i++) {
        if (strcmp(tag, TAGS[i].name)) continue;
        if (!fits(part, TAGS[i].type)) {
            return document_error(self, part->at, "syntax", "the value does not fit its tag !!%s",
                                  tag);
        }
        part->type = TAGS[i].type == TYPE_FLOAT && scalar_type(part->text) == TYPE_NOT_FINITE
                         ? TYPE_NOT_FINITE
                         : TAGS[i].type;
        return true;
    }
    pm_finding warning = document_warning(self, part->at, "unknown-tag");
    pm_report_add(self->report, &warning,
                  "the tag %s%s is unknown, so the value is read without it",
                  is_standard ? "!!" : "", tag);
    return true;
}

static bool take_node(parsing *self, node part, const yaml_char_t *tag, const yaml_char_t *anchor) {
    return (!tag || apply_tag(self->document, &part, (const char *)tag)) &&
           compose_node(self->document, &part, (const char *)anchor);
}

static bool take_scalar(parsing *self, const yaml_event_t *event, pm_position at) {
    pm_text text = {(const char *)event->data.scalar.value, event->data.scalar.length};
    if (self->hides_breaks) restore_breaks((char *)event->data.scalar.value, text.size);
    bool is_plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    node part = {is_plain ? scalar_type(text) : TYPE_STRING, .at = at, .text = text};
    return take_node(self, part, event->data.scalar.tag, event->data.scalar.anchor);
}

/* Keeps libyaml's time linear. The stream may reach the deepest nesting that the limit allows, but
 * may not stay there: shallow events earn back what deep ones spend. */
static bool charge_brackets(parsing *self, pm_position at) {
    stream *whole = self->document->stream;
    size_t work = whole->nesting_work + self->brackets;
    whole->nesting_work = work > FREE_BRACKETS ? work - FREE_BRACKETS : 0;
    if (self->brackets <= FREE_BRACKETS) return true;
    double depth = (double)pm_context_limit(whole->context, PM_LIMIT_DATA_DEPTH);
    return (double)whole->nesting_work <= 2 * depth * depth + 1e8 ||
           document_past_limit(self->document, at, PM_LIMIT_DATA_DEPTH,
                               "more values inside deeply nested brackets");
}

static void check_version(document *self, const yaml_version_directive_t *version, pm_position at) {
    if (!version || version->minor >= 2) return;
    pm_finding warning = document_warning(self, at, "yaml-version");
    pm_report_add(self->report, &warning,
                  "the document asks for YAML 1.1 but is read as 1.2, where yes, no, on and off "
                  "are strings and 010 is ten");
}

static bool take_event(parsing *self, const yaml_event_t *event) {
    pm_position at = position_of(self, event->start_mark);
    if (!charge_brackets(self, at) || !refuse_misreading(self, event)) return false;
    switch (event->type) {
    case YAML_DOCUMENT_START_EVENT:
        if (self->document->root) {
            return document_error(self->document, at, "syntax", "found text after the document");
        }
        check_version(self->document, event->data.document_start.version_directive, at);
        return true;
    case YAML_SCALAR_EVENT: return take_scalar(self, event, at);
    case YAML_ALIAS_EVENT:
        return compose_alias(self->document, (const char *)event->data.alias.anchor, at);
    case YAML_SEQUENCE_START_EVENT:
        self->brackets += event->data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
        return take_node(self, (node){TYPE_SEQUENCE, .at = at}, event->data.sequence_start.tag,
                         event->data.sequence_start.anchor);
    case YAML_MAPPING_START_EVENT:
        self->brackets += event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
        return take_node(self, (node){TYPE_MAPPING, .at = at}, event->data.mapping_start.tag,
                         event->data.mapping_start.anchor);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        if (self->brackets) self->brackets--;
        return compose_close(self->document);
    default: return true;
    }
}

static bool take_events(parsing *self) {
    for (bool has_ended = false; !has_ended;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&self->parser, &event)) return report_problem(self);
        has_ended = event.type == YAML_STREAM_END_EVENT;
        bool is_taken = take_event(self, &event);
        yaml_event_delete(&event);
        if (!is_taken) return false;
    }
    return true;
}

/* May say yes in error, which only costs memory. No anchor starts in the middle of a word. */
static bool may_share_nodes(pm_text text) {
    const char *end = text.bytes + text.size;
    for (const char *at = text.bytes; (at = memchr(at, '&', (size_t)(end - at))); at++) {
        int before = at > text.bytes ? at[-1] : ' ';
        bool in_word = (before >= '0' && before <= '9') || (before >= 'a' && before <= 'z');
        if (!in_word && at[1] != ' ' && at[1] != '&') return true;
    }
    return memmem(text.bytes, text.size, "<<", 2) != NULL;
}

bool read_document(document *self, pm_buffer *text, size_t lines_before) {
    parsing run = {self, .text = {text->bytes, text->size}, .lines_before = lines_before};
    const char *clash = NULL;
    run.hides_breaks = hide_breaks(text->bytes, text->size, &clash);
    if (clash) {
        return document_error(self, position_of_byte(&run, (size_t)(clash - text->bytes)), "syntax",
                              "this character cannot be read in a document that holds U+0085, "
                              "U+2028 or U+2029; write those as escapes");
    }
    self->keeps_nodes = may_share_nodes(run.text);
    if (!yaml_parser_initialize(&run.parser)) return document_no_memory(self);
    yaml_parser_set_encoding(&run.parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&run.parser, (const unsigned char *)text->bytes, text->size);
    bool is_read = take_events(&run);
    yaml_parser_delete(&run.parser);
    if (is_read && !self->root) {
        return document_error(self, position_of_byte(&run, 0), "syntax", "found no document here");
    }
    return is_read && (!self->keeps_nodes || emit_graph(self, self->root));
}
