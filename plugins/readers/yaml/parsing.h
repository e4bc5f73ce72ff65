/* libyaml at work on one document. */
#ifndef PM_YAML_PARSING_H
#define PM_YAML_PARSING_H

#include <yaml.h>

#include "plugins/readers/yaml/document.h"

typedef struct parsing {
    document *document;
    yaml_parser_t parser;
    pm_text text;
    size_t lines_before;
    size_t brackets;
    size_t seen_characters, seen_bytes; /* the last mark that was looked up */
    bool hides_breaks;
} parsing;

pm_position position_of(const parsing *self, yaml_mark_t mark);
pm_position position_of_byte(const parsing *self, size_t offset);
/* Reports the parser's error, and returns false. */
bool report_problem(parsing *self);
/* False, with an error, where libyaml has read the text otherwise than YAML 1.2 does. */
bool refuse_misreading(parsing *self, const yaml_event_t *event);

#endif
